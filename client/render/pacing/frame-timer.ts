/** Seconds. */
const LONG_FRAME = 3;

/** Times frames, and tells a pause, as in a hidden tab, from a device that is slow in every frame. */
export class FrameTimer {
  /** The last frame was long, and far longer than the one before it. */
  wasPause = false;
  #lastAt: number;
  #lastSeconds = 0;

  constructor(now = performance.now()) {
    this.#lastAt = now;
  }

  /** Call once in each frame. Gives the seconds since the last. */
  lap(now = performance.now()): number {
    const seconds = (now - this.#lastAt) / 1000;
    this.wasPause = seconds > Math.max(LONG_FRAME, 5 * this.#lastSeconds);
    this.#lastAt = now;
    this.#lastSeconds = seconds;
    return seconds;
  }
}
