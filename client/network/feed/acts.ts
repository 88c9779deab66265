import { firstWhere } from '../../../shared/math/search.ts';
import type { RoundSubject } from '../../../shared/protocol/contest.ts';
import { type Billing, ORIGINAL_NUMBER, type Replay, numberAt } from '../../../shared/protocol/event-info.ts';
import { positionAt } from '../../../shared/show/transport.ts';
import { timetable } from '../../../shared/flight/timetable.ts';
import type { Launch } from '../../../shared/sky/log.ts';

/** Seconds shown before a launch, and after it has burnt out. */
const LEAD_IN = 3;
const TAIL = 9;

/** Seconds. A number is shown from its top, unless its first shell comes later than this. */
const LONGEST_OPENING = 30;

/** Sky times. */
export interface Span {
  from: number;
  to: number;
}

/** One playing of a number, or one round of a contest. */
export interface Act extends Span {
  /** A number's id. */
  readonly number?: string;
  readonly billing?: Billing;
  readonly round?: RoundSubject;
  /** Sky time of a number's show time 0. */
  readonly zeroAt?: number;
  /** What is shown even with an empty sky, such as a song. */
  readonly kept: Span[];
  launchCount: number;
}

/** The stretch in which a launch is worth watching. */
export function spanOf(launch: Launch, { log }: Replay): Span {
  return { from: launch.time - LEAD_IN, to: timetable(launch, log.physics).burnOutAt + TAIL };
}

/** A replay's numbers and rounds in which something was fired or heard, in order. None overlaps the next. */
export function actsOf(replay: Replay): Act[] {
  const acts = [...numbersOf(replay), ...roundsOf(replay)].toSorted((a, b) => a.from - b.from);
  for (const [index, act] of acts.entries()) act.to = Math.min(act.to, acts[index + 1]?.from ?? Infinity);
  return acts;
}

/** Those that leave after `from`, up to and at `to`. */
function between(launches: readonly Launch[], from: number, to: number): Launch[] {
  const [start, end] = [from, to].map((edge) => firstWhere(launches, ({ time }) => time > edge));
  return launches.slice(start, end);
}

const endOf = (launches: readonly Launch[], replay: Replay) =>
  launches.reduce((end, launch) => Math.max(end, spanOf(launch, replay).to), -Infinity);

/** A pause, a seek or a change of sun stays within a playing. A stop or a new start ends it. */
function numbersOf(replay: Replay): Act[] {
  const { stagings, log, numbers = [], firedBy } = replay;
  const others = new Set(Object.values(firedBy ?? {}).flat());
  const cues = log.launches.filter(({ id }) => !others.has(id));
  const acts: Act[] = [];
  let act: Act | undefined;
  let songs: Span[] = [];

  for (const [index, staging] of stagings.entries()) {
    const { transport, time, number = ORIGINAL_NUMBER } = staging;
    const before = stagings[index - 1];
    const isRewound =
      before &&
      transport.from === 0 &&
      positionAt(transport, time) <= 0 &&
      positionAt(before.transport, time) > 0;
    if (transport.state === 'stopped' || isRewound || number !== (before?.number ?? ORIGINAL_NUMBER))
      [act, songs] = [undefined, []];
    if (transport.state !== 'playing') continue;

    const until = stagings[index + 1]?.time ?? Infinity;
    const zeroAt = -positionAt(transport, 0);
    const details = numberAt(replay, staging);
    const song = { from: Math.max(time, zeroAt), to: Math.min(until, zeroAt + (details?.musicSeconds ?? 0)) };
    if (song.from < song.to) songs.push(song);

    // The first staging also takes what was fired at its own moment.
    const fired = between(cues, index === 0 ? -Infinity : time, until);
    // A song with no fireworks counts once it is known to have played.
    if (!act && (fired.length > 0 || (songs.length > 0 && until < Infinity))) {
      const first = fired.length > 0 ? spanOf(fired[0], replay).from : song.from;
      if (song.from < first && first - song.from < LONGEST_OPENING)
        songs.push({ from: song.from, to: first });
      const from = Math.min(first, ...songs.map((span) => span.from));
      const billing = details && {
        title: details.title,
        credit: details.credit,
        place: numbers.indexOf(details) + 1,
        count: numbers.length,
      };
      acts.push((act = { from, to: from, number, billing, zeroAt, kept: songs, launchCount: 0 }));
    }
    if (!act) continue;
    act.to = Math.max(act.to, endOf(fired, replay), ...songs.map(({ to }) => to));
    act.launchCount += fired.length;
  }
  return acts;
}

function roundsOf(replay: Replay): Act[] {
  const { rounds = [], log, firedBy } = replay;
  const ids = new Set(firedBy?.contest);
  const launches = log.launches.filter(({ id }) => ids.has(id));
  return rounds.flatMap((round, index) => {
    const fired = between(launches, round.calledAt, rounds[index + 1]?.calledAt ?? Infinity);
    if (fired.length === 0) return [];
    const { from } = spanOf(fired[0], replay);
    return { from, to: endOf(fired, replay), round, kept: [], launchCount: fired.length };
  });
}
