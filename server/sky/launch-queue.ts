import type { Order } from '../../shared/effects/order.ts';
import type { Vec3 } from '../../shared/math/vector.ts';
import { type LaunchUpdate, type Refusal, refusal } from '../../shared/protocol/messages.ts';
import { SAMPLES_PER_SECOND } from '../../shared/sky/track.ts';
import type { Gate } from './gates.ts';

export const QUEUE_LIMIT = 100;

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

interface Entry {
  readonly ticket: Ticket;
  /** Its guest hears of their place only once that is stored. */
  isKept: boolean;
  told?: { readonly position: number; readonly tick: number };
}

/** First come, first served, and one place a guest, so that nobody can crowd the others out. */
export class LaunchQueue {
  readonly #gate: Gate;
  readonly #tell: (ticket: Ticket, update: LaunchUpdate) => void;
  readonly #waiting = new Map<string, Entry>();
  #hasNews = false;

  constructor(gate: Gate, tell: (ticket: Ticket, update: LaunchUpdate) => void) {
    this.#gate = gate;
    this.#tell = tell;
  }

  add(ticket: Ticket): Refusal | undefined {
    if (this.#waiting.has(ticket.guest))
      return refusal('already-queued', 'You already have one waiting for its turn.');
    if (this.#waiting.size >= QUEUE_LIMIT)
      return refusal('queue-full', 'The queue is full. Try again in a little while.');
    this.#waiting.set(ticket.guest, { ticket, isKept: false });
    return undefined;
  }

  holds(ticket: Ticket): boolean {
    return this.#waiting.get(ticket.guest)?.ticket === ticket;
  }

  /** Call once its place is stored. */
  confirm(ticket: Ticket): void {
    if (this.holds(ticket)) this.#hasNews = this.#waiting.get(ticket.guest)!.isKept = true;
  }

  get waiting(): Waiting[] {
    return [...this.#waiting.values()].map(({ ticket, told }) => ({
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
    for (const { ticket } of this.#waiting.values()) {
      if (!this.#tryToPass(ticket.order, tick)) return;
      this.#hasNews = this.#waiting.delete(ticket.guest);
      yield ticket;
    }
  }

  /** Lets an order through that has no ticket, if that holds nobody up. */
  slipIn(order: Order, tick: number): boolean {
    return this.#waiting.size === 0 && this.#tryToPass(order, tick);
  }

  /** Tells each guest whose position, or whose foreseen time, has changed. */
  announce(tick: number): void {
    if (!this.#hasNews) return;
    this.#hasNews = false;

    const future = this.#gate.copy();
    let position = 0;
    for (const entry of this.#waiting.values()) {
      tick = future.opensFor(entry.ticket.order, tick);
      future.pass(entry.ticket.order, tick);
      position++;
      if (!entry.isKept || (entry.told?.position === position && entry.told.tick === tick)) continue;
      entry.told = { position, tick };
      this.#tell(entry.ticket, { status: 'queued', position, time: tick / SAMPLES_PER_SECOND });
    }
  }

  #tryToPass(order: Order, tick: number): boolean {
    if (this.#gate.opensFor(order, tick) > tick) return false;
    this.#gate.pass(order, tick);
    return true;
  }
}
