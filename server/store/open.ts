import { closeSync, openSync } from 'node:fs';
import { join } from 'node:path';
import { Kysely, PostgresDialect, sql } from 'kysely';
import Sqlite from 'libsql';
import { Client, Pool } from 'pg';
import { FolderError, openDataFolder } from '../base/data-folder.ts';
import { SetupError, causeOf } from '../base/setup-error.ts';
import { migrate } from './migrations.ts';
import type { Database, Dialect } from './schema.ts';
import { threadedSqliteDialect } from './sqlite-dialect.ts';

export interface StorageOptions {
  /** The folder of the SQLite file. With neither this nor `database`, nothing outlasts the process. */
  readonly data?: string;
  /** A PostgreSQL URL. */
  readonly database?: string;
}

export interface Storage {
  readonly db: Database;
  readonly dialect: Dialect;
  close(): Promise<void>;
}

/** Milliseconds that a write may wait for a lock, a connection or its answer. */
const TIMEOUT = 8000;

/** A commit is on the disk before it is acknowledged, and what is deleted is overwritten. */
const PRAGMAS = [
  `busy_timeout = ${TIMEOUT}`,
  'journal_mode = WAL',
  'synchronous = FULL',
  'foreign_keys = ON',
  'secure_delete = ON',
];

/** Any number, the same for every Enryu. */
const SERVER_LOCK = 0x656e7279;

/**
 * A lone server locks the database, since it keeps the events that it runs in memory. Those with Redis share it
 * with each other. A command borrows it, and takes no lock.
 */
type Use = 'serve' | 'share' | 'borrow';

export async function openStorage(options: StorageOptions, use: Use = 'serve'): Promise<Storage> {
  let storage: Storage | undefined;
  try {
    storage = options.database ? await openPostgres(options.database, use) : openSqlite(options.data, use);
    if (storage.dialect === 'sqlite')
      for (const pragma of PRAGMAS) await sql.raw(`PRAGMA ${pragma}`).execute(storage.db);
    await migrate(storage.db, storage.dialect);
    return storage;
  } catch (error) {
    await storage?.close();
    if (error instanceof SetupError) throw error;
    // The URL may hold a password, and stays out of the message.
    throw new SetupError(
      `cannot open the ${options.database ? 'PostgreSQL' : 'SQLite'} database: ${causeOf(error) || 'no connection'}.`,
    );
  }
}

function openSqlite(data: string | undefined, use: Use): Storage {
  const folder = data === undefined ? undefined : openDataFolder(data);
  const claim = folder && use !== 'borrow' ? claimFolder(folder, use) : undefined;
  const path = folder ? join(folder, 'enryu.db') : ':memory:';
  if (folder) closeSync(openSync(path, 'a', 0o600));

  const db: Database = new Kysely({ dialect: threadedSqliteDialect(path) });
  return { db, dialect: 'sqlite', close: () => db.destroy().finally(() => claim?.close()) };
}

/** SQLite's own lock on an empty file, which the system lifts however the process ends. */
function claimFolder(folder: string, use: Use): Sqlite.Database {
  const claim = new Sqlite(join(folder, 'server.lock'));
  try {
    claim.exec('PRAGMA journal_mode = OFF');
    claim.exec(use === 'serve' ? 'BEGIN EXCLUSIVE' : 'BEGIN; SELECT count(*) FROM sqlite_schema');
    return claim;
  } catch (error) {
    claim.close();
    if ((error as { code?: string }).code !== 'SQLITE_BUSY') throw error;
    throw new FolderError(`another Enryu server is using ${folder}. Choose another folder with --data.`);
  }
}

async function openPostgres(connectionString: string, use: Use): Promise<Storage> {
  const settings = { connectionString, connectionTimeoutMillis: TIMEOUT, query_timeout: TIMEOUT };
  const claim = new Client(settings);
  const pool = new Pool(settings);
  // A connection that drops shows in the query that meets it, and the next query makes a new one.
  claim.on('error', () => {});
  pool.on('error', () => {}).on('connect', (client) => client.on('error', () => {}));

  await claim.connect();
  const lock = use === 'serve' ? 'pg_try_advisory_lock' : 'pg_try_advisory_lock_shared';
  if (use !== 'borrow' && !(await claim.query(`SELECT ${lock}($1) AS won`, [SERVER_LOCK])).rows[0].won) {
    await claim.end();
    throw new SetupError('another Enryu server is using this database.');
  }
  const db: Database = new Kysely({ dialect: new PostgresDialect({ pool }) });
  return { db, dialect: 'postgres', close: () => db.destroy().finally(() => claim.end()) };
}
