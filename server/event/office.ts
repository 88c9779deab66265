import type { Pairing } from '../../shared/protocol/avatars.ts';
import type { ConsoleView } from '../../shared/protocol/host.ts';
import { type ChatAnswer, DISMISSALS, refusal } from '../../shared/protocol/messages.ts';
import type { EventLinks } from '../../shared/site/event-links.ts';
import { uptime } from '../allowance.ts';
import { meters } from '../operations/metrics.ts';
import { Refused } from '../refused.ts';
import { type PreparedShow, prepareShow } from '../show/show-preparation.ts';
import type { Ticket } from '../sky/launch-queue.ts';
import type { Host } from '../store/authority.ts';
import { markDeleted } from '../store/deletion.ts';
import type { StoredEvent } from '../store/event-rows.ts';
import type { Storage } from '../store/open.ts';
import { Branches } from './branches.ts';
import { consoleView } from './console-view.ts';
import type { Knock } from './door.ts';
import { GuestDesk } from './guest-desk.ts';
import type { GuestMarks } from './guest-marks.ts';
import { type EventAction, type Outcome, act } from './host-actions.ts';
import { HostedEvent, LAUNCHES_CLOSED } from './hosted-event.ts';
import { HostingRate } from './hosts.ts';
import { MusicUploads } from './music-uploads.ts';
import type { Noise, Notice, Pulse } from './notices.ts';
import { Pairings } from './pairings.ts';
import { type EventRecord, nameRuleOf } from './record.ts';
import { type Line, Roster } from './roster.ts';

/** What an office needs of its process. */
export interface Premises {
  readonly storage: Storage;
  readonly clock: () => number;
  /** This process, where others share the database. */
  readonly leader?: string;
  deliver(process: string, notices: Notice[]): void;
  /** The event was deleted, or is another process's now. */
  onClosed(): void;
}

/** Well under a sample's length, so that a launch leaves the queue at its tick. */
const STEP_MILLISECONDS = 20;

const WITHDRAWN = refusal('withdrawn', 'The order was taken back.');

/**
 * All that can be asked of an event. It lives in the one process that leads the event, and the others ask by
 * post, so every argument and answer is plain JSON. It has a timer only while some process has rooms.
 */
export class Office {
  readonly event: HostedEvent;

  readonly #premises: Premises;
  readonly #branches: Branches;
  readonly #roster: Roster;
  readonly #desk: GuestDesk;
  readonly #uploads: MusicUploads;
  readonly #pairings = new Pairings();
  readonly #hostingRate = new HostingRate();
  #told: Partial<Pick<HostedEvent, 'info'> & Pick<GuestMarks, 'muted'> & Pick<HostedEvent['chat'], 'shown'>> =
    {};
  #timer: NodeJS.Timeout | undefined;

  constructor(stored: StoredEvent, show: PreparedShow, premises: Premises) {
    const branches = (this.#branches = new Branches(premises.deliver));
    this.#premises = premises;
    const event = (this.event = new HostedEvent(stored, show, {
      ...premises,
      db: premises.storage.db,
      tell: (ticket, update) => this.#desk.hear(ticket, update),
      onFired: (ticket, time) => this.#desk.startCooldown(ticket, time),
      dismiss: (guest, code) => {
        this.event.sky.withdraw((ticket) => ticket.guest === guest, WITHDRAWN);
        branches.send({ kind: 'dismissal', code, guest });
      },
      onLogged: () => branches.send({ kind: 'log-grew' }),
      onDeposed: () => this.close(),
    }));
    this.#roster = new Roster({
      onEntered: ({ guest, name, address }) => {
        event.visits.arrive(guest, name, address, event.sky.time);
        event.sky.welcomeBack(guest);
      },
      onGone: (guest) => event.visits.leave(guest, event.sky.time),
    });
    this.#desk = new GuestDesk(event, stored.turns, ({ guest, key, order }, update) =>
      branches.send({ kind: 'turn', guest, news: { key, order, update } }, this.#roster.processesOf(guest)),
    );
    this.#uploads = new MusicUploads(event);

