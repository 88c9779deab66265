import { gzipSync } from 'node:zlib';
import {
  type CreateTableBuilder,
  type Generated,
  type Kysely,
  type Migration,
  Migrator,
  type SchemaModule,
  sql,
} from 'kysely';
import { SetupError } from '../base/setup-error.ts';

/** Whatever a user wrote is kept inside JSON text, which both databases take whole. */
export interface Tables {
  events: {
    code: string;
    /** An `EventRecord`. */
    record: string;
    show_revision: number;
    /** The log holds every cue that was due by this tick. */
    tick: number;
    next_id: number;
    /** Where several processes share the database, the one that may write this event's log. */
    leader: string | null;
    /** 1 from its deletion until all its rows are gone. */
    is_deleted: Generated<number>;
  };
  /** A show file, gzipped. It is apart from its event's row, which is written at every launch. */
  shows: { event: string; gzip: Uint8Array };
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
  music: { event: string; id: string; part: number; bytes: Uint8Array };
  logos: { event: string; id: string; bytes: Uint8Array };
}

export type Database = Kysely<Tables>;
export type Dialect = 'sqlite' | 'postgres';

function tableOfEvent(schema: SchemaModule, table: string): CreateTableBuilder<string, 'event'> {
  return schema
    .createTable(table)
    .ifNotExists()
    .addColumn('event', 'text', (column) => column.notNull().references('events.code').onDelete('cascade'));
}

/** A released migration is never edited. Names sort in the order in which they run. */
export function migrations(dialect: Dialect): Record<string, Migration> {
  const bytes = dialect === 'sqlite' ? 'blob' : 'bytea';
  return {
    '001-events': {
      async up({ schema }) {
        const statements = [
          schema
            .createTable('events')
            .ifNotExists()
            .addColumn('code', 'text', (column) => column.primaryKey())
            .addColumn('record', 'text')
            .addColumn('show', 'text')
            .addColumn('show_revision', 'integer')
            .addColumn('tick', 'double precision')
            .addColumn('next_id', 'integer')
            .addColumn('leader', 'text'),
          schema
            .createTable('processes')
            .ifNotExists()
            .addColumn('id', 'text', (column) => column.primaryKey())
            .addColumn('beat', 'integer'),
          tableOfEvent(schema, 'hosts')
            .addColumn('id', 'text')
            .addColumn('is_owner', 'integer')
            .addColumn('label', 'text')
            .addColumn('secret_hash', 'text')
            .addPrimaryKeyConstraint('hosts_key', ['event', 'id']),
          tableOfEvent(schema, 'guests')
            .addColumn('id', 'text')
            .addColumn('mark', 'text')
            .addPrimaryKeyConstraint('guests_key', ['event', 'id']),
          tableOfEvent(schema, 'tickets')
            .addColumn('hash', 'text')
            .addColumn('guest', 'text')
            .addPrimaryKeyConstraint('tickets_key', ['event', 'hash']),
          tableOfEvent(schema, 'log')
            .addColumn('seq', 'integer')
            .addColumn('kind', 'text')
            .addColumn('time', 'double precision')
            .addColumn('entry', 'text')
            .addPrimaryKeyConstraint('log_key', ['event', 'seq']),
          schema.createIndex('log_by_kind').ifNotExists().on('log').columns(['event', 'kind', 'time']),
          tableOfEvent(schema, 'turns')
            .addColumn('id', 'text')
            .addColumn('seq', 'integer')
            .addColumn('settled_at', 'double precision')
            .addColumn('turn', 'text')
            .addPrimaryKeyConstraint('turns_key', ['event', 'id']),
          schema.createIndex('turns_by_age').ifNotExists().on('turns').columns(['event', 'settled_at']),
          tableOfEvent(schema, 'music')
            .addColumn('id', 'text')
            .addColumn('part', 'integer')
            .addColumn('bytes', bytes)
            .addPrimaryKeyConstraint('music_key', ['event', 'id', 'part']),
        ];
        for (const statement of statements) await statement.execute();
      },
    },
    '002-shows-and-visits': {
      async up(db) {
        const { schema } = db;
        await tableOfEvent(schema, 'shows')
          .addColumn('gzip', bytes)
          .addPrimaryKeyConstraint('shows_key', ['event'])
          .execute();
        // One at a time, since each may be megabytes.
        for (const { code } of await db.selectFrom('events').select('code').execute()) {
          const { show } = await db
            .selectFrom('events')
            .select('show')
            .where('code', '=', code)
            .executeTakeFirstOrThrow();
          await db
            .insertInto('shows')
            .values({ event: code, gzip: gzipSync(show) })
            .execute();
        }

        const statements = [
          schema.alterTable('events').dropColumn('show'),
          schema
            .alterTable('events')
            .addColumn('is_deleted', 'integer', (column) => column.notNull().defaultTo(0)),
          tableOfEvent(schema, 'visits')
            .addColumn('guest', 'text')
            .addColumn('left_at', 'double precision')
            .addColumn('visit', 'text')
            .addPrimaryKeyConstraint('visits_key', ['event', 'guest']),
          schema.createIndex('visits_by_age').on('visits').columns(['event', 'left_at']),
        ];
        for (const statement of statements) await statement.execute();
      },
    },
    '003-logos': {
      up: ({ schema }) =>
        tableOfEvent(schema, 'logos')
          .addColumn('id', 'text')
          .addColumn('bytes', bytes)
          .addPrimaryKeyConstraint('logos_key', ['event'])
          .execute(),
    },
  };
}

/** After a failure, close the database, which undoes all of it. */
export async function migrate(db: Database, dialect: Dialect): Promise<void> {
  const provider = { getMigrations: async () => migrations(dialect) };
  // Kysely takes a lock and a transaction in PostgreSQL only. SQLite has one connection, which this holds for both.
  if (dialect === 'sqlite') await sql`BEGIN IMMEDIATE`.execute(db);
  const { error } = await new Migrator({ db, provider }).migrateToLatest();
  if (dialect === 'sqlite' && !error) await sql`COMMIT`.execute(db);
  if (error instanceof Error && error.message.includes('is missing')) {
    throw new SetupError(
      'the database was written by a newer Enryu. Upgrade this one, or choose another database.',
    );
  }
  if (error) throw error;
}
