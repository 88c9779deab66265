import { type ChatLine, DISMISSALS } from '../../shared/protocol/messages.ts';
import type { Noise, Notice, Pulse, Setting } from '../event/notices.ts';
import { type Offices, unknownEvent } from '../event/offices.ts';
import { type EventRecord, type NameFilter, nameFilter } from '../event/record.ts';
import { log } from '../operations/log.ts';
import { Refused } from '../refused.ts';
import { FollowedSky } from '../sky/followed-sky.ts';
import type { FlownSky } from '../sky/sky-flight.ts';
import { loadRecord } from '../store/event-rows.ts';
import { Orders } from './orders.ts';
import type { Visitor } from './visitor.ts';

/** Milliseconds between pulses to the office. */
const PULSE = 250;

/** Well under a sample's length, so that each sample goes out promptly. */
const POLL_MILLISECONDS = 5;

/** Milliseconds. Rooms publish at each tick and each launch, and this often while the sky stands still. */
const LONGEST_LULL = 125;

/** Milliseconds of one turn of the event loop that the rooms may take. */
const LONGEST_PUBLISHING = 15;

export interface BranchRoom {
  /** Sends its guests what is new. */
  publish(): void;
}

/**
 * One process's part of an event: its rooms, their guests, and a picture of the event for them to show. It keeps
 * in step with the office by pulses, and after any loss reports afresh. Meanwhile the sky flies on.
 */
export class Branch {
  readonly code: string;
  record!: EventRecord;
  sky!: FlownSky;
  setting!: Setting;
  shownName!: NameFilter;
  muted!: ReadonlySet<string>;
  chat: readonly ChatLine[] = [];
  crowd = { guests: 0, clapping: 0, cheering: 0 };
  /** Since the last pulse. */
  reactions: Noise = { clapping: 0, cheering: 0 };
  readonly orders = new Orders((ticket) => this.send(this.offices.ask(this.code, 'launch', ticket)));
  readonly offices: Offices;

  readonly #rooms: BranchRoom[] = [];
  /** By guest. */
  readonly #visitors = new Map<string, Set<Visitor>>();
  readonly #stops: (() => void)[] = [];
  #isInStep = false;
  #isPulsing = false;
  #isPublishing = false;
  #isClosed = false;
  #published = { time: -1, newest: 0, at: 0 };
  #received = 0;

  constructor(offices: Offices, code: string) {
    this.offices = offices;
    this.code = code;
  }

