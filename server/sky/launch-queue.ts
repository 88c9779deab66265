import type { Vec3 } from '../../shared/math/vector.ts';
import { type LaunchUpdate, type Refusal, refusal } from '../../shared/protocol/messages.ts';
import type { Order } from '../../shared/sky/order.ts';
import { SAMPLES_PER_SECOND } from '../../shared/sky/track.ts';
import type { Gate } from './gates.ts';

export const QUEUE_LIMIT = 100;

export const QUEUE_FULL = refusal('queue-full', 'The queue is full. Try again in a little while.');

/** A guest's order, as plain JSON. */
export interface Ticket {
  readonly guest: string;
  /** With the guest, it tells this order from every other. */
  readonly key: string;
  readonly order: Order;
  /** Of a mortar beside the guest. */
  readonly origin?: Vec3;
}

/** A ticket as it is stored: waiting, or with its last word. */
export interface Turn {
  readonly ticket: Ticket;
  /** Sky time of the asking, or of the last word. */
  readonly time: number;
  readonly outcome?: LaunchUpdate;
}

export const idOf = ({ guest, key }: Pick<Ticket, 'guest' | 'key'>): string => `${guest} ${key}`;

export interface Waiting {
  readonly ticket: Ticket;
  /** Sky time for which its firing is foreseen. */
  readonly time: number;
}

/** What is known of a guest who has no connection. */
export interface Absence {
  /** They were connected for only a moment. */
  readonly wasBrief: boolean;
  readonly address?: string;
}

export interface QueueListener {
  tell(ticket: Ticket, update: LaunchUpdate): void;
  /** Gives nothing for a guest who is present. */
  absenceOf(guest: string): Absence | undefined;
}

interface Entry {
  readonly ticket: Ticket;
  /** Its guest hears of their place only once that is stored. */
  isKept: boolean;
  /** It stands behind the orders of present guests, until its own guest is back. */
  givesWay: boolean;
  told?: { readonly position: number; readonly tick: number };
}

/**
 * First come, first served, and one place a guest. An absent guest's order lets those of present guests go first, and
 * has its old place again when they return. It steps back only when another order comes, or its turn does, so that a
 * connection that flickers moves nobody's countdown.
 */
export class LaunchQueue {
  readonly #gate: Gate;
  readonly #listener: QueueListener;
  /** By guest, in the order of asking. */
  readonly #waiting = new Map<string, Entry>();
  #hasNews = false;

  constructor(gate: Gate, listener: QueueListener) {
    this.#gate = gate;
    this.#listener = listener;
  }

  /** In a full queue, the order takes the place of an absent guest's, which is then `displaced`. */
  add(ticket: Ticket): { refused?: Refusal; displaced?: Ticket } {
    if (this.#waiting.has(ticket.guest))
      return { refused: refusal('already-queued', 'You already have one waiting for its turn.') };

    const absent = [...this.#waiting.values()].filter((entry) => this.#isAbsent(entry));
    const isFull = this.#waiting.size >= QUEUE_LIMIT;
    if (isFull && absent.length === 0) return { refused: QUEUE_FULL };

    const displaced = isFull ? this.#leastLikelyToReturn(absent) : undefined;
    if (displaced) this.#waiting.delete(displaced.guest);
    for (const entry of absent) this.#hasNews = entry.givesWay = true;
    this.#waiting.set(ticket.guest, { ticket, isKept: false, givesWay: false });
    return { displaced };
  }

  /** Puts a stored order back, behind those restored before it. */
  restore(ticket: Ticket): void {
    this.#waiting.set(ticket.guest, { ticket, isKept: true, givesWay: false });
    this.#hasNews = true;
  }

  holds(ticket: Ticket): boolean {
    return this.#waiting.get(ticket.guest)?.ticket === ticket;
  }

  /** Call once its place is stored. */
  confirm(ticket: Ticket): void {
    if (this.holds(ticket)) this.#hasNews = this.#waiting.get(ticket.guest)!.isKept = true;
  }

  /** Call when a guest connects. */
  welcomeBack(guest: string): void {
    const entry = this.#waiting.get(guest);
    if (!entry?.givesWay) return;
    entry.givesWay = false;
    this.#hasNews = true;
  }

  /** The next to fire is first. */
  get waiting(): Waiting[] {
    return this.#inFiringOrder().map(({ ticket, told }) => ({
      ticket,
      time: (told?.tick ?? 0) / SAMPLES_PER_SECOND,
    }));
  }

  /** Gives those that it took out. */
  remove(matches: (ticket: Ticket) => boolean): Ticket[] {
    const removed = this.waiting.map(({ ticket }) => ticket).filter(matches);
    for (const { guest } of removed) this.#hasNews = this.#waiting.delete(guest);
    return removed;
  }

  /** Call when the gate's future is no longer what the guests were told. */
  reconsider(): void {
    this.#hasNews = true;
  }

  /** Takes out those whose turn has come. */
  *due(tick: number): Generator<Ticket> {
    for (;;) {
      const [next, ...others] = this.#inFiringOrder();
      if (!next || this.#gate.opensFor(next.ticket.order, tick) > tick) return;
      this.#hasNews = true;
      if (!next.givesWay && this.#isAbsent(next) && others.some((other) => !this.#isAbsent(other))) {
        next.givesWay = true;
        continue;
      }
      this.#gate.pass(next.ticket.order, tick);
      this.#waiting.delete(next.ticket.guest);
      yield next.ticket;
    }
  }

  /** Lets an order through that has no ticket, if that holds nobody up. */
  slipIn(order: Order, tick: number): boolean {
    if (this.#waiting.size > 0 || this.#gate.opensFor(order, tick) > tick) return false;
    this.#gate.pass(order, tick);
    return true;
  }

  /** Tells each guest whose position, or whose foreseen time, has changed. */
  announce(tick: number): void {
    if (!this.#hasNews) return;
    this.#hasNews = false;

    const future = this.#gate.copy();
    let position = 0;
    for (const entry of this.#inFiringOrder()) {
      tick = future.opensFor(entry.ticket.order, tick);
      future.pass(entry.ticket.order, tick);
      position++;
      if (!entry.isKept || (entry.told?.position === position && entry.told.tick === tick)) continue;
      entry.told = { position, tick };
      this.#listener.tell(entry.ticket, { status: 'queued', position, time: tick / SAMPLES_PER_SECOND });
    }
  }

  #isAbsent({ ticket }: Entry): boolean {
    return this.#listener.absenceOf(ticket.guest) !== undefined;
  }

  #inFiringOrder(): Entry[] {
    return [...this.#waiting.values()].toSorted((a, b) => Number(a.givesWay) - Number(b.givesWay));
  }

  /** One who stayed only a moment; of those, one from the address with the most of them; of those, the last to ask. */
  #leastLikelyToReturn(absent: readonly Entry[]): Ticket {
    const all = absent.map(({ ticket }) => ({ ticket, ...this.#listener.absenceOf(ticket.guest)! }));
    const suspects = all.some(({ wasBrief }) => wasBrief) ? all.filter(({ wasBrief }) => wasBrief) : all;
    const counts = new Map<string | undefined, number>();
    for (const { address } of suspects) counts.set(address, (counts.get(address) ?? 0) + 1);
    const most = Math.max(...counts.values());
    return suspects.findLast(({ address }) => counts.get(address) === most)!.ticket;
  }
}
