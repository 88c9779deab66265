import { type LaunchRequest, type LaunchUpdate, refusal } from '../../shared/protocol/messages.ts';

export const QUEUE_LIMIT = 100;

export interface Ticket {
  readonly guest: string;
  readonly request: LaunchRequest;
  tell(update: LaunchUpdate): void;
}

/** First come, first served, and one place a guest, so that nobody can crowd the others out. */
export class LaunchQueue {
  readonly #waiting = new Map<string, { ticket: Ticket; toldPosition: number }>();

  add(ticket: Ticket): void {
    if (this.#waiting.has(ticket.guest)) {
      ticket.tell(refusal('already-queued', 'You already have a dragon waiting for its turn.'));
    } else if (this.#waiting.size >= QUEUE_LIMIT) {
      ticket.tell(refusal('queue-full', 'The queue is full. Try again in a little while.'));
    } else {
      this.#waiting.set(ticket.guest, { ticket, toldPosition: 0 });
    }
  }

  remove(guest: string): void {
    this.#waiting.delete(guest);
  }

  takeNext(): Ticket | undefined {
    const ticket = this.#waiting.values().next().value?.ticket;
    if (ticket) this.remove(ticket.guest);
    return ticket;
  }

  /** Tells each guest whose position has changed. */
  announce(): void {
    let position = 0;
    for (const entry of this.#waiting.values()) {
      if (entry.toldPosition === ++position) continue;
      entry.toldPosition = position;
      entry.ticket.tell({ status: 'queued', position });
    }
  }
}
