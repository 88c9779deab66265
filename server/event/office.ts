import type { Pairing } from '../../shared/protocol/company.ts';
import type { ConsoleView, HostAction } from '../../shared/protocol/host.ts';
import { type ChatAnswer, DISMISSALS, refusal } from '../../shared/protocol/messages.ts';
import type { Show } from '../../shared/show/show.ts';
import type { EventLinks } from '../../shared/site/event-links.ts';
import { uptime } from '../allowance.ts';
import { meters } from '../operations/metrics.ts';
import { Refused } from '../refused.ts';
import { type StoredEvent, deleteEvent } from '../store/event-rows.ts';
import { deleteMusicBut } from '../store/music-rows.ts';
import type { Storage } from '../store/open.ts';
import type { Ticket } from '../sky/launch-queue.ts';
import { Branches } from './branches.ts';
import type { Door, Knock } from './door.ts';
import { GuestDesk } from './guest-desk.ts';
import { type Outcome, act } from './host-actions.ts';
import { HostedEvent } from './hosted-event.ts';
import type { Host } from './hosts.ts';
import type { Noise, Notice, Pulse } from './notices.ts';
import { Pairings } from './pairings.ts';
import { type EventRecord, nameRuleOf } from './record.ts';
import type { Line } from './roster.ts';
import { consoleView } from './views.ts';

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

/** Milliseconds after which an upload that never ended no longer holds up the next. */
const LONGEST_UPLOAD = 6 * 60_000;

const WITHDRAWN = refusal('withdrawn', 'The order was taken back.');

/**
 * All that can be asked of an event. It lives in the one process that leads the event, and the others ask by
 * post, so every argument and answer is plain JSON. It has a timer only while some process has rooms.
 */
export class Office {
  readonly event: HostedEvent;

  readonly #premises: Premises;
  readonly #branches: Branches;
  readonly #desk: GuestDesk;
  readonly #pairings = new Pairings();
  #told: Partial<Pick<HostedEvent, 'info'> & Pick<Door, 'muted'> & Pick<HostedEvent['chat'], 'shown'>> = {};
  #timer: NodeJS.Timeout | undefined;
  #uploadUntil = 0;

  constructor(stored: StoredEvent, door: Door, premises: Premises) {
    const branches = (this.#branches = new Branches(premises.deliver));
    this.#premises = premises;
    this.event = new HostedEvent(stored, door, {
      ...premises,
      db: premises.storage.db,
      tell: (ticket, update) => this.#desk.hear(ticket, update),
      dismiss: (guest, code) => {
        this.event.sky.withdraw((ticket) => ticket.guest === guest, WITHDRAWN);
        branches.send({ kind: 'dismissal', code, guest });
      },
      onLogged: () => branches.send({ kind: 'log-grew' }),
      onDeposed: () => this.close(),
    });
    this.#desk = new GuestDesk(this.event, stored.turns, ({ guest, key, order }, update) =>
      branches.send(
        { kind: 'turn', guest, news: { key, order, update } },
        this.event.roster.processesOf(guest),
      ),
    );
  }

  get isIdle(): boolean {
    return this.#branches.size === 0 && !this.event.journal.trouble;
  }

  close(): void {
    this.#branches.clear();
    this.#keepTime();
    this.#premises.onClosed();
  }

