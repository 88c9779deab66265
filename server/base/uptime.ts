/** Seconds on a monotonic clock, for limits that do not follow a sky's time. */
export const uptime = (): number => performance.now() / 1000;
