import { sql } from 'kysely';
import { KEY_SECONDS } from '../../shared/protocol/messages.ts';
import { readShowJson, writeShowJson } from '../../shared/show/files/show-json.ts';
import type { Show } from '../../shared/show/show.ts';
import { SAMPLES_PER_SECOND } from '../../shared/sky/track.ts';
import { LONGEST_STAY } from '../../shared/sky/view.ts';
import type { EventRecord, LogEntry } from '../event/record.ts';
import { Refused } from '../refused.ts';
import { type Turn, idOf } from '../sky/launch-queue.ts';
import type { Storage } from './open.ts';
import type { Database } from './schema.ts';
import { inBatches, write } from './writing.ts';

/** How far a sky has come. */
export interface Progress {
  readonly tick: number;
  readonly nextId: number;
}

export interface StoredEvent extends Progress {
  readonly record: EventRecord;
  readonly show: Show;
  readonly revision: number;
  /** Every change of wind, and the launches that may still be in the sky. */
  readonly entries: readonly LogEntry[];
  /** In the order of the queue. */
  readonly turns: readonly Turn[];
  readonly nextSeq: number;
}

export interface EventChanges extends Progress {
  readonly record?: EventRecord;
  readonly show?: { readonly show: Show; readonly revision: number };
  readonly entries: readonly { readonly seq: number; readonly entry: LogEntry }[];
  readonly turns: readonly { readonly seq: number; readonly turn: Turn }[];
  /** If given, nothing is written unless this process still leads the event. */
  readonly leader?: string;
  /** Launches before this sky time are dropped. */
  readonly forgetBefore?: number;
}

/** The event is gone, or another process has taken it over. */
export class NotLeading extends Refused {
  constructor() {
    super(503, 'The event has moved to another server. Try again.');
  }
}

/** False if the code is taken. */
export async function insertEvent(db: Database, record: EventRecord, show: Show): Promise<boolean> {
  const row = {
    code: record.code,
    record: JSON.stringify(record),
    show: writeShowJson(show),
    show_revision: 0,
    tick: 0,
    next_id: 1,
  };
  const result = await db
    .insertInto('events')
    .values(row)
    .onConflict((conflict) => conflict.doNothing())
    .executeTakeFirst();
  return Boolean(result.numInsertedOrUpdatedRows);
}

export async function loadEvent(db: Database, code: string): Promise<StoredEvent | undefined> {
  const row = await db.selectFrom('events').selectAll().where('code', '=', code).executeTakeFirst();
  if (!row) return undefined;

  const { entries, lastSeq } = await loadRecentLog(db, code, row.tick / SAMPLES_PER_SECOND);
  const turns = await db
    .selectFrom('turns')
    .select(['seq', 'turn'])
    .where('event', '=', code)
    .orderBy('seq')
    .execute();
  return {
    record: JSON.parse(row.record),
    show: readShowJson(JSON.parse(row.show)),
    revision: row.show_revision,
    tick: row.tick,
    nextId: row.next_id,
    entries,
    turns: turns.map(({ turn }) => JSON.parse(turn)),
    nextSeq: Math.max(lastSeq, turns.at(-1)?.seq ?? 0) + 1,
  };
}

/** As the text of a show file. */
export async function loadShow(db: Database, code: string): Promise<{ show: string; revision: number }> {
  return db
    .selectFrom('events')
    .select(['show', 'show_revision as revision'])
    .where('code', '=', code)
    .executeTakeFirstOrThrow();
}

export async function loadRecord(db: Database, code: string): Promise<EventRecord | undefined> {
  const row = await db.selectFrom('events').select('record').where('code', '=', code).executeTakeFirst();
  return row && JSON.parse(row.record);
}

