import { join } from 'node:path';
import { Kysely, Migrator, PostgresDialect } from 'kysely';
import { Pool } from 'pg';
import { migrations } from '../../server/store/schema.ts';
import { threadedSqliteDialect } from '../../server/store/sqlite-dialect.ts';
import FIRST_FORMAT from './database-001.json' with { type: 'json' };

/** The rows that the release with the format `001-events` wrote for one event, its secrets, and what it answered. */
export { FIRST_FORMAT };

export async function writeFirstFormat({ data, database }) {
  const db = new Kysely({
    dialect: database
      ? new PostgresDialect({ pool: new Pool({ connectionString: database }) })
      : threadedSqliteDialect(join(data, 'enryu.db')),
  });
  const provider = { getMigrations: async () => migrations(database ? 'postgres' : 'sqlite') };
  await new Migrator({ db, provider }).migrateTo('001-events');
  for (const [table, rows] of Object.entries(FIRST_FORMAT.tables)) {
    const values = rows.map((row) => (row.bytes ? { ...row, bytes: Buffer.from(row.bytes, 'base64') } : row));
    await db.insertInto(table).values(values).execute();
  }
  await db.destroy();
}
