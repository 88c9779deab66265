/** Holds what can hide smoke, for the depth pre-pass. Layers 1 and 2 belong to the eyes of a headset. */
export const OCCLUDER_LAYER = 3;