/** Every change of wind, then the launches that may be in the sky at `time` or later, up to the log's end as it was. */
export async function loadRecentLog(
  db: Database,
  code: string,
  time: number,
): Promise<{ entries: LogEntry[]; lastSeq: number }> {
  const log = db.selectFrom('log').where('event', '=', code);
  const lastSeq = (await log.select('seq').orderBy('seq', 'desc').limit(1).executeTakeFirst())?.seq ?? 0;
  const known = log.select('entry').where('seq', '<=', lastSeq).orderBy('seq');
  const winds = await known.where('kind', '=', 'wind').execute();
  const launches = await known
    .where('kind', '=', 'launch')
    .where('time', '>=', time - LONGEST_STAY)
    .execute();
  return { entries: [...winds, ...launches].map(({ entry }) => JSON.parse(entry)), lastSeq };
}

export async function loadEntriesAfter(
  db: Database,
  code: string,
  after: number,
): Promise<EventChanges['entries']> {
  const rows = await db
    .selectFrom('log')
    .select(['seq', 'entry'])
    .where('event', '=', code)
    .where('seq', '>', after)
    .orderBy('seq')
    .execute();
  return rows.map(({ seq, entry }) => ({ seq, entry: JSON.parse(entry) }));
}

/** An entry that is already there is one whose first commit was not heard of. */
export function saveEvent(
  db: Database,
  code: string,
  { tick, nextId, record, show, entries, turns, leader, forgetBefore }: EventChanges,
): Promise<void> {
  return write(db, async (transaction) => {
    const changed = {
      record: record && JSON.stringify(record),
      show: show && writeShowJson(show.show),
      show_revision: show?.revision,
    };
    const { numUpdatedRows } = await transaction
      .updateTable('events')
      .set({ tick, next_id: nextId, ...changed })
      .where('code', '=', code)
      .$if(leader !== undefined, (update) => update.where('leader', '=', leader!))
      .executeTakeFirstOrThrow();
    if (numUpdatedRows === 0n) throw new NotLeading();
    if (turns.length > 0) await saveTurns(transaction, code, turns, tick / SAMPLES_PER_SECOND);

    for (const batch of inBatches(entries)) {
      const rows = batch.map(({ seq, entry }) => ({
        event: code,
        seq,
        kind: entry.kind,
        time: entry.time,
        entry: JSON.stringify(entry),
      }));
      await transaction
        .insertInto('log')
        .values(rows)
        .onConflict((conflict) => conflict.doNothing())
        .execute();
    }
    if (forgetBefore === undefined) return;
    await transaction
      .deleteFrom('log')
      .where('event', '=', code)
      .where('kind', '=', 'launch')
      .where('time', '<', forgetBefore)
      .execute();
  });
}

async function saveTurns(
  db: Database,
  event: string,
  turns: EventChanges['turns'],
  time: number,
): Promise<void> {
  // One statement may not change a row twice, so only the last word on each order is written.
  const rows = new Map(
    turns.map(({ seq, turn }) => {
      const id = idOf(turn.ticket);
      return [
        id,
        { event, id, seq, settled_at: turn.outcome ? turn.time : null, turn: JSON.stringify(turn) },
      ];
    }),
  );
  for (const batch of inBatches([...rows.values()])) {
    await db
      .insertInto('turns')
      .values(batch)
      .onConflict((conflict) =>
        conflict.columns(['event', 'id']).doUpdateSet((row) => ({
          settled_at: row.ref('excluded.settled_at'),
          turn: row.ref('excluded.turn'),
        })),
      )
      .execute();
  }
  await db
    .deleteFrom('turns')
    .where('event', '=', event)
    .where('settled_at', '<', time - KEY_SECONDS)
    .execute();
}

/** Its other rows go with it. SQLite's journal is emptied too, so that no copy stays in the folder. */
export async function deleteEvent({ db, dialect }: Storage, code: string): Promise<void> {
  await write(db, (transaction) => transaction.deleteFrom('events').where('code', '=', code).execute());
  if (dialect === 'sqlite') await sql`PRAGMA wal_checkpoint(TRUNCATE)`.execute(db).catch(() => {});
}
