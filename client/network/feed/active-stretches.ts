import { clamp } from '../../../shared/math/scalar.ts';
import { firstWhere } from '../../../shared/math/search.ts';
import { type Replay, numberAt } from '../../../shared/protocol/event-info.ts';
import { LONGEST_RISE } from '../../../shared/show/schedule.ts';
import { positionAt } from '../../../shared/show/transport.ts';

/** Seconds shown before a launch, and after the last of a run of them. */
const LEAD_IN = 3;
const TAIL = 45;

/** Seconds. A longer wait between two stretches is cut out. */
const LONGEST_LULL = 132;

interface Span {
  from: number;
  to: number;
}

/** From the first note to the last of each song to which something was fired. */
function songsOf(replay: Replay): Span[] {
  const { stagings, log } = replay;
  return stagings.flatMap((staging, index) => {
    if (staging.transport.state !== 'playing') return [];
    const zeroAt = -positionAt(staging.transport, 0);
    const from = Math.max(staging.time, zeroAt);
    const to = Math.min(
      stagings[index + 1]?.time ?? Infinity,
      zeroAt + (numberAt(replay, staging)?.musicSeconds ?? 0),
    );
    const first = log.launches[firstWhere(log.launches, ({ time }) => time >= from - LONGEST_RISE)];
    return from < to && first && first.time <= to ? [{ from, to }] : [];
  });
}

/** The stretches of sky time in which something happens, end to end. An event may have stood open for weeks. */
export class ActiveStretches {
  readonly seconds: number;
  readonly #spans: Span[] = [];

  constructor(replay: Replay) {
    const flights = replay.log.launches.map(({ time }) => ({ from: time - LEAD_IN, to: time + TAIL }));
    for (const span of [...flights, ...songsOf(replay)].toSorted((a, b) => a.from - b.from)) {
      const last = this.#spans.at(-1);
      if (last && span.from < last.to + LONGEST_LULL) last.to = Math.max(last.to, span.to);
      else this.#spans.push(span);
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
