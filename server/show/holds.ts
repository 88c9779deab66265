import { LONGEST_RISE } from '../../shared/show/schedule.ts';
import { positionAt } from '../../shared/show/transport.ts';
import { SAMPLES_PER_SECOND } from '../../shared/sky/track.ts';
import type { Cursor } from '../event/programme.ts';
import type { EventRecord } from '../event/record.ts';
import { type Shows, endOf, handOver } from './transitions.ts';

/** Ticks, both included, in which guests' launches wait. A contest's lasts until it is replaced, and `to` is a guess. */
export interface Hold {
  readonly by: 'number' | 'contest';
  readonly from: number;
  readonly to: number;
}

/** Seconds, for a guess at a contest's end. */
const USUAL_ROUND = 60;

const toTick = (time: number) => Math.ceil(time * SAMPLES_PER_SECOND - 1e-4);

export function holdAt(holds: readonly Hold[], tick: number): Hold | undefined {
  return holds.find(({ by, from, to }) => tick >= from && (tick <= to || by === 'contest'));
}

/** A contest's, or else in order the present number's, and those of the numbers that follow by themselves. A show that repeats never ends, and holds nothing. */
export function holdsOf(record: EventRecord, shows: Shows, time: number): Hold[] {
  const {
    contest,
    settings: { holdsLaunches, repeats },
  } = record;
  if (contest?.round) {
    const roundsLeft = contest.results ? 0 : contest.order.length - contest.flown.length + 1;
    return [
      { by: 'contest', from: 0, to: toTick(Math.max(time, contest.round.endsAt) + roundsLeft * USUAL_ROUND) },
    ];
  }
  if (!holdsLaunches || repeats) return [];

  const holds: Hold[] = [];
  let cursor: Cursor | undefined = record;
  for (; cursor?.transport.state === 'playing'; cursor = handOver(record, shows, cursor, time)?.cursor) {
    const zeroAt = -positionAt(cursor.transport, 0);
    const end = endOf(record, shows, cursor);
    if (end > zeroAt) holds.push({ by: 'number', from: toTick(zeroAt - LONGEST_RISE), to: toTick(end) });
  }
  return holds;
}
