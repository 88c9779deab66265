import { startingAt } from '../../shared/show/transport.ts';
import { LONGEST_STAY } from '../../shared/sky/view.ts';
import type { EventRecord } from './record.ts';

/** Seconds. A smaller step back, such as NTP makes, only pauses sky time. */
const SMALLEST_STEP = 0.25;

/** Sky time from the time of day. It follows a step forward, and goes on from where it was after a step back. */
export class EventClock {
  /** The time of day at sky time 0, by the clock as it is now set. */
  epoch: number;

  readonly #timeOfDay: () => number;
  #latest: number;

  /** `timeOfDay` gives seconds since 1970. `latest` is the latest sky time that anybody may have seen. */
  constructor(timeOfDay: () => number, epoch: number, latest: number) {
    this.#timeOfDay = timeOfDay;
    this.epoch = epoch;
    this.#latest = latest;
  }

  now(): number {
    const reading = this.#timeOfDay();
    if (reading - this.epoch < this.#latest - SMALLEST_STEP) this.epoch = reading - this.#latest;
    return (this.#latest = Math.max(this.#latest, reading - this.epoch));
  }
}

/** The sky time of an ISO 8601 instant. */
export function skyTimeOf(instant: string, epoch: number): number {
  return Date.parse(instant) / 1000 - epoch;
}

/**
 * The record after a reading of the clock, which gave `epoch` and the sky time `now` to a sky that is at `reached`.
 * After a step back, a start keeps its time of day if it is yet to come, or was missed. A show that has begun plays on.
 */
export function followClock(record: EventRecord, epoch: number, reached: number, now: number): EventRecord {
  const { startsAt, missedStart, transport } = record;
  const isToCome = startsAt !== undefined && reached < transport.at;
  if (epoch === record.epoch) {
    const isMissed = isToCome && now > transport.at + LONGEST_STAY;
    return isMissed && missedStart !== startsAt ? { ...record, missedStart: startsAt } : record;
  }

  // A programme that has gone on to its next number has no `startsAt` any more.
  const start = isToCome ? startsAt : missedStart;
  if (start === undefined) return { ...record, epoch };
  const at = skyTimeOf(start, epoch);
  if (!isToCome && at <= now) return { ...record, epoch };
  return {
    ...record,
    epoch,
    startsAt: start,
    missedStart: undefined,
    number: record.numbers[0].id,
    transport: startingAt(at),
  };
}
