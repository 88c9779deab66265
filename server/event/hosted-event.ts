import type { Vec3 } from '../../shared/math/vector.ts';
import type { EventInfo } from '../../shared/protocol/event-info.ts';
import { KEY_SECONDS, refusal } from '../../shared/protocol/messages.ts';
import type { Cue } from '../../shared/show/show.ts';
import { SAMPLES_PER_SECOND } from '../../shared/sky/track.ts';
import { LONGEST_STAY } from '../../shared/sky/view.ts';
import { changeWind } from '../../shared/wind/wind.ts';
import { SerialQueue } from '../scheduling/serial-queue.ts';
import type { PreparedShow } from '../show/show-preparation.ts';
import { type Clerk, EventSky } from '../sky/event-sky.ts';
import { Programme } from '../sky/programme.ts';
import { type Host, NotHost, NotLeading, isStillHost, writeToEvent } from '../store/authority.ts';
import { type StoredEvent, saveEvent } from '../store/event-rows.ts';
import { saveMarks } from '../store/guest-rows.ts';
import type { Database } from '../store/schema.ts';
import { Chat } from './chat.ts';
import { Door } from './door.ts';
import { EventClock, followClock } from './event-clock.ts';
import { type GuestMark, GuestMarks } from './guest-marks.ts';
import { type Batch, Journal } from './journal.ts';
import { type EventRecord, type LogEntry, infoOf, stagingOf } from './record.ts';
import { VISIT_SECONDS, Visits } from './visits.ts';

/** What a host asks for. */
export interface Change {
  readonly record?: Partial<EventRecord>;
  /** `gzip` is the same show as it is stored. */
  readonly show?: { readonly prepared: PreparedShow; readonly gzip: Buffer };
  readonly wind?: Vec3;
}

/** What an event needs of its office. */
export interface Surroundings extends Pick<Clerk, 'tell' | 'onFired'> {
  readonly db: Database;
  /** Seconds since 1970. */
  readonly clock: () => number;
  /** This process, where others share the database. */
  readonly leader?: string;
  /** Closes a guest's connections with this code. */
  dismiss(guest: string, code: number): void;
  onLogged(): void;
  /** A write found that the event is no longer this process's to write. */
  onDeposed(): void;
}

/** Seconds of sky time between two writes of how far a watched sky has come. */
const CHECKPOINT_SECONDS = 1;

/** Seconds beyond the stored time that guests may have seen before a crash. */
const UNSTORED_SECONDS = 1.5;

/** An event in memory, and the only way to store a change to it. It has no timer: its office brings it up to date. */
export class HostedEvent {
  readonly db: Database;
  readonly sky: EventSky;
  readonly journal: Journal;
  readonly marks: GuestMarks;
  readonly visits: Visits;
  readonly door = new Door(this);
  readonly chat = new Chat();
  readonly dismiss: Surroundings['dismiss'];

  /** A host's change shows in these only once it is on the disk. */
  record: EventRecord;
  show: PreparedShow;
  revision: number;
  info!: EventInfo;

  readonly #surroundings: Surroundings;
  readonly #clock: EventClock;
  readonly #decisions = new SerialQueue();
  #storedRecord: EventRecord;
  #checkpointAt: number;
  #isClosed = false;

