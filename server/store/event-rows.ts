import { SAMPLES_PER_SECOND } from '../../shared/sky/track.ts';
import type { Attendance, GuestRecord } from '../event/guests.ts';
import type { LogEntry } from '../event/log-entry.ts';
import { type EventRecord, parseRecord } from '../event/record.ts';
import type { OrderRecord } from '../event/submission.ts';
import { type Authority, writeToEvent } from './authority.ts';
import { type StoredContest, loadContest } from './contest-rows.ts';
import { deleteOldFireworks } from './firework-rows.ts';
import {
  type NumberedOrder,
  loadAttendance,
  loadGuests,
  loadOrders,
  saveAttendance,
  saveOrders,
} from './guest-rows.ts';
import { type NumberedEntry, deleteLaunchesBefore, insertEntries, loadRecentLog } from './log-rows.ts';
import type { Database } from './schema.ts';
import { replaceShow } from './show-rows.ts';

/** A sky's tick, and the id of its next launch. */
export interface Progress {
  readonly tick: number;
  readonly nextId: number;
}

export interface StoredEvent extends Progress {
  readonly record: EventRecord;
  /** Every change of wind, and the launches that may still be in the sky. */
  readonly entries: readonly LogEntry[];
  /** In the order of the queue. */
  readonly orders: readonly OrderRecord[];
  readonly guests: Map<string, GuestRecord>;
  readonly attendance: readonly Attendance[];
  readonly contest: StoredContest;
  readonly nextSeq: number;
}

export interface EventChanges extends Progress, Authority {
  readonly record?: EventRecord;
  /** Writes the rows that `record` has come to name. */
  readonly writeRows?: (transaction: Database) => Promise<void>;
  readonly entries: readonly NumberedEntry[];
  readonly orders: readonly NumberedOrder[];
  readonly attendance: readonly Attendance[];
}

/** Seconds for which each is kept. Without `launches`, they are kept for good. */
export interface Retention {
  readonly launches?: number;
  readonly orders: number;
  readonly attendance: number;
}

const rowOf = (db: Database, code: string) =>
  db.selectFrom('events').where('code', '=', code).where('is_deleted', '=', 0);

/** Call it in a transaction. `gzip` is the show of its one number. False if the code is taken. */
export async function insertEvent(
  transaction: Database,
  record: EventRecord,
  gzip: Buffer,
  first: LogEntry,
): Promise<boolean> {
  const { code } = record;
  const { numInsertedOrUpdatedRows } = await transaction
    .insertInto('events')
    .values({ code, record: JSON.stringify(record), tick: 0, next_id: 1 })
    .onConflict((conflict) => conflict.doNothing())
    .executeTakeFirst();
  if (!numInsertedOrUpdatedRows) return false;
  await replaceShow(transaction, code, record.number, { gzip, revision: 0 });
  await insertEntries(transaction, code, [{ seq: 0, entry: first }]);
  return true;
}

export async function loadEvent(db: Database, code: string): Promise<StoredEvent | undefined> {
  const row = await rowOf(db, code).selectAll().executeTakeFirst();
  if (!row) return undefined;

  const { entries, lastSeq } = await loadRecentLog(db, code, row.tick / SAMPLES_PER_SECOND);
  const orders = await loadOrders(db, code);
  return {
    record: parseRecord(row.record),
    tick: row.tick,
    nextId: row.next_id,
    entries,
    orders: orders.map(({ order }) => order),
    guests: await loadGuests(db, code),
    attendance: await loadAttendance(db, code),
    contest: await loadContest(db, code),
    nextSeq: Math.max(lastSeq, orders.at(-1)?.seq ?? 0) + 1,
  };
}

/** An event at one moment: its log then ended at `lastSeq`. */
export interface Snapshot extends Progress {
  readonly record: EventRecord;
  readonly lastSeq: number;
}

/** In one statement, so that the parts agree while the event goes on. */
export async function loadSnapshot(db: Database, code: string): Promise<Snapshot | undefined> {
  const log = db.selectFrom('log').select('seq').where('event', '=', code);
  const row = await rowOf(db, code)
    .select(['record', 'tick', 'next_id', log.orderBy('seq', 'desc').limit(1).as('seq')])
    .executeTakeFirst();
  return (
    row && { record: parseRecord(row.record), tick: row.tick, nextId: row.next_id, lastSeq: row.seq ?? 0 }
  );
}

export async function updateRecord(db: Database, record: EventRecord): Promise<void> {
  await db
    .updateTable('events')
    .set({ record: JSON.stringify(record) })
    .where('code', '=', record.code)
    .execute();
}

export async function loadRecord(db: Database, code: string): Promise<EventRecord | undefined> {
  const row = await rowOf(db, code).select('record').executeTakeFirst();
  return row && parseRecord(row.record);
}

export function saveEvent(
  db: Database,
  code: string,
  changes: EventChanges,
  retention: Retention,
): Promise<void> {
  const { tick, nextId, record, writeRows, entries, orders, attendance } = changes;
  const time = tick / SAMPLES_PER_SECOND;

  async function saveRows(transaction: Database): Promise<void> {
    await writeRows?.(transaction);
    await saveOrders(transaction, code, orders, time - retention.orders);
    await saveAttendance(transaction, code, attendance, time - retention.attendance);
    await insertEntries(transaction, code, entries);
    if (retention.launches === undefined || entries.length === 0) return;
    await deleteLaunchesBefore(transaction, code, time - retention.launches);
    await deleteOldFireworks(transaction, code, nextId);
  }
  return writeToEvent(db, code, changes, saveRows, {
    tick,
    next_id: nextId,
    record: record && JSON.stringify(record),
  });
}