  async open(): Promise<void> {
    this.#stops.push(
      this.offices.onNotices(this.code, (notices) => {
        this.#received++;
        this.#hear(notices);
      }),
    );
    await this.#attend();
    const timers = [
      setInterval(() => void this.#pulse(), PULSE),
      setInterval(() => void this.#poll(), POLL_MILLISECONDS),
    ];
    this.#stops.push(() => timers.forEach(clearInterval));
  }

  close(): void {
    this.#isClosed = true;
    for (const stop of this.#stops) stop();
    this.send(this.offices.ask(this.code, 'depart', this.offices.self));
  }

  /** Gives the function that takes it out again. */
  add(room: BranchRoom): () => void {
    this.#rooms.push(room);
    return () => this.#rooms.splice(this.#rooms.indexOf(room), 1);
  }

  /** Throws the door's refusal. Either way, call `leave` for it in the end. */
  async enter(visitor: Visitor): Promise<void> {
    const { line } = visitor;
    this.#visitors.set(line.guest, (this.#visitors.get(line.guest) ?? new Set()).add(visitor));
    await this.offices.ask(this.code, 'enter', this.offices.self, line);
    visitor.isJoining = false;
  }

  /** One who means to leave takes their orders back. One who is cut off keeps their places. */
  leave(visitor: Visitor, isMeant: boolean): void {
    const { line } = visitor;
    const others = this.#visitors.get(line.guest);
    if (others?.delete(visitor) && others.size === 0) this.#visitors.delete(line.guest);
    const keys = this.orders.forget(visitor);
    this.send(this.offices.ask(this.code, 'leave', line, isMeant ? keys : []));
  }

  /** For a task whose loss the next `attend` makes good. */
  send(task: Promise<unknown>): void {
    task.catch(() => (this.#isInStep = false));
  }

  #everyone(): Visitor[] {
    return [...this.#visitors.values()].flatMap((visitors) => [...visitors]);
  }

  async #attend(): Promise<void> {
    const { offices, code } = this;
    const record = this.record ?? (await loadRecord(offices.storage.db, code));
    if (!record) throw unknownEvent();
    this.record = record;

    this.#isInStep = true;
    this.#received = 0;
    const linesOf = (isJoining: boolean) =>
      this.#everyone().flatMap((visitor) => (visitor.isJoining === isJoining ? visitor.line : []));
    const { notices, time } = await offices.ask(code, 'attend', offices.self, linesOf(false), linesOf(true));
    this.#hear(notices);
    const sky = offices.here(code)?.event.sky ?? (await FollowedSky.open(offices.storage.db, record, time));
    await sky.catchUp.reachPresent();
    this.sky = sky;

    this.orders.resend();
    for (const { line, followsTurns } of this.#everyone())
      if (followsTurns) this.send(offices.ask(code, 'retell', line.guest));
  }

  async #pulse(): Promise<void> {
    // Should Redis be away, the log still comes, only later.
    this.#readLog();
    if (this.#isPulsing) return;
    this.#isPulsing = true;
    try {
      const { reactions } = this;
      this.reactions = { clapping: 0, cheering: 0 };
      const pulse = await this.offices.ask(this.code, 'pulse', this.offices.self, reactions);
      if (pulse) this.#hearPulse(pulse);
      if (this.#isClosed || (pulse && pulse.sent <= this.#received && this.#isInStep)) return;
      await this.#attend();
      log.info({ event: this.code }, "Back in step with the event's leader");
    } catch (error) {
      this.#isInStep = false;
      if (error instanceof Refused && error.status === 404)
        this.#hear([{ kind: 'dismissal', code: DISMISSALS.ended }]);
    } finally {
      this.#isPulsing = false;
    }
  }

  #hearPulse({ time, guests, clapping, cheering }: Pulse): void {
    if (this.sky instanceof FollowedSky) this.sky.hearTime(time);
    this.crowd = { guests, clapping: Math.round(clapping), cheering: Math.round(cheering) };
  }

  #readLog(): void {
    if (this.sky instanceof FollowedSky) this.sky.read();
  }

  #hear(notices: readonly Notice[]): void {
    for (const notice of notices) {
      switch (notice.kind) {
        case 'setting':
          this.setting = notice.setting;
          this.shownName = nameFilter(notice.setting);
          this.muted = new Set(notice.setting.muted);
          break;
        case 'chat':
          this.chat = notice.lines;
          break;
        case 'log-grew':
          this.#readLog();
          break;
        case 'turn':
          this.orders.hear(notice.news, this.#visitors.get(notice.guest) ?? []);
          break;
        case 'dismissal':
          for (const visitor of notice.guest ? (this.#visitors.get(notice.guest) ?? []) : this.#everyone())
            visitor.close(notice.code);
      }
    }
  }

  /**
   * One room in each turn of the event loop, so that a crowd never holds it up. When other work takes long between two
   * turns, the rooms then get as long. They take turns to be first.
   */
  async #poll(): Promise<void> {
    if (this.#isPublishing) return;
    const isCurrent = this.sky.catchUp.keepUp();
    // A launch that is being stored is worth a few milliseconds' wait, or it would miss this tick's patch.
    const { time, flights } = this.sky;
    const newest = flights.at(-1)?.launch.id ?? 0;
    const hasNews = time !== this.#published.time || newest > this.#published.newest;
    const isDue = isCurrent && hasNews && flights.every(({ isShown }) => isShown);
    if (!isDue && performance.now() < this.#published.at + LONGEST_LULL) return;
    this.#published = { time, newest, at: performance.now() };

    this.#isPublishing = true;
    this.#rooms.push(...this.#rooms.splice(0, 1));
    let yieldAt = 0;
    for (const room of this.#rooms.slice()) {
      room.publish();
      const now = performance.now();
      if (now < yieldAt) continue;
      await new Promise(setImmediate);
      yieldAt = performance.now() + Math.min(performance.now() - now, LONGEST_PUBLISHING);
    }
    this.#isPublishing = false;
  }
}
