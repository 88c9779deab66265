import { EventEmitter } from 'node:events';
import { Refused } from '../base/refused.ts';
import { newSecret } from '../base/secrets.ts';
import { Election } from '../cluster/election.ts';
import type { RedisConnection } from '../cluster/redis.ts';
import { Rpc, unavailable } from '../cluster/rpc.ts';
import { unknownEvent } from '../event/errors.ts';
import type { FlownSky } from '../sky/sky-flight.ts';
import type { Storage } from '../store/open.ts';
import { EventLeader } from './event-leader.ts';
import { loadForLeader } from './load-event.ts';
import {
  type ArgumentsOf,
  type LeaderRequest,
  type MethodName,
  type ResultOf,
  WIRE_NAMES,
  invokeMethod,
  requestFor,
} from './methods.ts';
import type { UpdateBatch } from './replication/replica-protocol.ts';

/** On the wire. */
interface EventUpdates extends UpdateBatch {
  readonly code: string;
}

interface LocalLeader {
  readonly loading: Promise<EventLeader>;
  leader?: EventLeader;
  calledAt: number;
}

/** Milliseconds without a call after which an event with no rooms is unloaded. */
const IDLE = 10 * 60_000;

/** Routes calls to each event's leader: in this process, where it is loaded on demand, or with Redis in another. */
export class LeaderRouter {
  /** New at each start. */
  readonly processId = newSecret().slice(0, 12);
  readonly storage: Storage;

  readonly #clock: () => number;
  readonly #local = new Map<string, LocalLeader>();
  readonly #updates = new EventEmitter();
  readonly #cluster:
    | { readonly election: Election; readonly rpc: Rpc<LeaderRequest, EventUpdates> }
    | undefined;
  #isClosing = false;

  /** `clock` gives seconds since 1970, and may step either way. */
  constructor(storage: Storage, clock: () => number, redis?: RedisConnection) {
    this.storage = storage;
    this.#clock = clock;
    this.#cluster = redis && {
      election: new Election(storage.db, this.processId),
      rpc: new Rpc(redis, this.processId),
    };
  }

  async open(): Promise<void> {
    const { election, rpc } = this.#cluster ?? {};
    await rpc?.open({
      onRequest: (request) => this.#handle(request),
      onNotification: (updates) => this.#emit(updates),
    });
    await election?.start({
      onAlive: (alive) => rpc!.abortCalls((process) => !alive.has(process)),
      onEvicted: () => this.#closeAll(),
    });
  }

  /** Waits for the writes that are under way, and lets other processes take over its events. */
  async close(): Promise<void> {
    this.#isClosing = true;
    const leaders = await Promise.all(
      [...this.#local.values()].map(({ loading }) => loading.catch(() => {})),
    );
    await Promise.all(leaders.map((leader) => leader?.shutDown()));
    await this.#cluster?.election.stop().catch(() => {});
  }

  /** One process's calls reach a leader in the order in which they were made. */
  async call<Name extends MethodName>(
    code: string,
    method: Name,
    ...args: ArgumentsOf<Name>
  ): Promise<ResultOf<Name>> {
    const request = requestFor(code, method, args);
    const process = await this.#leadingProcess(code);
    try {
      const result =
        process === this.processId ? this.#handle(request) : this.#cluster!.rpc.call(process, request);
      return (await result) as ResultOf<Name>;
    } catch (error) {
      if (error instanceof Refused && error.status === 503) this.#cluster?.election.forget(code);
      throw error;
    }
  }

  /** The leader's own sky, if the leader is loaded in this process. */
  localSky(code: string): FlownSky | undefined {
    return this.#local.get(code)?.leader?.event.sky;
  }

  /** Calls back with each batch that the event's leader sends to this process, until the returned function is called. */
  onUpdates(code: string, listener: (batch: UpdateBatch) => void): () => void {
    this.#updates.on(`/${code}`, listener);
    return () => this.#updates.off(`/${code}`, listener);
  }

  #emit(updates: EventUpdates): void {
    this.#updates.emit(`/${updates.code}`, updates);
  }

  async #leadingProcess(code: string): Promise<string> {
    if (this.#isClosing) throw unavailable();
    const process = this.#cluster ? await this.#cluster.election.leaderOf(code) : this.processId;
    if (!process) throw unknownEvent();
    return process;
  }

  async #handle({ code, errand: wireName, args }: LeaderRequest): Promise<unknown> {
    if ((await this.#leadingProcess(code)) !== this.processId || this.#cluster?.election.hasLease === false)
      throw unavailable();
    const local = this.#local.get(code) ?? this.#load(code);
    local.calledAt = performance.now();
    const leader = await local.loading;
    // An idle sky takes a while to catch up. Heartbeats must not wait for it, or their replicas would time out.
    if (wireName !== WIRE_NAMES['membership.heartbeat']) await leader.event.sky.catchUp.reachPresent();
    if (this.#isClosing || this.#local.get(code) !== local) throw unavailable();
    return invokeMethod(leader, wireName, Object.assign([], args));
  }

  #closeAll(): void {
    for (const { leader } of this.#local.values()) leader?.close();
    this.#local.clear();
  }

  #load(code: string): LocalLeader {
    for (const { leader, calledAt } of this.#local.values())
      if (leader?.isIdle && performance.now() - calledAt > IDLE) leader.close();

    const {
      storage: { db },
      processId,
    } = this;
    const drop = () => {
      if (this.#local.get(code) === local) this.#local.delete(code);
      this.#cluster?.election.forget(code);
    };
    const read = async () => {
      const loaded = await loadForLeader(db, code);
      // This process may have been evicted meanwhile, and what it read be out of date.
      if (this.#local.get(code) !== local) throw unavailable();
      return (local.leader = new EventLeader(loaded, {
        db,
        clock: this.#clock,
        processId: this.#cluster && processId,
        deliver: (process, batch) =>
          process === processId
            ? this.#emit({ code, ...batch })
            : this.#cluster!.rpc.notify(process, { code, ...batch }),
        onClosed: drop,
      }));
    };
    const local: LocalLeader = { loading: read().finally(() => local.leader ?? drop()), calledAt: 0 };
    this.#local.set(code, local);
    return local;
  }
}
