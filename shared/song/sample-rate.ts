/** Samples a second, of all that is analysed. */
export const SAMPLE_RATE = 22_050;
