import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { Kysely, Migrator, PostgresDialect } from 'kysely';
import { Pool } from 'pg';
import { migrations } from '../../../server/store/migrations.ts';
import { threadedSqliteDialect } from '../../../server/store/sqlite-dialect.ts';
import { newFolder } from '../../support/folders.ts';

const FIXTURE = join(import.meta.dirname, '../../fixtures/release-4b90bf6');
const TABLES = ['events', 'hosts', 'guests', 'tickets', 'log', 'turns', 'music'];

export const ANSWERS = JSON.parse(readFileSync(join(FIXTURE, 'answers.json'), 'utf8'));

/** Puts the released file in a data folder, or its rows in a PostgreSQL database of the same format. */
export async function restoreReleasedDatabase({ data = newFolder(), database }) {
  const path = join(data, 'enryu.db');
  writeFileSync(path, gunzipSync(readFileSync(join(FIXTURE, 'enryu.db.gz'))));
  if (!database) return;

  const from = new Kysely({ dialect: threadedSqliteDialect(path) });
  const to = new Kysely({ dialect: new PostgresDialect({ pool: new Pool({ connectionString: database }) }) });
  const provider = { getMigrations: async () => migrations('postgres') };
  await new Migrator({ db: to, provider }).migrateTo('001-events');
  for (const table of TABLES) {
    const rows = await from.selectFrom(table).selectAll().execute();
    const values = rows.map((row) => (row.bytes ? { ...row, bytes: Buffer.from(row.bytes) } : row));
    await to.insertInto(table).values(values).execute();
  }
  await Promise.all([from.destroy(), to.destroy()]);
}
