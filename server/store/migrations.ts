import { gzipSync } from 'node:zlib';
import { type CreateTableBuilder, type Migration, Migrator, type SchemaModule, sql } from 'kysely';
import { SetupError } from '../base/setup-error.ts';
import { readInPages } from './reading.ts';
import type { Database, Dialect } from './schema.ts';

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
    '004-programmes': {
      async up(db) {
        await tableOfEvent(db.schema, 'number_shows')
          .addColumn('number', 'text')
          .addColumn('revision', 'integer')
          .addColumn('gzip', bytes)
          .addPrimaryKeyConstraint('number_shows_key', ['event', 'number'])
          .execute();
        await sql`insert into number_shows (event, number, revision, gzip)
          select code, 'main', show_revision, gzip from events join shows on event = code`.execute(db);

        for (const { code } of await db.selectFrom('events').select('code').execute()) {
          const row = await db
            .selectFrom('events')
            .selectAll()
            .where('code', '=', code)
            .executeTakeFirstOrThrow();
          const { music, ...old } = JSON.parse(row.record);
          const record = JSON.stringify({
            ...old,
            missedStart: old.missedStart === old.startsAt ? old.missedStart : undefined,
            numbers: [{ id: 'main', title: '', credit: '', notes: '', gap: null, music }],
            number: 'main',
            lastRevision: row.show_revision,
          });
          await db.updateTable('events').set({ record }).where('code', '=', code).execute();
        }
        await db.schema.dropTable('shows').execute();
        await db.schema.alterTable('events').dropColumn('show_revision').execute();
      },
    },
    '005-drafts': {
      up: ({ schema }) => schema.alterTable('events').addColumn('draft_beat', 'integer').execute(),
    },
    '006-speeches': {
      up: ({ schema }) =>
        tableOfEvent(schema, 'speeches')
          .addColumn('id', 'text')
          .addColumn('time', 'double precision')
          .addColumn('frames', 'integer')
          .addColumn('bytes', bytes)
          .addPrimaryKeyConstraint('speeches_key', ['event', 'id'])
          .execute(),
    },
    '007-contests': {
      async up({ schema }) {
        for (const [table, column] of [
          ['entries', 'entry'],
          ['votes', 'vote'],
        ])
          await tableOfEvent(schema, table)
            .addColumn('id', 'text')
            .addColumn(column, 'text')
            .addPrimaryKeyConstraint(`${table}_key`, ['event', 'id'])
            .execute();
      },
    },
    '008-fireworks': {
      async up(db) {
        await tableOfEvent(db.schema, 'fireworks')
          .addColumn('id', 'integer')
          .addColumn('part', 'integer')
          .addColumn('guest', 'text')
          .addColumn('entry', 'text')
          .addPrimaryKeyConstraint('fireworks_key', ['event', 'id'])
          .execute();
        await db.schema
          .createIndex('fireworks_by_guest')
          .on('fireworks')
          .columns(['event', 'guest', 'part', 'id'])
          .execute();

        for (const { code } of await db.selectFrom('events').select('code').execute()) {
          const byGuests = db
            .selectFrom('log')
            .select(['seq', 'entry'])
            .where('event', '=', code)
            .where('entry', 'like', '%"source":"guest"%');
          for await (const page of readInPages(byGuests, 'seq')) {
            const rows = page.map(({ entry }) => {
              const { launch, guest = null } = JSON.parse(entry);
              return { event: code, id: launch.id, part: launch.part ?? 0, guest, entry };
            });
            await db
              .insertInto('fireworks')
              .values(rows)
              .onConflict((conflict) => conflict.doNothing())
              .execute();
          }
        }
      },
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
