import type { Generated, Kysely } from 'kysely';

/** Whatever a user wrote is kept inside JSON text, which both databases take whole. */
export interface Tables {
  events: {
    code: string;
    /** An `EventRecord`. */
    record: string;
    /** The log holds every cue that was due by this tick. */
    tick: number;
    next_id: number;
    /** Where several processes share the database, the one that may write this event's log. */
    leader: string | null;
    /** 1 while it is a draft, and from its deletion until all its rows are gone. */
    is_deleted: Generated<number>;
    /** Only a draft has one. It rises for as long as a process is filling the draft. */
    draft_beat: number | null;
  };
  /** Each number's show file, gzipped. It is apart from its event's row, which is written at every launch. */
  number_shows: { event: string; number: string; revision: number; gzip: Uint8Array };
  /** The processes that share the database. `beat` rises each second. */
  processes: { id: string; beat: number };
  /** Guests' orders that wait, or were lately settled. `turn` is an `OrderRecord`, and `seq` orders the queue. */
  turns: { event: string; id: string; seq: number; settled_at: number | null; turn: string };
  hosts: { event: string; id: string; is_owner: number; label: string; secret_hash: string };
  /** `mark` is a `GuestRecord`. */
  guests: { event: string; id: string; mark: string };
  /** Guests who are here, or lately were. `visit` is an `Attendance`. */
  visits: { event: string; guest: string; left_at: number | null; visit: string };
  tickets: { event: string; hash: string; guest: string | null };
  /** `entry` is a `LogEntry`, of this kind and sky time. */
  log: { event: string; seq: number; kind: string; time: number; entry: string };
  /** The `log`'s launches by guests, by the launch's `id` and `part`. `guest` is null where the log does not say. */
  fireworks: { event: string; id: number; part: number; guest: string | null; entry: string };
  /** A contest's. `entry` is an `Entry`, and `vote` a `Vote`. */
  entries: { event: string; id: string; entry: string };
  votes: { event: string; id: string; vote: string };
  music: { event: string; id: string; part: number; bytes: Uint8Array };
  logos: { event: string; id: string; bytes: Uint8Array };
  /** What hosts said and chose to keep, from this sky time. `bytes` has that many `frames`, joined. */
  speeches: { event: string; id: string; time: number; frames: number; bytes: Uint8Array };
}

export type Database = Kysely<Tables>;
export type Dialect = 'sqlite' | 'postgres';
