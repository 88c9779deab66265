import {
  type LaunchRequest,
  type LaunchUpdate,
  type Tagged,
  type TurnNews,
  refusal,
} from '../../shared/protocol/messages.ts';
import { randomId } from './random-id.ts';

const CUT_OFF = refusal('connection-lost', 'The connection was lost before this launch was confirmed.');

interface Unanswered {
  readonly message: Tagged<LaunchRequest>;
  onUpdate(update: LaunchUpdate): void;
}

/** A guest's orders that are not yet launched or refused. Each has a key, so sending one again can never fire it twice. */
export class Orders {
  readonly #own = new Map<number, Unanswered>();
  /** By key: those that wait in a queue, and were sent from another page or before a reload. */
  readonly #others = new Map<string, TurnNews>();
  readonly #listeners = new Set<(news: TurnNews) => void>();
  #nextRequestId = 1;

  get messages(): Tagged<LaunchRequest>[] {
    return [...this.#own.values()].map(({ message }) => message);
  }

  /** Gives the message to send. */
  add(request: LaunchRequest, onUpdate: Unanswered['onUpdate']): Tagged<LaunchRequest> {
    const requestId = this.#nextRequestId++;
    const message = { ...request, key: request.key ?? randomId(8), requestId };
    this.#own.set(requestId, { message, onUpdate });
    return message;
  }

  onOthers(listener: (news: TurnNews) => void): () => void {
    this.#listeners.add(listener);
    this.#others.forEach(listener);
    return () => this.#listeners.delete(listener);
  }

  receiveOwn({ requestId = 0, ...update }: Tagged<LaunchUpdate>): void {
    const order = this.#own.get(requestId);
    if (update.status !== 'queued') this.#own.delete(requestId);
    order?.onUpdate(update);
  }

  /** Another page's order that was refused at once is not reported. */
  receiveOther(news: TurnNews): void {
    const wasWaiting = this.#others.delete(news.key);
    if (news.update.status === 'queued') this.#others.set(news.key, news);
    if (wasWaiting || news.update.status !== 'refused')
      for (const listener of this.#listeners) listener(news);
  }

  /** After a reconnection the server reports those that still wait. */
  forgetOthers(): void {
    for (const news of this.#others.values()) this.receiveOther({ ...news, update: CUT_OFF });
  }

  giveUp(): void {
    for (const requestId of this.#own.keys()) this.receiveOwn({ ...CUT_OFF, requestId });
  }
}
