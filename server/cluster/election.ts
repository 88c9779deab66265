import { log } from '../operations/log.ts';
import type { Database } from '../store/schema.ts';

/** Milliseconds between heartbeats, and how many a process may miss before another evicts it. */
const HEARTBEAT_INTERVAL = 1000;
const MISSED_BEATS = 4;

/** Milliseconds after its last heartbeat for which a process cannot have been evicted. */
const LEASE = (MISSED_BEATS - 1) * HEARTBEAT_INTERVAL;

export interface ElectionListener {
  /** Called after each heartbeat with the live processes. */
  onAlive(alive: ReadonlySet<string>): void;
  /** This process stalled for so long that its events may have been taken over. */
  onEvicted(): void;
}

/**
 * Decides which process leads each event: the one named in the event's row, for as long as it sends heartbeats.
 * All of it is in the database, so a Redis that restarts empty changes nothing, and no two clocks are compared.
 */
export class Election {
  readonly processId: string;
  readonly #db: Database;
  readonly #cached = new Map<string, { readonly lookup: Promise<string | undefined>; leader?: string }>();
  #seen = new Map<string, { readonly beat: number; readonly missed: number }>();
  #beatAt = -Infinity;
  #timer: NodeJS.Timeout | undefined;
  #beating: Promise<void> = Promise.resolve();

  constructor(db: Database, processId: string) {
    this.#db = db;
    this.processId = processId;
  }

  get hasLease(): boolean {
    return performance.now() - this.#beatAt < LEASE;
  }

  async start(listener: ElectionListener): Promise<void> {
    await this.#register();
    const next = () => {
      this.#timer = setTimeout(() => {
        this.#beating = this.#beat(listener)
          .catch((error: unknown) => log.warn({ err: error }, 'A heartbeat failed'))
          .then(next);
      }, HEARTBEAT_INTERVAL);
    };
    next();
  }

  /** Deregisters this process, so that others can take over at once. */
  async stop(): Promise<void> {
    await this.#beating;
    clearTimeout(this.#timer);
    await this.#db.deleteFrom('processes').where('id', '=', this.processId).execute();
  }

  /** An event with no live leader becomes this process's. Gives nothing for an unknown code. */
  leaderOf(code: string): Promise<string | undefined> {
    const cached = this.#cached.get(code);
    if (cached) return cached.lookup;

    const entry: { lookup: Promise<string | undefined>; leader?: string } = {
      lookup: this.#elect(code)
        .then((leader) => (entry.leader = leader))
        .finally(() => entry.leader ?? this.forget(code)),
    };
    this.#cached.set(code, entry);
    return entry.lookup;
  }

  forget(code: string): void {
    this.#cached.delete(code);
  }

  async #elect(code: string): Promise<string | undefined> {
    const db = this.#db;
    const taken = await db
      .updateTable('events')
      .set({ leader: this.processId })
      .where('code', '=', code)
      .where((row) =>
        row.or([row('leader', 'is', null), row('leader', 'not in', db.selectFrom('processes').select('id'))]),
      )
      .executeTakeFirst();
    if (taken.numUpdatedRows > 0) log.info({ event: code }, 'Took the lead of an event');
    const row = await db.selectFrom('events').select('leader').where('code', '=', code).executeTakeFirst();
    return row?.leader ?? undefined;
  }

  async #register(): Promise<void> {
    const at = performance.now();
    await this.#db.insertInto('processes').values({ id: this.processId, beat: 0 }).execute();
    this.#beatAt = at;
  }

  async #beat({ onAlive, onEvicted }: ElectionListener): Promise<void> {
    const db = this.#db;
    const at = performance.now();
    const own = await db
      .updateTable('processes')
      .set((row) => ({ beat: row('beat', '+', 1) }))
      .where('id', '=', this.processId)
      .executeTakeFirst();
    if (own.numUpdatedRows === 0n) {
      log.warn('This process was evicted for missed heartbeats, and gives up its events');
      this.#cached.clear();
      onEvicted();
      return this.#register();
    }
    this.#beatAt = at;

    const seen = new Map<string, { beat: number; missed: number }>();
    for (const { id, beat } of await db.selectFrom('processes').selectAll().execute()) {
      const before = this.#seen.get(id);
      const missed = before?.beat === beat ? before.missed + 1 : 0;
      if (missed < MISSED_BEATS) seen.set(id, { beat, missed });
      else await this.#evict(id, beat);
    }
    this.#seen = seen;

    for (const [code, { leader }] of this.#cached) if (leader && !seen.has(leader)) this.forget(code);
    onAlive(new Set(seen.keys()));
  }

  async #evict(id: string, beat: number): Promise<void> {
    log.warn({ process: id }, 'Evicting another process for missed heartbeats');
    await this.#db.deleteFrom('processes').where('id', '=', id).where('beat', '=', beat).execute();
  }
}