  /** A branch reports all its lines, at first and after any loss. Gives what it must know to begin with. */
  attend(process: string, lines: readonly Line[]): Notice[] {
    this.event.roster.forget(process);
    this.#branches.add(process);
    this.#keepTime();
    for (const line of lines) this.enter(process, line);
    return [this.#setting(), { kind: 'chat', lines: this.event.chat.shown }];
  }

  depart(process: string): void {
    this.event.roster.forget(process);
    this.#branches.delete(process);
    this.#keepTime();
  }

  /** Gives nothing to a branch that it does not know. */
  pulse(process: string, reactions: Noise): Pulse | undefined {
    const sent = this.#branches.hear(process, reactions);
    return sent === undefined
      ? undefined
      : { sent, guests: this.event.roster.guests.size, ...this.#branches.noise };
  }

  /** Throws the refusal. `room` is the party's, if it has one. */
  async admit(knock: Knock, party?: string): Promise<{ guest: string; room?: string }> {
    const { door, record, roster } = this.event;
    return { guest: await door.admit(record, knock, uptime()), room: party && roster.roomOf(party) };
  }

  gather(party: string, process: string, offered: string, failed?: string): string {
    return this.event.roster.gather(party, process, offered, failed);
  }

  /** Also for a line whose name has changed. */
  enter(process: string, line: Line): void {
    if (!this.#branches.has(process)) return;
    this.event.roster.enter(process, line);
    // A seat is reserved some moments before it is taken.
    if (this.event.door.marks.get(line.guest)?.isBanned)
      this.#branches.send({ kind: 'dismissal', code: DISMISSALS.banned, guest: line.guest });
  }

  /** The orders with these keys are taken back. */
  leave({ id, guest }: Line, keys: readonly string[]): void {
    this.event.roster.leave(id);
    if (keys.length > 0)
      this.event.sky.withdraw((ticket) => ticket.guest === guest && keys.includes(ticket.key), WITHDRAWN);
  }

  /** The answers come as notices. */
  launch(ticket: Ticket): void {
    if (!this.event.door.marks.get(ticket.guest)?.isBanned) this.#desk.launch(ticket);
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

  async act(host: Host, action: HostAction): Promise<Outcome> {
    return (await act(this.event, host, action).finally(() => this.#spreadNews())) ?? {};
  }

  view(host: Host, links: EventLinks): Promise<ConsoleView> {
    return consoleView(this.event, host, links);
  }

  /** `basis` is the revision that it replaces, or * for any. Gives the new one. */
  async saveShow(show: Show, basis: string): Promise<number> {
    const { event } = this;
    let revision = 0;
    await event.change(() => {
      if (basis !== '*' && basis !== `"${event.revision}"`)
        throw new Refused(412, 'Not saved: somebody else has changed the show.');
      revision = event.revision + 1;
      return { show };
    });
    this.#spreadNews();
    return revision;
  }

  beginUpload(): void {
    if (performance.now() < this.#uploadUntil)
      throw new Refused(409, 'Another upload of music is under way.');
    this.#uploadUntil = performance.now() + LONGEST_UPLOAD;
  }

  /** With no `outcome` the old music stays. Gives the address of the music that plays. */
  async endUpload(outcome?: Pick<EventRecord, 'music'>): Promise<string | undefined> {
    const { event } = this;
    try {
      if (outcome) await event.change(() => ({ record: { music: outcome.music } }));
      this.#spreadNews();
      return event.info.music;
    } finally {
      await deleteMusicBut(event.db, event.record.code, event.record.music?.id).catch(() => {});
      this.#uploadUntil = 0;
    }
  }

  /** Brings the stored log up to the present. On a full disk, what was kept can still be watched. */
  flush(): Promise<void> {
    return this.event.flush().catch(() => {});
  }

  async delete(): Promise<void> {
    await this.event.journal.inTurn(() => deleteEvent(this.#premises.storage, this.event.record.code));
    this.#branches.send({ kind: 'dismissal', code: DISMISSALS.ended });
    this.#branches.flush();
    this.close();
  }

  #setting(): Notice {
    const { record, info, door } = this.event;
    return {
      kind: 'setting',
      setting: { ...nameRuleOf(record), title: record.settings.title, info, muted: door.muted },
    };
  }

  #spreadNews(): void {
    const { info, door, chat } = this.event;
    if (info !== this.#told.info || door.muted !== this.#told.muted) this.#branches.send(this.#setting());
    if (chat.shown !== this.#told.shown) this.#branches.send({ kind: 'chat', lines: chat.shown });
    this.#told = { info, muted: door.muted, shown: chat.shown };
  }

  #keepTime(): void {
    const isWatched = this.#branches.size > 0;
    if (isWatched === (this.#timer !== undefined)) return;
    meters.eventsLed.inc(isWatched ? 1 : -1);
    clearInterval(this.#timer);
    this.#timer = isWatched ? setInterval(() => this.#step(), STEP_MILLISECONDS) : undefined;
  }

  #step(): void {
    this.event.sky.catchUp();
    for (const process of this.#branches.silent()) this.depart(process);
  }
}
