import { clamp } from '../../../shared/math/scalar.ts';
import type { Launch } from '../../../shared/sky/log.ts';

/** Seconds shown before a launch, and after the last of a run of them. */
const LEAD_IN = 3;
const TAIL = 45;

/** Seconds. A longer wait between two launches is cut out. */
const LONGEST_LULL = 180;

/** The stretches of sky time in which something happens, end to end. An event may have stood open for weeks. */
export class ActiveStretches {
  readonly seconds: number;
  readonly #spans: { from: number; to: number }[] = [];

  constructor(launches: readonly Pick<Launch, 'time'>[]) {
    for (const { time } of launches) {
      const last = this.#spans.at(-1);
      if (last && time < last.to - TAIL + LONGEST_LULL) last.to = time + TAIL;
      else this.#spans.push({ from: time - LEAD_IN, to: time + TAIL });
    }
    this.seconds = this.#spans.reduce((sum, { from, to }) => sum + to - from, 0);
  }

  /** The sky time at a position, in seconds. */
  timeAt(position: number): number {
    let left = clamp(position, 0, this.seconds);
    for (const { from, to } of this.#spans) {
      if (left <= to - from + 1e-6) return from + left;
      left -= to - from;
    }
    return 0;
  }
}
