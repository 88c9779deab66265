export const LAUNCH_BURST = 3;
export const SECONDS_PER_LAUNCH = 2;

/** A token bucket: a guest may ask for a few launches at once, and then for one every so often. */
export class Allowance {
  #fullAt = -Infinity;

  spend(time: number): boolean {
    const fullAt = Math.max(time, this.#fullAt) + SECONDS_PER_LAUNCH;
    if (fullAt > time + LAUNCH_BURST * SECONDS_PER_LAUNCH + 1e-6) return false;
    this.#fullAt = fullAt;
    return true;
  }
}
