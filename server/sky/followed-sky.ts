import type { Physics } from '../../shared/flight/physics.ts';
import type { Launch } from '../../shared/sky/log.ts';
import { SAMPLES_PER_SECOND } from '../../shared/sky/track.ts';
import { LONGEST_STAY } from '../../shared/sky/view.ts';
import { type Wind, changeWind, createWind } from '../../shared/wind/wind.ts';
import { type EventRecord, type LogEntry, physicsOf } from '../event/record.ts';
import { loadEntriesAfter, loadRecentLog } from '../store/event-rows.ts';
import type { Database } from '../store/schema.ts';
import { type FlownSky, SkyFlight, tickAt } from './sky-flight.ts';

/** An event's sky in a process that does not lead it: the same flights, recomputed from the stored log. */
export class FollowedSky implements FlownSky {
  readonly wind: Wind;
  readonly physics: Physics;
  flights: SkyFlight[] = [];
  time = 0;

  readonly #db: Database;
  readonly #record: EventRecord;
  readonly #clock: () => number;
  #lastSeq = -1;
  #reading: Promise<void> = Promise.resolve();
  #isDue = false;

  private constructor(db: Database, record: EventRecord, clock: () => number) {
    this.wind = createWind(record.seed, record.wind);
    this.physics = physicsOf(record);
    this.#db = db;
    this.#record = record;
    this.#clock = clock;
  }

  static async open(db: Database, record: EventRecord, clock: () => number): Promise<FollowedSky> {
    const sky = new FollowedSky(db, record, clock);
    const { entries, lastSeq } = await loadRecentLog(db, record.code, clock() - record.epoch);
    sky.#lastSeq = lastSeq;
    sky.#take(entries);
    return sky;
  }

  /** Reads what the log has gained. Calls that come during one reading share the next. */
  read(): void {
    if (this.#isDue) return;
    this.#isDue = true;
    this.#reading = this.#reading.then(async () => {
      this.#isDue = false;
      const rows = await loadEntriesAfter(this.#db, this.#record.code, this.#lastSeq).catch(() => []);
      this.#lastSeq = rows.at(-1)?.seq ?? this.#lastSeq;
      this.#take(rows.map(({ entry }) => entry));
    });
  }

  catchUp(): void {
    const time = tickAt(this.#clock() - this.#record.epoch) / SAMPLES_PER_SECOND;
    if (time > this.time) this.#flyTo(time);
  }

  #take(entries: readonly LogEntry[]): void {
    const start = (launch: Launch) => new SkyFlight(launch, this.wind, this.physics);
    for (const entry of entries) {
      if (entry.kind === 'launch' && entry.time > this.time - LONGEST_STAY)
        this.flights.push(start(entry.launch));
      if (entry.kind !== 'wind') continue;
      changeWind(this.wind, entry);
      // Word of it came late, and the flights have been flown through the wrong wind.
      if (entry.time < this.time) this.flights = this.flights.map(({ launch }) => start(launch));
    }
    this.#flyTo(this.time);
  }

  #flyTo(time: number): void {
    this.time = time;
    for (const flight of this.flights) flight.flyTo(time);
    this.flights = this.flights.filter((flight) => !flight.isGoneAt(time));
  }
}
