import { clamp } from '../../../shared/math/scalar.ts';
import { firstWhere } from '../../../shared/math/search.ts';
import type { Replay } from '../../../shared/protocol/event-info.ts';
import { type Act, type Span, actsOf, spanOf } from './acts.ts';

/** Seconds. A longer wait between two stretches is cut out. */
const LONGEST_LULL = 10;

/** Seconds. Less than this between two acts is no chapter of its own. */
const SHORTEST_CHAPTER = 5;

/** A part of a replay. Positions are seconds of the replay, with its empty stretches cut out. */
export interface Chapter extends Pick<Act, 'number' | 'billing' | 'round'> {
  /** `entry` is any round of a contest, and `guests` whatever was fired outside the numbers and rounds. */
  readonly kind: 'number' | 'guests' | 'entry';
  readonly title: string;
  readonly credit: string;
  readonly position: number;
  readonly seconds: number;
  /** The position of a number's show time 0. */
  readonly zeroAt?: number;
}

/** The stretches of sky time in which something happens, end to end. An event may have stood open for weeks. */
export class ActiveStretches {
  readonly seconds: number = 0;
  /** In order, with no gaps. */
  readonly chapters: readonly Chapter[];
  /** The position of the first number, or else of the first round. */
  readonly opensAt: number;
  readonly #spans: (Span & { position: number })[] = [];

  /** `alsoShown` are further stretches of sky time that must not be cut. */
  constructor(
    replay: Replay,
    alsoShown: readonly { readonly time: number; readonly seconds: number }[] = [],
  ) {
    const acts = actsOf(replay);
    const spans = [
      ...replay.log.launches.map((launch) => spanOf(launch, replay)),
      ...acts.flatMap(({ kept }) => kept),
      ...alsoShown.map(({ time, seconds }) => ({ from: time, to: time + seconds })),
    ];
    for (const span of spans.toSorted((a, b) => a.from - b.from)) {
      const last = this.#spans.at(-1);
      if (last && span.from < last.to + LONGEST_LULL) last.to = Math.max(last.to, span.to);
      else this.#spans.push({ ...span, position: 0 });
    }
    for (const span of this.#spans) {
      span.position = this.seconds;
      this.seconds += span.to - span.from;
    }

    this.chapters = this.#chaptersOf(acts, [...replay.log.launches, ...alsoShown]);
    const opening = openingOf(acts);
    this.opensAt = opening ? this.positionAt(opening.from) : 0;
  }

  /** The sky time at a position, in seconds. Where two stretches meet, it is the later one's. */
  timeAt(position: number): number {
    const within = clamp(position, 0, this.seconds);
    const span = this.#spans[firstWhere(this.#spans, (each) => each.position > within + 1e-6) - 1];
    return span ? span.from + within - span.position : 0;
  }

  /** The position of a sky time. One that was cut out has that of the cut. */
  positionAt(time: number): number {
    const span = this.#spans[firstWhere(this.#spans, ({ from }) => from > time) - 1];
    return span ? span.position + Math.min(time, span.to) - span.from : 0;
  }

  /** What lies between two acts is a chapter only if one of `happenings` begins in it. */
  #chaptersOf(acts: readonly Act[], happenings: readonly { readonly time: number }[]): Chapter[] {
    const positions = happenings.map(({ time }) => this.positionAt(time)).toSorted((a, b) => a - b);
    const starts: Omit<Chapter, 'seconds'>[] = [];
    let reached = 0;
    const addGuestsUpTo = (position: number) =>
      position - reached >= SHORTEST_CHAPTER &&
      positions[firstWhere(positions, (each) => each >= reached - 1e-6)] < position &&
      starts.push({ kind: 'guests', title: '', credit: '', position: reached });

    for (const { from, to, number, billing, round, zeroAt } of acts) {
      const position = this.positionAt(from);
      addGuestsUpTo(position);
      starts.push({
        kind: round ? 'entry' : 'number',
        title: (round ?? billing)?.title ?? '',
        credit: round?.name ?? billing?.credit ?? '',
        position: starts.length === 0 ? 0 : position,
        number,
        billing,
        round,
        zeroAt: zeroAt === undefined ? undefined : position + zeroAt - from,
      });
      reached = this.positionAt(to);
    }
    addGuestsUpTo(this.seconds);
    return starts.map((start, index) => ({
      ...start,
      seconds: (starts[index + 1]?.position ?? this.seconds) - start.position,
    }));
  }
}

/** A number that has since been removed comes last. */
const placeOf = ({ billing }: Act) => billing?.place ?? Number.MAX_SAFE_INTEGER;

/** Of the earliest number in the programme that was played, its fullest and latest playing. So a trial or a false start is passed over. */
function openingOf(acts: readonly Act[]): Act | undefined {
  const [best] = acts
    .filter(({ number }) => number !== undefined)
    .toSorted((a, b) => placeOf(a) - placeOf(b) || b.launchCount - a.launchCount || b.from - a.from);
  return best ?? acts[0];
}
