import { STOPPED, startingAt } from '../../shared/show/transport.ts';
import { Refused } from '../base/refused.ts';
import { requireUnfinished } from './errors.ts';
import { skyTimeOf } from './event-clock.ts';
import type { EventRecord } from './record.ts';

/** Seconds ahead that a start may be set. */
const FURTHEST_START = 2 * 366 * 86_400;

/** Whether the event waits for its start time. */
export function awaitsStart({ startsAt, transport }: EventRecord, time: number): boolean {
  return startsAt !== undefined && transport.at > time;
}

/** The start time is forgotten, and the show stays where it is. */
export const UNSCHEDULED = { startsAt: undefined, missedStart: undefined } as const;

/** The first number's time reaches zero at the start, so the first shells leave before it. */
export function scheduled(record: EventRecord, startsAt: string | null, time: number): Partial<EventRecord> {
  requireUnfinished(record);
  if (startsAt === null)
    return {
      ...UNSCHEDULED,
      transport: awaitsStart(record, time) ? STOPPED : record.transport,
    };

  const at = skyTimeOf(startsAt, record.epoch);
  if (at < time)
    throw new Refused(400, {
      en: 'The start time has already passed.',
      ja: '開始時刻がすでに過ぎています。',
    });
  if (at > time + FURTHEST_START)
    throw new Refused(400, {
      en: 'The start time is more than two years ahead.',
      ja: '開始時刻は2年先までにしてください。',
    });
  return {
    startsAt: new Date(startsAt).toISOString(),
    missedStart: undefined,
    playedAt: undefined,
    number: record.numbers[0].id,
    transport: startingAt(at),
  };
}
