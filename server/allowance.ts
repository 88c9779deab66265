/** So many at once, and then one every so many seconds. */
export interface Rate {
  readonly burst: number;
  readonly seconds: number;
}

/** Keys that are remembered before those with a full allowance are forgotten. */
const TIDY_ABOVE = 2000;

/** A token bucket for each key. */
export class Allowances {
  readonly #rate: Rate;
  readonly #fullAt = new Map<string, number>();
  #tidyAbove = TIDY_ABOVE;

  constructor(rate: Rate) {
    this.#rate = rate;
  }

  has(key: string, time: number): boolean {
    const { burst, seconds } = this.#rate;
    return (this.#fullAt.get(key) ?? time) <= time + (burst - 1) * seconds + 1e-6;
  }

  /** Undoes one `spend`. */
  refund(key: string): void {
    const fullAt = this.#fullAt.get(key);
    if (fullAt !== undefined) this.#fullAt.set(key, fullAt - this.#rate.seconds);
  }

  spend(key: string, time: number): boolean {
    if (!this.has(key, time)) return false;
    this.#fullAt.set(key, Math.max(time, this.#fullAt.get(key) ?? time) + this.#rate.seconds);

    if (this.#fullAt.size > this.#tidyAbove) {
      for (const [other, fullAt] of this.#fullAt) if (fullAt <= time) this.#fullAt.delete(other);
      this.#tidyAbove = TIDY_ABOVE + 2 * this.#fullAt.size;
    }
    return true;
  }
}

/** Seconds on a clock that nobody can set, for limits that do not follow a sky's time. */
export const uptime = (): number => performance.now() / 1000;
