import {
  LAUNCH_UPDATE,
  type LaunchUpdate,
  TURNS,
  type TurnNews,
  refusal,
} from '../../shared/protocol/messages.ts';
import type { Ticket } from '../sky/launch-queue.ts';
import type { Visitor } from './visitor.ts';

/** Of one connection. Only while an event has no leader do more than a few go unanswered. */
const MOST_UNANSWERED = 64;

interface Asked {
  readonly ticket: Ticket;
  readonly requestId?: number;
}

export function answer(visitor: Visitor, update: LaunchUpdate, requestId?: number): void {
  visitor.send(LAUNCH_UPDATE, requestId === undefined ? update : { ...update, requestId });
}

/** The orders that a branch has passed to the office, until their last word has gone back to who asked. */
export class Orders {
  readonly #pass: (ticket: Ticket) => void;
  readonly #asked = new Map<Visitor, Asked[]>();

  constructor(pass: (ticket: Ticket) => void) {
    this.#pass = pass;
  }

  place(visitor: Visitor, ticket: Ticket, requestId?: number): void {
    const asked = this.#asked.get(visitor) ?? [];
    if (asked.length >= MOST_UNANSWERED)
      return answer(
        visitor,
        refusal('too-frequent', 'Wait for the answers to your other orders.'),
        requestId,
      );
    this.#asked.set(visitor, [...asked, { ticket, requestId }]);
    this.#pass(ticket);
  }

  /** The office takes no order twice, so this is safe whether or not they reached it. */
  resend(): void {
    for (const { ticket } of [...this.#asked.values()].flat()) this.#pass(ticket);
  }

  /** `visitors` are the guest's. */
  hear(news: TurnNews, visitors: Iterable<Visitor>): void {
    const isAnswered = ({ ticket }: Asked) => ticket.key === news.key;
    for (const visitor of visitors) {
      const asked = this.#asked.get(visitor) ?? [];
      for (const { requestId } of asked.filter(isAnswered)) answer(visitor, news.update, requestId);

      if (!asked.some(isAnswered)) {
        if (visitor.followsTurns) visitor.send(TURNS, news);
      } else if (news.update.status !== 'queued') {
        this.#asked.set(
          visitor,
          asked.filter((other) => !isAnswered(other)),
        );
      }
    }
  }

  /** Gives the keys of what it had waiting. */
  forget(visitor: Visitor): string[] {
    const keys = (this.#asked.get(visitor) ?? []).map(({ ticket }) => ticket.key);
    this.#asked.delete(visitor);
    return keys;
  }
}