    // A crash may have come between a host's decision and the write that took these out of the queue.
    event.sky.withdraw(({ guest }) => event.marks.of(guest).isBanned === true, WITHDRAWN);
    event.sky.withdraw(() => !event.info.takesLaunches, LAUNCHES_CLOSED);
  }

  get isIdle(): boolean {
    return this.#branches.size === 0 && !this.event.journal.trouble;
  }

  /** Writes nothing more. */
  close(): void {
    this.event.close();
    this.#branches.clear();
    this.#keepTime();
    this.#premises.onClosed();
  }

  /** Finishes the writes under way, stores who was here and how far the sky has come, and closes. */
  async shutDown(): Promise<void> {
    this.event.sky.catchUp.stop();
    await this.event.inTurn(() => this.#roster.forget());
    await this.flush();
    this.close();
  }

  /**
   * A branch reports all its lines, at first and after any loss. Those in `joining` still await the answer to `enter`.
   * Gives what the branch must know to begin with.
   */
  attend(
    process: string,
    lines: readonly Line[],
    joining: readonly Line[],
  ): { notices: Notice[]; time: number } {
    const { event } = this;
    const { door, marks } = event;
    this.#roster.forget(process);
    this.#branches.add(process);
    this.#keepTime();
    for (const line of [...lines, ...joining.filter(({ guest }) => door.isOpenTo(guest))]) {
      if (marks.of(line.guest).isBanned) event.dismiss(line.guest, DISMISSALS.banned);
      else this.#roster.enter(process, line);
    }

    // The host may have changed who may come while these were out of touch.
    const guests = lines.map(({ guest }) => guest);
    event.inTurn(() => door.keepIn(guests.filter((guest) => !door.isOpenTo(guest)))).catch(() => {});
    return { notices: [this.#setting(), { kind: 'chat', lines: event.chat.shown }], time: event.now() };
  }

  depart(process: string): void {
    this.#roster.forget(process);
    this.#branches.delete(process);
    this.#keepTime();
  }

  /** Gives nothing to a branch that it does not know. */
  pulse(process: string, reactions: Noise): Pulse | undefined {
    const sent = this.#branches.hear(process, reactions);
    return sent === undefined
      ? undefined
      : { sent, time: this.event.now(), guests: this.#roster.guestCount, ...this.#branches.noise };
  }

  /** Throws the refusal. `room` is the party's, if it has one. */
  async admit(knock: Knock, party?: string): Promise<{ guest: string; room?: string }> {
    return { guest: await this.event.door.admit(knock), room: party && this.#roster.roomOf(party) };
  }

  gather(party: string, process: string, offered: string, failed?: string): string {
    return this.#roster.gather(party, process, offered, failed);
  }

  /** A seat is taken some moments after `admit`, so this asks the door again, and throws its refusal. */
  enter(process: string, line: Line): Promise<void> {
    return this.event.inTurn(() => {
      this.event.door.requireOpenTo(line.guest);
      if (this.#branches.has(process)) this.#roster.enter(process, line);
    });
  }

  rename(guest: string, name: string): void {
    this.event.visits.rename(guest, name);
  }

  /** The orders with these keys are taken back. */
  leave({ id, guest }: Line, keys: readonly string[]): Promise<void> {
    if (keys.length > 0)
      this.event.sky.withdraw((ticket) => ticket.guest === guest && keys.includes(ticket.key), WITHDRAWN);
    // In turn, so that it cannot overtake the same line's `enter`.
    return this.event.inTurn(() => this.#roster.leave(id));
  }

  /** The answers come as notices. */
  launch(ticket: Ticket): void {
    if (!this.event.marks.of(ticket.guest).isBanned) this.#desk.launch(ticket);
  }

  retell(guest: string): void {
    this.#desk.retell(guest);
  }

  say(guest: string, text: string, name?: string): ChatAnswer {
    const answer = this.#desk.say(guest, text, name);
    this.#spreadNews();
    return answer;
  }

  offerPairing(guest: string, pairing: Pairing): string {
    return this.#pairings.offer(guest, pairing, uptime());
  }

  async pair(code: string, token: string, address: string): Promise<Pairing> {
    const { guest, pairing } = this.#pairings.take(code, address, uptime());
    await this.event.door.pair(token, guest);
    return pairing;
  }

  async act(host: Host, action: EventAction): Promise<Outcome> {
    this.#spendHostingRate();
    return (await act(this.event, this.#desk, host, action).finally(() => this.#spreadNews())) ?? {};
  }

  view(host: Host, links: EventLinks): Promise<ConsoleView> {
    this.event.checkpoint();
    return consoleView(this.event, this.#desk, host, links);
  }

  /**
   * `show` is what `checkShow` gave, in base 64. `basis` is the revision that it replaces, or * for any.
   * Gives the new revision.
   */
  async saveShow(host: Host, show: string, basis: string): Promise<number> {
    const { event } = this;
    this.#spendHostingRate();
    const gzip = Buffer.from(show, 'base64');
    const prepared = await prepareShow(gzip, event.sky.physics);
    return event.asHost(host, async () => {
      if (basis !== '*' && basis !== `"${event.revision}"`)
        throw new Refused(412, 'Not saved: somebody else has changed the show.');
      await event.change(host, () => ({ show: { prepared, gzip } }));
      this.#spreadNews();
      return event.revision;
    });
  }

  /** Gives the upload's id. */
  beginUpload(host: Host): Promise<string> {
    this.#spendHostingRate();
    return this.#uploads.begin(host);
  }

  /** Gives the address of the music. */
  async commitUpload(host: Host, id: string, music?: EventRecord['music']): Promise<string | undefined> {
    await this.#uploads.commit(host, id, music);
    this.#spreadNews();
    return this.event.info.music;
  }

  endUpload(id: string): Promise<void> {
    return this.#uploads.end(id);
  }

  /** Brings the stored log up to the present. On a full disk, what was kept can still be watched. */
  flush(): Promise<void> {
    return this.event.flush().catch(() => {});
  }

  /** The caller then purges its rows. */
  async delete(host: Host): Promise<void> {
    const { event } = this;
    const { storage, leader } = this.#premises;
    await event.asHost(host, () =>
      event.journal.inTurn(() => markDeleted(storage.db, event.record.code, { leader, host })),
    );
    this.#branches.send({ kind: 'dismissal', code: DISMISSALS.ended });
    this.#branches.flush();
    this.close();
  }

  /** Each process counts requests as they begin. Here they are counted as they act, wherever they came in. */
  #spendHostingRate(): void {
    this.#hostingRate.spend(this.event.record.code);
  }

  #setting(): Notice {
    const { record, info, marks } = this.event;
    return {
      kind: 'setting',
      setting: { ...nameRuleOf(record), title: record.settings.title, info, muted: marks.muted },
    };
  }

  #spreadNews(): void {
    const { info, marks, chat } = this.event;
    if (info !== this.#told.info || marks.muted !== this.#told.muted) this.#branches.send(this.#setting());
    if (chat.shown !== this.#told.shown) this.#branches.send({ kind: 'chat', lines: chat.shown });
    this.#told = { info, muted: marks.muted, shown: chat.shown };
  }

  #keepTime(): void {
    const isWatched = this.#branches.size > 0;
    if (isWatched === (this.#timer !== undefined)) return;
    meters.eventsLed.inc(isWatched ? 1 : -1);
    clearInterval(this.#timer);
    this.#timer = isWatched ? setInterval(() => this.#step(), STEP_MILLISECONDS) : undefined;
  }

  #step(): void {
    this.event.sky.catchUp.keepUp();
    this.event.checkpoint();
    // A step of the clock may have moved the start time.
    this.#spreadNews();
    for (const process of this.#branches.countSilence(STEP_MILLISECONDS)) this.depart(process);
  }
}
