import { sql } from 'kysely';
import { type Authority, writeToEvent } from './authority.ts';
import type { Storage } from './open.ts';
import type { Database } from './schema.ts';
import { write } from './writing.ts';

/** The tables that may hold much of one event: a column of each, and how many of its values go in one transaction. */
const LARGE_TABLES = [
  ['music', 'part', 4],
  ['speeches', 'id', 2],
  ['number_shows', 'number', 1],
  ['log', 'seq', 2000],
  ['fireworks', 'id', 2000],
  ['tickets', 'hash', 500],
  ['guests', 'id', 500],
  ['votes', 'id', 500],
  ['turns', 'id', 500],
  ['visits', 'guest', 500],
] as const;

/** From here on the event cannot be found or written to. `purgeEvent` then removes what it holds. */
export async function markDeleted(db: Database, code: string, authority: Authority): Promise<void> {
  const dropHosts = (transaction: Database) =>
    transaction.deleteFrom('hosts').where('event', '=', code).execute();
  await writeToEvent(db, code, authority, dropHosts, { is_deleted: 1 });
}

/**
 * In short transactions, since SQLite overwrites each row while other events' launches wait. Its journal is emptied
 * too, so that no copy stays in the folder.
 */
export async function purgeEvent(storage: Storage, code: string): Promise<void> {
  const { db } = storage;
  const isDeleted = sql`(select is_deleted from events where code = ${code}) = 1`;
  for (const [table, column, count] of LARGE_TABLES) {
    const rows = sql`from ${sql.table(table)} where event = ${code}`;
    const key = sql.ref(column);
    const some = sql`delete ${rows} and ${isDeleted} and ${key} in (select ${key} ${rows} limit ${count})`;
    while ((await write(db, (transaction) => some.execute(transaction))).numAffectedRows);
  }
  await write(db, (transaction) =>
    transaction.deleteFrom('events').where('code', '=', code).where('is_deleted', '=', 1).execute(),
  );
  await emptyJournal(storage);
}

/** SQLite's journal would otherwise keep a copy of rows that were deleted. */
export async function emptyJournal({ db, dialect }: Storage): Promise<void> {
  if (dialect === 'sqlite') await sql`PRAGMA wal_checkpoint(TRUNCATE)`.execute(db).catch(() => {});
}

/** Finishes the deletions that a stop or a full disk cut short. */
export async function purgeDeletedEvents(storage: Storage): Promise<void> {
  const hidden = storage.db.selectFrom('events').select('code').where('is_deleted', '=', 1);
  const deleted = await hidden.where('draft_beat', 'is', null).execute();
  for (const { code } of deleted) await purgeEvent(storage, code).catch(() => {});
}
