/** `burst` requests at once, and then one every `seconds`. */
export interface Rate {
  readonly burst: number;
  readonly seconds: number;
}

/** Above this many keys, those whose bucket is full are deleted. */
const SWEEP_ABOVE = 2000;

/** A token bucket for each key. */
export class RateLimiter {
  readonly #rate: Rate;
  readonly #fullAt = new Map<string, number>();
  #sweepAbove = SWEEP_ABOVE;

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

    if (this.#fullAt.size > this.#sweepAbove) {
      for (const [other, fullAt] of this.#fullAt) if (fullAt <= time) this.#fullAt.delete(other);
      this.#sweepAbove = SWEEP_ABOVE + 2 * this.#fullAt.size;
    }
    return true;
  }
}
