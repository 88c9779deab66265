import { EventEmitter } from 'node:events';
import { Leaders } from '../cluster/leaders.ts';
import { Post, unavailable } from '../cluster/post.ts';
import type { RedisLink } from '../cluster/redis.ts';
import { Refused } from '../refused.ts';
import { prepareShow } from '../show/show-preparation.ts';
import { loadEvent } from '../store/event-rows.ts';
import type { Storage } from '../store/open.ts';
import type { Notice } from './notices.ts';
import { Office } from './office.ts';
import { physicsOf } from './record.ts';
import { newSecret } from './secrets.ts';

type TypingTask = Exclude<keyof Office, 'event' | 'isIdle' | 'close' | 'shutDown'>;

interface Question {
  readonly code: string;
  readonly task: TypingTask;
  /** By position, as an object: JSON would turn a missing member of a list into null. */
  readonly args: Readonly<Record<number, unknown>>;
}

interface News {
  readonly code: string;
  readonly notices: Notice[];
}

interface Held {
  readonly loading: Promise<Office>;
  office?: Office;
  askedAt: number;
}

/** Milliseconds after which an event that nobody is in, or has asked for, leaves memory. */
const IDLE = 10 * 60_000;

export const unknownEvent = (): Refused => new Refused(404, 'No event has this code.');

/** Finds each event's office: in this process, or with Redis in whichever leads the event. */
export class Offices {
  /** This process, for as long as it runs. */
  readonly self = newSecret().slice(0, 12);
  readonly storage: Storage;
  /** Seconds since 1970. It may step either way. */
  readonly clock: () => number;

  readonly #held = new Map<string, Held>();
  readonly #news = new EventEmitter();
  readonly #cluster: { readonly leaders: Leaders; readonly post: Post<Question, News> } | undefined;
  #isClosing = false;

  constructor(storage: Storage, clock: () => number, redis?: RedisLink) {
    this.storage = storage;
    this.clock = clock;
    this.#cluster = redis && {
      leaders: new Leaders(storage.db, this.self),
      post: new Post(redis, this.self),
    };
  }

  async open(): Promise<void> {
    const { leaders, post } = this.#cluster ?? {};
    await post?.open({ answer: (question) => this.#answer(question), hear: (news) => this.#hear(news) });
    await leaders?.start({
      onRoll: (alive) => post!.giveUp((process) => !alive.has(process)),
      onStruckOff: () => this.#closeAll(),
    });
  }

  /** Waits for the writes that are under way, and hands its events on. */
  async close(): Promise<void> {
    this.#isClosing = true;
    const offices = await Promise.all([...this.#held.values()].map(({ loading }) => loading.catch(() => {})));
    await Promise.all(offices.map((office) => office?.shutDown()));
    await this.#cluster?.leaders.stop().catch(() => {});
  }

  /** Errands of one process reach an office in the order in which they were asked. */
  async ask<Name extends TypingTask>(
    code: string,
    task: Name,
    ...args: Parameters<Office[Name]>
  ): Promise<Awaited<ReturnType<Office[Name]>>> {
    const question = { code, task, args: { ...args } };
    const leader = await this.#leaderOf(code);
    try {
      const answer =
        leader === this.self ? this.#answer(question) : this.#cluster!.post.ask(leader, question);
      return (await answer) as Awaited<ReturnType<Office[Name]>>;
    } catch (error) {
      if (error instanceof Refused && error.status === 503) this.#cluster?.leaders.forget(code);
      throw error;
    }
  }

  /** The event's office, if it is open in this process. */
  here(code: string): Office | undefined {
    return this.#held.get(code)?.office;
  }

  /** Calls back with what the event's office sends to this process, until the returned function is called. */
  onNotices(code: string, listener: (notices: Notice[]) => void): () => void {
    this.#news.on(`/${code}`, listener);
    return () => this.#news.off(`/${code}`, listener);
  }

  #hear({ code, notices }: News): void {
    this.#news.emit(`/${code}`, notices);
  }

  async #leaderOf(code: string): Promise<string> {
    if (this.#isClosing) throw unavailable();
    const leader = this.#cluster ? await this.#cluster.leaders.leaderOf(code) : this.self;
    if (!leader) throw unknownEvent();
    return leader;
  }

  async #answer({ code, task, args }: Question): Promise<unknown> {
    if ((await this.#leaderOf(code)) !== this.self || this.#cluster?.leaders.isSure === false)
      throw unavailable();
    const held = this.#held.get(code) ?? this.#load(code);
    held.askedAt = performance.now();
    const office = await held.loading;
    // A sky that has slept takes a while to catch up. Meanwhile its branches must still be heard.
    if (task !== 'pulse') await office.event.sky.catchUp.reachPresent();
    if (this.#isClosing || this.#held.get(code) !== held) throw unavailable();
    return Reflect.apply(office[task], office, Object.assign([], args));
  }

  #closeAll(): void {
    for (const { office } of this.#held.values()) office?.close();
    this.#held.clear();
  }

  #load(code: string): Held {
    for (const { office, askedAt } of this.#held.values())
      if (office?.isIdle && performance.now() - askedAt > IDLE) office.close();

    const { storage, clock, self } = this;
    const drop = () => {
      if (this.#held.get(code) === held) this.#held.delete(code);
      this.#cluster?.leaders.forget(code);
    };
    const read = async () => {
      const stored = await loadEvent(storage.db, code);
      if (!stored) throw unknownEvent();
      const show = await prepareShow(stored.show.gzip, physicsOf(stored.record));
      // This process may have been struck off meanwhile, and what it read be out of date.
      if (this.#held.get(code) !== held) throw unavailable();
      return (held.office = new Office(stored, show, {
        storage,
        clock,
        leader: this.#cluster && self,
        deliver: (process, notices) =>
          process === self
            ? this.#hear({ code, notices })
            : this.#cluster!.post.tell(process, { code, notices }),
        onClosed: drop,
      }));
    };
    const held: Held = { loading: read().finally(() => held.office ?? drop()), askedAt: 0 };
    this.#held.set(code, held);
    return held;
  }
}
