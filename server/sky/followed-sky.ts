import type { Physics } from '../../shared/flight/physics.ts';
import type { Launch } from '../../shared/sky/log.ts';
import { SAMPLES_PER_SECOND } from '../../shared/sky/track.ts';
import { LONGEST_STAY } from '../../shared/sky/view.ts';
import { type Wind, changeWind, createWind } from '../../shared/wind/wind.ts';
import { uptime } from '../base/uptime.ts';
import type { Firer, LogEntry } from '../event/log-entry.ts';
import { type EventRecord, physicsOf } from '../event/record.ts';
import { SerialQueue } from '../scheduling/serial-queue.ts';
import { loadRecentLog, readLogAfter } from '../store/log-rows.ts';
import type { Database } from '../store/schema.ts';
import { CatchUp } from './catch-up.ts';
import { type FlownSky, SkyFlight, flyAll } from './sky-flight.ts';

/** How many of the leader's times are remembered. Each comes a little late, so the least late is trusted. */
const TIME_SAMPLES = 12;

/**
 * An event's sky in a process that does not lead it: the same flights, recomputed from the stored log. Its time is
 * the leader's, extrapolated on a monotonic clock, so this machine's time of day does not matter.
 */
export class FollowedSky implements FlownSky {
  readonly wind: Wind;
  readonly physics: Physics;
  readonly catchUp = new CatchUp(this, () => this.#now());
  flights: SkyFlight[] = [];
  time = 0;

  readonly #db: Database;
  readonly #code: string;
  readonly #readings = new SerialQueue();
  /** Sky time less `uptime()`. */
  #offsets: number[] = [];
  #lastSeq = -1;

  private constructor(db: Database, record: EventRecord, winds: readonly LogEntry[]) {
    this.wind = createWind(
      record.seed,
      record.wind,
      winds.filter((entry) => entry.kind === 'wind'),
    );
    this.physics = physicsOf(record);
    this.#db = db;
    this.#code = record.code;
  }

  /** `time` is the leader's sky time. */
  static async open(db: Database, record: EventRecord, time: number): Promise<FollowedSky> {
    const offset = time - uptime();
    const { entries, lastSeq } = await loadRecentLog(db, record.code, time);
    const sky = new FollowedSky(db, record, entries);
    sky.#offsets = [offset];
    sky.#lastSeq = lastSeq;
    sky.#take(entries.filter(({ kind }) => kind === 'launch'));
    return sky;
  }

  /** Takes a sky time that the leader has reached. */
  observeTime(time: number): void {
    this.#offsets = [...this.#offsets, time - uptime()].slice(-TIME_SAMPLES);
  }

  /** Reads what the log has gained. Calls that come during one reading share the next. */
  read(): void {
    if (this.#readings.size > 1) return;
    const reading = this.#readings.run(async () => {
      for await (const rows of readLogAfter(this.#db, this.#code, this.#lastSeq)) {
        this.#lastSeq = rows.at(-1)!.seq;
        this.#take(rows.map(({ entry }) => entry));
      }
    });
    reading.catch(() => {});
  }

  advance(tick: number, deadline: number): boolean {
    const time = Math.max(this.time, tick / SAMPLES_PER_SECOND);
    this.flights = this.flights.filter(({ launch }) => time <= launch.time + LONGEST_STAY);
    if (!flyAll(this.flights, time, deadline)) return false;
    this.time = time;
    this.flights = this.flights.filter((flight) => !flight.isGoneAt(time));
    return true;
  }

  #now(): number {
    return uptime() + Math.max(...this.#offsets);
  }

  #take(entries: readonly LogEntry[]): void {
    // After a jump of the leader's clock, its log may come before its time does.
    const newest = entries.findLast(({ kind }) => kind === 'launch')?.time ?? 0;
    if (newest > this.#now()) this.observeTime(newest);

    const start = (launch: Launch, firer: Firer) => new SkyFlight(launch, this.wind, this.physics, firer);
    for (const entry of entries) {
      if (entry.kind === 'launch' && entry.time > this.#now() - LONGEST_STAY)
        this.flights.push(start(entry.launch, entry));
      if (entry.kind !== 'wind') continue;
      changeWind(this.wind, entry);
      // The change was read late, so the flights were computed with the wrong wind. Start them again.
      if (entry.time < this.#now()) this.flights = this.flights.map((old) => start(old.launch, old.firer));
    }
  }
}
