/** Messages that a client may send at once, and in each second. */
const PER_SECOND = 50;

/** Beyond those it saves up so many a second, twice what a page in VR sends, and so many in all. */
const SAVED_PER_SECOND = 25;
const MOST_SAVED = 1500;

/**
 * Limits one connection's messages. When the server, the network or the client stalls, a minute's worth may arrive at
 * once. A count of each second would take that for a flood, so what a client leaves unused is saved up.
 */
export class MessageRateLimiter {
  #left = PER_SECOND;
  #time: number;

  /** Times are in seconds. */
  constructor(time: number) {
    this.#time = time;
  }

  spend(time: number): boolean {
    const seconds = time - this.#time;
    this.#time = time;
    this.#left = Math.max(
      Math.min(PER_SECOND, this.#left + PER_SECOND * seconds),
      Math.min(MOST_SAVED, this.#left + SAVED_PER_SECOND * seconds),
    );
    return --this.#left >= 0;
  }
}
