/** Seconds since 1970, on which the load's processes agree. */
export const wallClock = () => (performance.timeOrigin + performance.now()) / 1000;
