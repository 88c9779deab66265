import { STOPPED, positionAt, seek, startingAt } from '../../shared/show/transport.ts';
import { type Cursor, numberOf, secondsOf } from '../event/programme.ts';
import type { EventRecord } from '../event/record.ts';
import { awaitsStart } from '../event/start-time.ts';
import type { PreparedShow } from './show-preparation.ts';

/** By the id of each number. */
export type Shows = ReadonlyMap<string, PreparedShow & { readonly revision: number }>;

/** A change that an event makes by itself, at a sky time. */
export interface Transition {
  readonly time: number;
  readonly changes: Partial<EventRecord>;
  /** In place of `changes`, if the sky only passes that time as it catches up, after a restart or with nobody there. */
  readonly ifMissed?: Partial<EventRecord>;
}

/** Seconds before the start time at which a rehearsal ends, so that its smoke has thinned by then. */
export const REHEARSAL_MARGIN = 60;

/** Seconds after it last played at which a rehearsal ends. Guests' launches then go into the replay again. */
const REHEARSAL_IDLE = 30 * 60;

/** The sky time at which a cursor reaches the end of its number, if nobody moves it and it does not repeat. */
export function endOf(record: EventRecord, shows: Shows, { number, transport }: Cursor): number {
  if (transport.state !== 'playing') return Infinity;
  return secondsOf(numberOf(record, number), shows.get(number)!) - positionAt(transport, 0);
}

/** The next transition from `time` on. It follows from the record alone, so a sky that catches up makes the same. */
export function nextTransition(record: EventRecord, shows: Shows, time: number): Transition | undefined {
  const { rehearsal } = record;
  if (!rehearsal) {
    const next = record.settings.repeats ? undefined : handOver(record, shows, record, time);
    return next && { time: next.time, changes: { ...next.cursor, startsAt: undefined } };
  }

  const end = endOf(record, shows, rehearsal);
  const closesAt = Math.min(
    awaitsStart(record, time) ? record.transport.at - REHEARSAL_MARGIN : Infinity,
    (end === Infinity ? rehearsal.changedAt : end) + REHEARSAL_IDLE,
  );
  const next = handOver(record, shows, rehearsal, time);
  return next && next.time < closesAt
    ? { time: next.time, changes: { rehearsal: { ...next.cursor, changedAt: next.time } } }
    : { time: closesAt, changes: { rehearsal: undefined } };
}

/** At the end of a number the cursor goes to the next, and waits there for its gap or for a host. */
export function handOver(
  record: EventRecord,
  shows: Shows,
  cursor: Cursor,
  time: number,
): { time: number; cursor: Cursor } | undefined {
  const next = record.numbers[record.numbers.findIndex(({ id }) => id === cursor.number) + 1];
  const end = endOf(record, shows, cursor);
  if (!next || end === Infinity) return undefined;

  // A number that was over before it had a next must not set that one off when the programme is edited.
  if (next.gap === null || end < time - 1)
    return { time: Math.max(end, time), cursor: { number: next.id, transport: STOPPED } };
  // The cursor moves at the first tick from `end` on, and the first shell must leave after that.
  const countIn = 0.2 - seek('playing', shows.get(next.id)!, 0, end).position;
  const transport = startingAt(end + Math.max(next.gap, countIn));
  return { time: end, cursor: { number: next.id, transport } };
}
