import { log } from '../operations/log.ts';
import type { Database } from '../store/schema.ts';

/** Milliseconds between heartbeats, and how many a process may miss before another strikes it off. */
const BEAT = 1000;
const MISSED_BEATS = 4;

/** Milliseconds after its last heartbeat for which a process is sure that it has not been struck off. */
const SURE_FOR = (MISSED_BEATS - 1) * BEAT;

export interface LeadersListener {
  /** After each heartbeat. */
  onRoll(alive: ReadonlySet<string>): void;
  /** This process stalled for so long that its events may have been taken over. */
  onStruckOff(): void;
}

/**
 * Which process orders each event's log: the one that its row names, for as long as that one's heart beats.
 * All of it is in the database, so a Redis that restarts empty changes nothing, and no two clocks are compared.
 */
export class Leaders {
  readonly self: string;
  readonly #db: Database;
  readonly #known = new Map<string, { readonly asking: Promise<string | undefined>; leader?: string }>();
  #seen = new Map<string, { readonly beat: number; readonly missed: number }>();
  #beatAt = -Infinity;
  #timer: NodeJS.Timeout | undefined;
  #beating: Promise<void> = Promise.resolve();

  constructor(db: Database, self: string) {
    this.#db = db;
    this.self = self;
  }

  get isSure(): boolean {
    return performance.now() - this.#beatAt < SURE_FOR;
  }

  async start(listener: LeadersListener): Promise<void> {
    await this.#enrol();
    const next = () => {
      this.#timer = setTimeout(() => {
        this.#beating = this.#beat(listener)
          .catch((error: unknown) => log.warn({ err: error }, 'A heartbeat failed'))
          .then(next);
      }, BEAT);
    };
    next();
  }

  /** Others can take over at once. */
  async stop(): Promise<void> {
    await this.#beating;
    clearTimeout(this.#timer);
    await this.#db.deleteFrom('processes').where('id', '=', this.self).execute();
  }

  /** An event with no living leader becomes this process's. Gives nothing for an unknown code. */
  leaderOf(code: string): Promise<string | undefined> {
    const known = this.#known.get(code);
    if (known) return known.asking;

    const entry: { asking: Promise<string | undefined>; leader?: string } = {
      asking: this.#elect(code)
        .then((leader) => (entry.leader = leader))
        .finally(() => entry.leader ?? this.forget(code)),
    };
    this.#known.set(code, entry);
    return entry.asking;
  }

  forget(code: string): void {
    this.#known.delete(code);
  }

  async #elect(code: string): Promise<string | undefined> {
    const db = this.#db;
    const taken = await db
      .updateTable('events')
      .set({ leader: this.self })
      .where('code', '=', code)
      .where((row) =>
        row.or([row('leader', 'is', null), row('leader', 'not in', db.selectFrom('processes').select('id'))]),
      )
      .executeTakeFirst();
    if (taken.numUpdatedRows > 0) log.info({ event: code }, 'Took the lead of an event');
    const row = await db.selectFrom('events').select('leader').where('code', '=', code).executeTakeFirst();
    return row?.leader ?? undefined;
  }

  async #enrol(): Promise<void> {
    const at = performance.now();
    await this.#db.insertInto('processes').values({ id: this.self, beat: 0 }).execute();
    this.#beatAt = at;
  }

  async #beat({ onRoll, onStruckOff }: LeadersListener): Promise<void> {
    const db = this.#db;
    const at = performance.now();
    const own = await db
      .updateTable('processes')
      .set((row) => ({ beat: row('beat', '+', 1) }))
      .where('id', '=', this.self)
      .executeTakeFirst();
    if (own.numUpdatedRows === 0n) {
      log.warn('This process was taken for dead, and gives up its events');
      this.#known.clear();
      onStruckOff();
      return this.#enrol();
    }
    this.#beatAt = at;

    const seen = new Map<string, { beat: number; missed: number }>();
    for (const { id, beat } of await db.selectFrom('processes').selectAll().execute()) {
      const before = this.#seen.get(id);
      const missed = before?.beat === beat ? before.missed + 1 : 0;
      if (missed < MISSED_BEATS) seen.set(id, { beat, missed });
      else await this.#strikeOff(id, beat);
    }
    this.#seen = seen;

    for (const [code, { leader }] of this.#known) if (leader && !seen.has(leader)) this.forget(code);
    onRoll(new Set(seen.keys()));
  }

  async #strikeOff(id: string, beat: number): Promise<void> {
    log.warn({ process: id }, 'Another process has fallen silent');
    await this.#db.deleteFrom('processes').where('id', '=', id).where('beat', '=', beat).execute();
  }
}
