/** Seconds. A smaller step back, such as NTP makes, is sat out. */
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
