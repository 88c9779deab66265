import { LONGEST_RISE } from '../../shared/show/schedule.ts';
import { positionAt } from '../../shared/show/transport.ts';
import { type Entry, afterBreak, afterRound } from '../event/contest.ts';
import { type EventRecord, physicsOf } from '../event/record.ts';
import { withNextRound } from './rounds.ts';
import { type Shows, type Transition, endOf } from './transitions.ts';

/** The sky time from which the programme needs the sky, or a rehearsal or the event's end takes it. */
function neededAt(record: EventRecord, shows: Shows, time: number): number {
  const { transport, settings, rehearsal, isFinished } = record;
  if (rehearsal || isFinished) return time;
  if (transport.state !== 'playing' || (!settings.repeats && endOf(record, shows, record) <= time))
    return Infinity;
  return Math.max(time, -positionAt(transport, 0) - LONGEST_RISE);
}

/**
 * While a contest has a round, the next change that it makes by itself: the next round, or a break for the programme.
 * `entryOf` gives nothing for an entry that must not fly.
 */
export function contestTransition(
  record: EventRecord,
  shows: Shows,
  entryOf: (id: string) => Entry | undefined,
  time: number,
): Transition | undefined {
  const { contest } = record;
  if (!contest?.round) return undefined;
  const { kind, endsAt } = contest.round;
  const end = Math.max(endsAt, time);
  const breakAt = Math.min(neededAt(record, shows, time), kind === 'winner' ? end : Infinity);

  // A round ends no sooner than its sky allows, so the next need not look at what is aloft.
  const call = { time: end, clearAt: -Infinity, physics: physicsOf(record) };
  const next = contest.goesOn && end < breakAt && withNextRound(contest, entryOf, call);
  // A round that the programme would cut short is not begun.
  const fits = next && next.round!.endsAt < breakAt;
  const at = next ? end : breakAt;
  if (at === Infinity) return undefined;
  return {
    time: at,
    changes: { contest: fits ? next : afterBreak(contest, at) },
    ifMissed: { contest: afterRound(contest, -Infinity) },
  };
}
