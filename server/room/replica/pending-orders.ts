import {
  LAUNCH_UPDATE,
  type LaunchUpdate,
  TURNS,
  type TurnNews,
  refusal,
} from '../../../shared/protocol/messages.ts';
import type { Submission } from '../../event/submission.ts';
import type { Connection } from './connection.ts';

/** Of one connection. Only while an event has no leader do more than a few go unanswered. */
const MOST_UNANSWERED = 64;

interface Pending {
  readonly submission: Submission;
  readonly requestId?: number;
}

export function sendLaunchUpdate(connection: Connection, update: LaunchUpdate, requestId?: number): void {
  connection.send(LAUNCH_UPDATE, requestId === undefined ? update : { ...update, requestId });
}

/** The orders that a replica has forwarded to the leader, until their senders have been told the outcome. */
export class PendingOrders {
  readonly #forward: (submission: Submission) => void;
  readonly #pending = new Map<Connection, Pending[]>();

  constructor(forward: (submission: Submission) => void) {
    this.#forward = forward;
  }

  submit(connection: Connection, submission: Submission, requestId?: number): void {
    const pending = this.#pending.get(connection) ?? [];
    if (pending.length >= MOST_UNANSWERED)
      return sendLaunchUpdate(
        connection,
        refusal('too-frequent', 'Wait for the answers to your other orders.'),
        requestId,
      );
    this.#pending.set(connection, [...pending, { submission, requestId }]);
    this.#forward(submission);
  }

  /** The leader accepts no order twice, so this is safe whether or not they reached it. */
  resend(): void {
    for (const { submission } of [...this.#pending.values()].flat()) this.#forward(submission);
  }

  /** `connections` are the guest's. */
  onStatus(news: TurnNews, connections: Iterable<Connection>): void {
    const isAnswered = ({ submission }: Pending) => submission.key === news.key;
    for (const connection of connections) {
      const pending = this.#pending.get(connection) ?? [];
      for (const { requestId } of pending.filter(isAnswered))
        sendLaunchUpdate(connection, news.update, requestId);

      if (!pending.some(isAnswered)) {
        if (connection.followsOrders) connection.send(TURNS, news);
      } else if (news.update.status !== 'queued') {
        this.#pending.set(
          connection,
          pending.filter((other) => !isAnswered(other)),
        );
      }
    }
  }

  /** Gives the keys of its pending orders. */
  forget(connection: Connection): string[] {
    const keys = (this.#pending.get(connection) ?? []).map(({ submission }) => submission.key);
    this.#pending.delete(connection);
    return keys;
  }
}
