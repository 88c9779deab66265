import type { Vec3 } from '../../../shared/math/vector.ts';
import { type EventInfo, asRehearsed } from '../../../shared/protocol/event-info.ts';
import { KEY_SECONDS } from '../../../shared/protocol/messages.ts';
import type { Cue } from '../../../shared/show/show.ts';
import { SAMPLES_PER_SECOND } from '../../../shared/sky/track.ts';
import { LONGEST_STAY } from '../../../shared/sky/view.ts';
import { changeWind } from '../../../shared/wind/wind.ts';
import { withoutCues } from '../../event/contest.ts';
import { judgeDrawing } from '../../event/drawings.ts';
import { EventClock, followClock } from '../../event/event-clock.ts';
import type { LogEntry } from '../../event/log-entry.ts';
import { type EventRecord, infoOf, stagingOf } from '../../event/record.ts';
import { contestTransition } from '../../show/contest-transition.ts';
import { holdsOf } from '../../show/holds.ts';
import { playerOf } from '../../show/rounds.ts';
import { ShowPlayer } from '../../show/show-player.ts';
import { type Shows, type Transition, nextTransition } from '../../show/transitions.ts';
import { EventSky, type SkyDependencies } from '../../sky/event-sky.ts';
import type { Host } from '../../store/authority.ts';
import type { StoredEvent } from '../../store/event-rows.ts';
import { type Batch, Journal } from '../../store/journal.ts';
import { ATTENDANCE_SECONDS, AttendanceList } from './attendance-list.ts';
import { contestInfoOf } from './contest-info.ts';
import { ContestRecords } from './contest-records.ts';
import type { EventWriter } from './event-writer.ts';
import { GuestRecords } from './guest-records.ts';
import { LoggedNames } from './logged-names.ts';
import { LAUNCHES_CLOSED } from './refusals.ts';

/** A host's change to an event. */
export interface Change extends Pick<Batch, 'writeRows'> {
  readonly record?: Partial<EventRecord>;
  readonly shows?: Shows;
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

/** Seconds by which the sky may be behind the clock, and a transition still count as seen. */
const LONGEST_DELAY = 10;

/** An event's stored state in memory, kept in step with the database. It has no timer: its leader steps it. */
export class HostedEvent {
  readonly writer: EventWriter;
  readonly sky: EventSky;
  readonly journal: Journal;
  readonly guests: GuestRecords;
  readonly attendance: AttendanceList;
  readonly contest: ContestRecords;
  readonly loggedNames: LoggedNames;

  /** A host's change shows in these only once it is on the disk. */
  record: EventRecord;
  shows: Shows;
  info!: EventInfo;

  readonly #onLogged: () => void;
  readonly #clock: EventClock;
  #storedRecord: EventRecord;
  #checkpointAt: number;

  constructor(
    stored: StoredEvent,
    shows: Shows,
    { writer, clock, report, onFired, onLogged }: EventDependencies,
  ) {
    const storedAt = stored.tick / SAMPLES_PER_SECOND;
    const hadGuests = stored.attendance.some(({ leftAt }) => leftAt === undefined);
    this.writer = writer;
    this.record = this.#storedRecord = stored.record;
    this.shows = shows;
    this.guests = new GuestRecords(stored.guests, writer);
    this.contest = new ContestRecords(stored.contest, writer, this.guests);
    this.loggedNames = new LoggedNames(writer);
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
      judgeDrawing: (order) => judgeDrawing(this.record, order),
    });
    this.stage();
  }

  /** The sky time that the clock gives. If the clock has stepped back, a start time that is yet to come moves with it. */
  now(): number {
    const time = this.#clock.now();
    if (!this.sky.isFrozen) this.amend(followClock(this.record, this.#clock.epoch, this.sky.time, time));
    return time;
  }

  /** Makes a change that no host asked for, and stores it afterwards. If it is lost, a restart makes it again. */
  amend(record: EventRecord): void {
    if (record === this.record) return;
    this.journal.append({ entries: this.#stagingEntries(record, this.shows) });
    this.record = record;
    this.stage();
  }

  /**
   * Stores a change and then makes it, or throws and changes nothing. `decide` sees the event as it is by then.
   * The sky is frozen during the write, so that the change takes effect at exactly the tick that is stored.
   */
  change(host: Host, decide: (record: EventRecord, time: number) => Change): Promise<void> {
    return this.#writeAtPresent(async () => {
      const { sky } = this;
      const { time } = sky;
      const { shows = this.shows, wind, writeRows, record: changes } = decide(this.record, time);
      const record = { ...this.record, ...changes };

      const entries = this.#stagingEntries(record, shows);
      // From the next tick, so that what was fired in this one flies as it was worked out.
      const windAt = time + 1 / SAMPLES_PER_SECOND;
      if (wind) entries.push({ kind: 'wind', time: windAt, mean: wind });

      await sky.whileFrozen(
        () => this.journal.commit({ host, record, writeRows }, entries),
        () => {
          if (wind) changeWind(sky.wind, { time: windAt, mean: wind });
          Object.assign(this, { record, shows });
          this.stage();
          if (!this.info.takesLaunches) sky.queues.withdraw(() => true, LAUNCHES_CLOSED);
          sky.queues.reviewDrawings();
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

  /** The log entries for replacing the present record and shows with these. */
  #stagingEntries(record: EventRecord, shows: Shows): LogEntry[] {
    const staging = stagingOf(record, shows.get(record.number)!);
    const before = stagingOf(this.record, this.shows.get(this.record.number)!);
    const isSame = JSON.stringify(staging) === JSON.stringify(before);
    const { time } = this.sky;
    const entries: LogEntry[] = isSame ? [] : [{ kind: 'staging', time, ...staging }];

    const called = record.contest?.round;
    if (!called || called === this.record.contest?.round) return entries;
    const { guest, entry, ...round } = withoutCues(called);
    return [...entries, { kind: 'round', time, round, guest, entry }];
  }

  /** Works out `info` and what the sky is to fire. Call it after a mute or a ban, which a contest must heed. */
  stage(): void {
    const { record, shows, sky } = this;
    const { rehearsal, isFiller } = record;
    const round = record.contest?.round;
    this.info = { ...infoOf(record, shows), contest: contestInfoOf(record, this.guests) };
    const show = shows.get((rehearsal ?? record).number)!;
    const [next] = [
      contestTransition(record, shows, (id) => this.contest.entryWithId(id), sky.time),
      nextTransition(record, shows, sky.time),
    ]
      .filter((transition) => transition !== undefined)
      .toSorted((a, b) => a.time - b.time);

    sky.queues.hold(holdsOf(record, shows, sky.time));
    sky.play(
      round
        ? playerOf(round, sky.physics)
        : new ShowPlayer(show, asRehearsed(this.info), rehearsal ? { isRehearsal: true } : { isFiller }),
      next && { time: next.time, run: () => this.amend({ ...record, ...this.#changesOf(next) }) },
    );
  }

  #changesOf({ changes, ifMissed = changes }: Transition): Partial<EventRecord> {
    return this.#clock.now() - this.sky.time > LONGEST_DELAY ? ifMissed : changes;
  }
}
