import type { Vec3 } from '../../../shared/math/vector.ts';
import type { EventInfo } from '../../../shared/protocol/event-info.ts';
import { KEY_SECONDS } from '../../../shared/protocol/messages.ts';
import type { Cue } from '../../../shared/show/show.ts';
import { SAMPLES_PER_SECOND } from '../../../shared/sky/track.ts';
import { LONGEST_STAY } from '../../../shared/sky/view.ts';
import { changeWind } from '../../../shared/wind/wind.ts';
import { EventClock, followClock } from '../../event/event-clock.ts';
import { type EventRecord, type LogEntry, infoOf, stagingOf } from '../../event/record.ts';
import { Programme } from '../../show/programme.ts';
import type { PreparedShow } from '../../show/show-preparation.ts';
import { EventSky, type SkyDependencies } from '../../sky/event-sky.ts';
import type { Host } from '../../store/authority.ts';
import type { StoredEvent } from '../../store/event-rows.ts';
import { type Batch, Journal } from '../../store/journal.ts';
import { ATTENDANCE_SECONDS, AttendanceList } from './attendance-list.ts';
import type { EventWriter } from './event-writer.ts';
import { GuestRecords } from './guest-records.ts';
import { LAUNCHES_CLOSED } from './refusals.ts';

/** A host's change to an event. */
export interface Change extends Pick<Batch, 'writeRows'> {
  readonly record?: Partial<EventRecord>;
  /** `gzip` is the same show as it is stored. */
  readonly show?: { readonly prepared: PreparedShow; readonly gzip: Buffer };
  readonly wind?: Vec3;
}

interface EventDependencies extends Pick<SkyDependencies, 'report' | 'onFired'> {
  readonly writer: EventWriter;
  /** Seconds since 1970. */
  readonly clock: () => number;
  /** Entries have been added to the stored log. */
  onLogged(): void;
}

/** Seconds of sky time between two writes of a watched sky's progress. */
const CHECKPOINT_SECONDS = 1;

/** Seconds beyond the stored time that guests may have seen before a crash. */
const UNSTORED_SECONDS = 1.5;

/** An event's stored state in memory, kept in step with the database. It has no timer: its leader steps it. */
export class HostedEvent {
  readonly writer: EventWriter;
  readonly sky: EventSky;
  readonly journal: Journal;
  readonly guests: GuestRecords;
  readonly attendance: AttendanceList;

  /** A host's change shows in these only once it is on the disk. */
  record: EventRecord;
  show: PreparedShow;
  revision: number;
  info!: EventInfo;

  readonly #onLogged: () => void;
  readonly #clock: EventClock;
  #storedRecord: EventRecord;
  #checkpointAt: number;

  constructor(
    stored: StoredEvent,
    show: PreparedShow,
    { writer, clock, report, onFired, onLogged }: EventDependencies,
  ) {
    const storedAt = stored.tick / SAMPLES_PER_SECOND;
    const hadGuests = stored.attendance.some(({ leftAt }) => leftAt === undefined);
    this.writer = writer;
    this.record = this.#storedRecord = stored.record;
    this.show = show;
    this.revision = stored.show.revision;
    this.guests = new GuestRecords(stored.guests, writer);
    this.#onLogged = onLogged;
    this.#clock = new EventClock(clock, stored.record.epoch, storedAt + (hadGuests ? UNSTORED_SECONDS : 0));
    this.#checkpointAt = storedAt;

    this.journal = new Journal(stored.nextSeq, (batch) => this.#save(batch));
    this.attendance = new AttendanceList(stored.attendance, storedAt, (attendance) =>
      this.journal.append({ attendance }),
    );
    this.sky = new EventSky(stored, () => this.now(), {
      store: (item, onStored) => this.journal.append(item, onStored),
      whenReady: () => this.journal.whenReady(),
      report,
      onFired,
      absenceOf: (guest) => this.attendance.absenceOf(guest),
      mayShowName: ({ guest }) => !this.guests.of(guest).isMuted,
    });
    this.#stage();
  }

  /** The sky time that the clock gives. If the clock has stepped back, a start time that is yet to come moves with it. */
  now(): number {
    const time = this.#clock.now();
    const record = this.sky.isFrozen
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
   * Stores a change and then makes it, or throws and changes nothing. `decide` sees the event as it is by then.
   * The sky is frozen during the write, so that the change takes effect at exactly the tick that is stored.
   */
  change(host: Host, decide: (record: EventRecord, time: number) => Change): Promise<void> {
    return this.#writeAtPresent(async () => {
      const { sky } = this;
      const { time } = sky;
      const { show: newShow, wind, writeRows, record: changes } = decide(this.record, time);
      const record = { ...this.record, ...changes };
      const show = newShow?.prepared ?? this.show;
      const revision = this.revision + (newShow ? 1 : 0);

      const entries = this.#stagingEntries(record, show);
      // From the next tick, so that what was fired in this one flies as it was worked out.
      const windAt = time + 1 / SAMPLES_PER_SECOND;
      if (wind) entries.push({ kind: 'wind', time: windAt, mean: wind });

      await sky.whileFrozen(
        () =>
          this.journal.commit(
            { host, record, writeRows, show: newShow && { gzip: newShow.gzip, revision } },
            entries,
          ),
        () => {
          if (wind) changeWind(sky.wind, { time: windAt, mean: wind });
          Object.assign(this, { record, show, revision });
          this.#stage();
          if (!this.info.takesLaunches) sky.queues.withdraw(() => true, LAUNCHES_CLOSED);
        },
      );
    });
  }

  /** Resolves once the launch is stored. */
  fire(host: Host, cue: Cue): Promise<void> {
    return this.#writeAtPresent(() =>
      this.sky.fireForHost(cue, (entries) => this.journal.commit({ host }, entries)),
    );
  }

  /** Stores all that has happened so far, and ignores a failure: the journal retries, and what is stored can still be read. */
  tryFlush(): Promise<void> {
    return this.journal.runExclusive(() => this.journal.commit()).catch(() => {});
  }

  /** Call while any client sees the sky's time, so that a restart cannot set it back. */
  checkpoint(): void {
    if (this.sky.time < this.#checkpointAt + CHECKPOINT_SECONDS) return;
    this.#checkpointAt = this.sky.time;
    this.journal.commitSoon();
  }

  async #writeAtPresent(work: () => Promise<void>): Promise<void> {
    const { catchUp } = this.sky;
    await catchUp.reachPresent();
    await this.journal.runExclusive(() => {
      catchUp.keepUp();
      return work();
    });
  }

  async #save(batch: Batch): Promise<void> {
    const { record = this.record } = batch;
    this.#checkpointAt = this.sky.time;
    const changes = {
      ...batch,
      ...this.sky.progress,
      record: record === this.#storedRecord ? undefined : record,
    };
    const retention = {
      launches: record.isFiller ? 2 * LONGEST_STAY : undefined,
      orders: Math.max(KEY_SECONDS, record.settings.cooldown),
      attendance: ATTENDANCE_SECONDS,
    };
    await this.writer.save(changes, retention);
    this.#storedRecord = record;
    if (batch.entries.length > 0) this.#onLogged();
  }

  /** The log entries for replacing the present record and show with these. */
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
