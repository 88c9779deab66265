import { STOPPED } from '../../../shared/show/transport.ts';
import type { Cursor } from '../../event/programme.ts';
import type { EventRecord } from '../../event/record.ts';
import { UNSCHEDULED, awaitsStart } from '../../event/start-time.ts';
import { endOf } from '../../show/transitions.ts';
import type { HostedEvent } from '../state/hosted-event.ts';

/** Whether the real show is paused, plays, or is in the gap before a number that starts by itself. */
export function isUnderWay(event: HostedEvent, time: number): boolean {
  const { record, shows } = event;
  const isOver = !repeats(event, record) && time >= endOf(record, shows, record);
  return record.transport.state !== 'stopped' && !awaitsStart(record, time) && !isOver;
}

/**
 * The record's change before a number is edited. A show that is over still counts time, and a longer song or later cues
 * would put it back before the guests.
 */
export function stoppedIfOver(event: HostedEvent, number: string, time: number): Partial<EventRecord> {
  const { record } = event;
  const isIdle = record.transport.state === 'stopped' || awaitsStart(record, time);
  return record.number !== number || isIdle || isUnderWay(event, time)
    ? {}
    : { ...atTop(record), ...UNSCHEDULED, playedAt: time };
}

/** Whether a cursor's number has yet to begin. */
export function isWaiting({ transport }: Cursor, time: number): boolean {
  return transport.state === 'stopped' || transport.at > time;
}

export function atTop({ numbers }: EventRecord): Cursor {
  return { number: numbers[0].id, transport: STOPPED };
}

/** A rehearsal never does. */
export function repeats({ record, info }: HostedEvent, cursor: Cursor): boolean {
  return cursor === record && info.period !== undefined;
}
