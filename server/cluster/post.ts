import { log } from '../operations/log.ts';
import { Refused } from '../refused.ts';
import type { RedisLink } from './redis.ts';

/** A question has a `from` and an `id`, and its answer that `id` alone. News has neither. */
interface Letter {
  readonly from?: string;
  readonly id?: number;
  readonly body?: unknown;
  readonly refusal?: { readonly status: number; readonly reason: string };
}

export interface Recipient<Question, News> {
  answer(question: Question): Promise<unknown>;
  hear(news: News): void;
}

/** Milliseconds. Longer than a write may take. */
const PATIENCE = 10_000;

const channelOf = (process: string) => `enryu:${process}`;

export const unavailable = (): Refused =>
  new Refused(503, 'The event is between two servers just now. Try again in a moment.');

/** Letters between processes, over Colyseus's presence. Those from one sender arrive in order, or not at all. */
export class Post<Question, News> {
  readonly #redis: RedisLink;
  readonly #self: string;
  readonly #awaited = new Map<number, { readonly to: string; settle(letter?: Letter): void }>();
  #nextId = 1;

  constructor(redis: RedisLink, self: string) {
    this.#redis = redis;
    this.#self = self;
    redis.onReturn(() => this.giveUp(() => true));
  }

  async open(recipient: Recipient<Question, News>): Promise<void> {
    await this.#redis.presence.subscribe(channelOf(this.#self), (letter: Letter) => {
      const { from, id, body } = letter;
      if (id === undefined) return recipient.hear(body as News);
      if (from === undefined) return this.#awaited.get(id)?.settle(letter);
      recipient.answer(body as Question).then(
        (answer) => this.#send(from, { id, body: answer }),
        (error: unknown) => this.#send(from, { id, refusal: refusalOf(error) }),
      );
    });
  }

  tell(to: string, news: News): void {
    this.#send(to, { body: news });
  }

  /** Rejects with the other's refusal, or with 503 if no answer comes. */
  ask(to: string, question: Question, patience = PATIENCE): Promise<unknown> {
    if (!this.#redis.isUp) return Promise.reject(unavailable());
    const id = this.#nextId++;

    return new Promise((resolve, reject) => {
      const settle = (letter?: Letter) => {
        clearTimeout(timer);
        this.#awaited.delete(id);
        if (!letter) reject(unavailable());
        else if (letter.refusal) reject(new Refused(letter.refusal.status, letter.refusal.reason));
        else resolve(letter.body);
      };
      const timer = setTimeout(settle, patience);
      this.#awaited.set(id, { to, settle });
      this.#send(to, { from: this.#self, id, body: question });
    });
  }

  /** Stops waiting for answers that will not come. */
  giveUp(isGone: (process: string) => boolean): void {
    for (const { to, settle } of this.#awaited.values()) if (isGone(to)) settle();
  }

  #send(to: string, letter: Letter): void {
    if (this.#redis.isUp) this.#redis.presence.publish(channelOf(to), letter).catch(() => {});
  }
}

function refusalOf(error: unknown): Letter['refusal'] {
  if (error instanceof Refused) return { status: error.status, reason: error.message };
  log.error({ err: error }, 'A request from another process failed');
  return { status: 500, reason: 'The server could not do this.' };
}
