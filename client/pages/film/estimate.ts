/** Frames over which the pace is averaged, and how many must have been timed before it is told. */
const MEMORY = 300;
const LEAST_FRAMES = 10;

/** Estimates the time left from the pace of recent frames, since a full sky is slower than an empty one. */
export class Estimate {
  #last: number | undefined;
  #timed = 0;
  #pace = 0;

  /** Call after each frame, with a clock in seconds. The first frame, which sets everything up, is not timed. */
  secondsLeft(now: number, framesLeft: number): number | undefined {
    if (this.#last !== undefined)
      this.#pace += (now - this.#last - this.#pace) / Math.min(MEMORY, ++this.#timed);
    this.#last = now;
    return this.#timed < LEAST_FRAMES ? undefined : this.#pace * framesLeft;
  }
}