  constructor(stored: StoredEvent, show: PreparedShow, surroundings: Surroundings) {
    const { db, clock, tell, onFired, dismiss } = surroundings;
    const storedAt = stored.tick / SAMPLES_PER_SECOND;
    const hadGuests = stored.visits.some(({ leftAt }) => leftAt === undefined);
    this.db = db;
    this.dismiss = dismiss;
    this.record = this.#storedRecord = stored.record;
    this.show = show;
    this.revision = stored.show.revision;
    this.marks = new GuestMarks(stored.marks);
    this.#surroundings = surroundings;
    this.#clock = new EventClock(clock, stored.record.epoch, storedAt + (hadGuests ? UNSTORED_SECONDS : 0));
    this.#checkpointAt = storedAt;

    this.journal = new Journal(stored.nextSeq, (batch) => this.#save(batch));
    this.visits = new Visits(stored.visits, storedAt, (visit) => this.journal.append({ visit }));
    this.sky = new EventSky(stored, () => this.now(), {
      keep: (keeping, onKept) => this.journal.append(keeping, onKept),
      whenReady: () => this.journal.whenReady(),
      tell,
      onFired,
      absenceOf: (guest) => this.visits.absenceOf(guest),
      isSigned: ({ guest }) => !this.marks.of(guest).isMuted,
    });
    this.#stage();
  }

  /** The sky time that the clock gives. If the clock has stepped back, a start time that is yet to come moves with it. */
  now(): number {
    const time = this.#clock.now();
    const record = this.sky.isStill
      ? this.record
      : followClock(this.record, this.#clock.epoch, this.sky.time, time);
    if (record !== this.record) {
      this.journal.append({ entries: this.#stagingEntries(record, this.show) });
      this.record = record;
      this.#stage();
    }
    return time;
  }

  /**
   * Runs work once all that came before it has ended. Whatever checks the record, the marks or the hosts and then
   * writes goes through here, so that the check still holds when the write is made.
   */
  inTurn<Result>(work: () => Result | Promise<Result>): Promise<Result> {
    return this.#decisions.run(work);
  }

  /** In turn, and only if the host's secret has not ended by then. Each write checks it again in its transaction. */
  asHost<Result>(host: Host, work: () => Result | Promise<Result>): Promise<Result> {
    return this.inTurn(async () => {
      if (!(await isStillHost(this.db, this.record.code, host))) throw new NotHost();
      return work();
    });
  }

  /** A transaction that is made only while this process leads the event, and `host` is one. */
  write<Result>(host: Host | undefined, work: (transaction: Database) => Promise<Result>): Promise<Result> {
    const { leader } = this.#surroundings;
    return this.#whileLeading(() => writeToEvent(this.db, this.record.code, { leader, host }, work));
  }

  /** Stores a change to guests' marks and then makes it. Their ids may be found in its transaction. Call it in turn. */
  async mark(
    guests: readonly string[] | ((transaction: Database) => Promise<string[]>),
    changes: GuestMark,
    host?: Host,
  ): Promise<void> {
    const marked = await this.write(host, async (transaction) => {
      const ids = typeof guests === 'function' ? await guests(transaction) : guests;
      await saveMarks(transaction, this.record.code, ids, (id) => ({ ...this.marks.of(id), ...changes }));
      return ids;
    });
    this.marks.apply(marked, changes);
  }

  /**
   * Stores a change and then makes it, or throws and changes nothing. `decide` sees the event as it is by then.
   * The sky stands still for the write, so that the change holds from the very tick that the database says.
   */
  change(host: Host, decide: (record: EventRecord, time: number) => Change): Promise<void> {
    return this.#writeAtPresent(async () => {
      const { sky } = this;
      const { time } = sky;
      const { show: newShow, wind, record: changes } = decide(this.record, time);
      const record = { ...this.record, ...changes };
      const show = newShow?.prepared ?? this.show;
      const revision = this.revision + (newShow ? 1 : 0);

      const entries = this.#stagingEntries(record, show);
      // From the next tick, so that what was fired in this one flies as it was worked out.
      const windAt = time + 1 / SAMPLES_PER_SECOND;
      if (wind) entries.push({ kind: 'wind', time: windAt, mean: wind });

      await sky.whileStill(
        () =>
          this.journal.commit({ host, record, show: newShow && { gzip: newShow.gzip, revision } }, entries),
        () => {
          if (wind) changeWind(sky.wind, { time: windAt, mean: wind });
          Object.assign(this, { record, show, revision });
          this.#stage();
          if (!this.info.takesLaunches) sky.withdraw(() => true, LAUNCHES_CLOSED);
        },
      );
    });
  }

  /** Resolves once the launch is stored. */
  fire(host: Host, cue: Cue): Promise<void> {
    return this.#writeAtPresent(() =>
      this.sky.fireByHand(cue, (entries) => this.journal.commit({ host }, entries)),
    );
  }

  /** Stores all that has happened so far. */
  flush(): Promise<void> {
    return this.journal.inTurn(() => this.journal.commit());
  }

  /** Call while anybody sees the sky's time, so that no restart can take it back. */
  checkpoint(): void {
    if (this.sky.time < this.#checkpointAt + CHECKPOINT_SECONDS) return;
    this.#checkpointAt = this.sky.time;
    this.journal.commitSoon();
  }

  /** No write begins from now on, since the event may be loaded again, here or elsewhere. */
  close(): void {
    this.#isClosed = true;
  }

  async #writeAtPresent(work: () => Promise<void>): Promise<void> {
    const { catchUp } = this.sky;
    await catchUp.reachPresent();
    await this.journal.inTurn(() => {
      catchUp.keepUp();
      return work();
    });
  }

  async #save(batch: Batch): Promise<void> {
    const { db, leader, onLogged } = this.#surroundings;
    const { record = this.record } = batch;
    this.#checkpointAt = this.sky.time;
    const changes = {
      ...batch,
      ...this.sky.progress,
      leader,
      record: record === this.#storedRecord ? undefined : record,
    };
    const retention = {
      launches: record.isFiller ? 2 * LONGEST_STAY : undefined,
      turns: Math.max(KEY_SECONDS, record.settings.cooldown),
      visits: VISIT_SECONDS,
    };
    await this.#whileLeading(() => saveEvent(db, record.code, changes, retention));
    this.#storedRecord = record;
    if (batch.entries.length > 0) onLogged();
  }

  async #whileLeading<Result>(write: () => Promise<Result>): Promise<Result> {
    if (this.#isClosed) throw new NotLeading();
    return write().catch((error: unknown) => {
      if (error instanceof NotLeading) this.#surroundings.onDeposed();
      throw error;
    });
  }

  /** What the log must gain if these take the place of the present record and show. */
  #stagingEntries(record: EventRecord, show: PreparedShow): LogEntry[] {
    const staging = stagingOf(record, show);
    const isSame = JSON.stringify(staging) === JSON.stringify(stagingOf(this.record, this.show));
    return isSame ? [] : [{ kind: 'staging', time: this.sky.time, ...staging }];
  }

  #stage(): void {
    const { record } = this;
    this.info = infoOf(record, this.show);
    this.sky.play(new Programme(this.show, this.info, record.isFiller));
  }
}

export const LAUNCHES_CLOSED = refusal('launches-closed', 'The host has closed the launches.');
