import type { Vec3 } from '../../shared/math/vector.ts';
import type { EventInfo } from '../../shared/protocol/event-info.ts';
import { refusal } from '../../shared/protocol/messages.ts';
import { type Schedule, scheduleOf } from '../../shared/show/schedule.ts';
import type { Show } from '../../shared/show/show.ts';
import { SAMPLES_PER_SECOND } from '../../shared/sky/track.ts';
import { LONGEST_STAY } from '../../shared/sky/view.ts';
import { changeWind } from '../../shared/wind/wind.ts';
import { type Clerk, EventSky } from '../sky/event-sky.ts';
import { Programme } from '../sky/programme.ts';
import { NotLeading, type StoredEvent, saveEvent } from '../store/event-rows.ts';
import type { Database } from '../store/schema.ts';
import { Chat } from './chat.ts';
import type { Door } from './door.ts';
import { Journal } from './journal.ts';
import { type EventRecord, type LogEntry, infoOf, physicsOf, stagingOf } from './record.ts';
import { Roster } from './roster.ts';

/** What a host asks for. */
export interface Change {
  readonly record?: Partial<EventRecord>;
  readonly show?: Show;
  readonly wind?: Vec3;
}

/** What an event needs of its office. */
export interface Surroundings extends Pick<Clerk, 'tell'> {
  readonly db: Database;
  readonly clock: () => number;
  /** This process, where others share the database. */
  readonly leader?: string;
  /** Closes a guest's connections with this code. */
  dismiss(guest: string, code: number): void;
  onLogged(): void;
  /** A write found that the event is no longer this process's to write. */
  onDeposed(): void;
}

/** An event in memory. It has no timer: its office brings it up to date. */
export class HostedEvent {
  readonly db: Database;
  readonly sky: EventSky;
  readonly door: Door;
  readonly journal: Journal;
  readonly roster = new Roster();
  readonly chat = new Chat();
  readonly dismiss: Surroundings['dismiss'];

  /** These change only once the change is on the disk. */
  record: EventRecord;
  show: Show;
  revision: number;
  schedule: Schedule;
  info!: EventInfo;

  constructor(
    stored: StoredEvent,
    door: Door,
    { db, clock, leader, tell, dismiss, onLogged, onDeposed }: Surroundings,
  ) {
    const { record, show } = stored;
    this.db = db;
    this.dismiss = dismiss;
    this.door = door;
    this.record = record;
    this.show = show;
    this.revision = stored.revision;
    this.schedule = scheduleOf(show, physicsOf(record));

    this.journal = new Journal(
      stored.nextSeq,
      () => this.sky.progress,
      async (changes) => {
        const forgetBefore = record.isFiller
          ? changes.tick / SAMPLES_PER_SECOND - 2 * LONGEST_STAY
          : undefined;
        try {
          await saveEvent(db, record.code, { ...changes, leader, forgetBefore });
        } catch (error) {
          if (error instanceof NotLeading) onDeposed();
          throw error;
        }
        if (changes.entries.length > 0) onLogged();
      },
    );
    this.sky = new EventSky(stored, clock, {
      keep: (keeping, onKept) => this.journal.append(keeping, onKept),
      tell,
      isSigned: ({ guest }) => !door.marks.get(guest)?.isMuted,
    });
    this.#stage();
  }

  /**
   * Stores a change and then makes it, or throws and changes nothing. `decide` sees the event as it is by then.
   * The sky stands still for the write, so that the change holds from the very tick that the database says.
   */
  change(decide: (record: EventRecord, time: number) => Change): Promise<void> {
    return this.journal.inTurn(async () => {
      const { sky } = this;
      sky.catchUp();
      const { time } = sky;
      const { show = this.show, wind, record: changes } = decide(this.record, time);
      const record = { ...this.record, ...changes };
      const revision = this.revision + Number(show !== this.show);

      const entries: LogEntry[] = [];
      const staging = stagingOf(record, show);
      if (JSON.stringify(staging) !== JSON.stringify(stagingOf(this.record, this.show)))
        entries.push({ kind: 'staging', time, ...staging });
      // From the next tick, so that what was fired in this one flies as it was worked out.
      const windAt = time + 1 / SAMPLES_PER_SECOND;
      if (wind) entries.push({ kind: 'wind', time: windAt, mean: wind });

      await sky.whileStill(
        () =>
          this.journal.commit({ record, show: show === this.show ? undefined : { show, revision } }, entries),
        () => {
          if (wind) changeWind(sky.wind, { time: windAt, mean: wind });
          if (show !== this.show) this.schedule = scheduleOf(show, sky.physics);
          Object.assign(this, { record, show, revision });
          this.#stage();
          if (!this.info.takesLaunches) sky.withdraw(() => true, LAUNCHES_CLOSED);
        },
      );
    });
  }

  /** Brings the stored log up to the present. */
  flush(): Promise<void> {
    return this.journal.inTurn(() => {
      this.sky.catchUp();
      return this.journal.commit();
    });
  }

  #stage(): void {
    const { record } = this;
    this.info = infoOf(record, this.show);
    this.sky.play(new Programme(this.schedule, this.info, record.isFiller));
  }
}

export const LAUNCHES_CLOSED = refusal('launches-closed', 'The host has closed the launches.');
