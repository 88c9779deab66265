import type { Vec3 } from '../../shared/math/vector.ts';
import type { Sun } from '../../shared/sky/sun.ts';
import { LONGEST_STAY } from '../../shared/sky/view.ts';
import type { WindChange } from '../../shared/wind/wind.ts';
import type { LogEntry } from '../event/log-entry.ts';
import { insertFireworks } from './firework-rows.ts';
import { readAll, readInPages, readPart } from './reading.ts';
import type { Database } from './schema.ts';
import { inBatches } from './writing.ts';

export interface NumberedEntry {
  readonly seq: number;
  readonly entry: LogEntry;
}

const rowsOf = (db: Database, code: string) =>
  db.selectFrom('log').select(['seq', 'entry']).where('event', '=', code);

const parseEntry = ({ entry }: { entry: string }): LogEntry => JSON.parse(entry);

export async function loadLastSeq(db: Database, code: string): Promise<number> {
  return (await rowsOf(db, code).orderBy('seq', 'desc').limit(1).executeTakeFirst())?.seq ?? 0;
}

/** Every change of wind, then the launches that may be in the sky at `time` or later, up to the log's end as it was. */
export async function loadRecentLog(
  db: Database,
  code: string,
  time: number,
): Promise<{ entries: LogEntry[]; lastSeq: number }> {
  const lastSeq = await loadLastSeq(db, code);
  const known = rowsOf(db, code).where('seq', '<=', lastSeq);
  const winds = known.where('kind', '=', 'wind');
  const launches = known.where('kind', '=', 'launch').where('time', '>=', time - LONGEST_STAY);
  const entries = [
    ...(await readAll(readInPages(winds, 'seq'), parseEntry)),
    ...(await readAll(readInPages(launches, 'seq'), parseEntry)),
  ];
  return { entries, lastSeq };
}

export async function loadLastWind(db: Database, code: string): Promise<Vec3 | undefined> {
  const winds = rowsOf(db, code).where('kind', '=', 'wind');
  const row = await winds.orderBy('time', 'desc').orderBy('seq', 'desc').limit(1).executeTakeFirst();
  const entry = row && parseEntry(row);
  return entry?.kind === 'wind' ? entry.mean : undefined;
}

/** Those up to the sky time `until`, in order. */
export async function loadWindChanges(db: Database, code: string, until: number): Promise<WindChange[]> {
  const winds = rowsOf(db, code).where('kind', '=', 'wind').where('time', '<=', until);
  const entries = await readAll(readInPages(winds, 'seq'), parseEntry);
  return entries.flatMap((entry) => (entry.kind === 'wind' ? { time: entry.time, mean: entry.mean } : []));
}

export async function loadSunAt(db: Database, code: string, time: number): Promise<Sun | undefined> {
  const stagings = rowsOf(db, code).where('kind', '=', 'staging').where('time', '<=', time);
  const row = await stagings.orderBy('time', 'desc').orderBy('seq', 'desc').limit(1).executeTakeFirst();
  const entry = row && parseEntry(row);
  return entry?.kind === 'staging' ? entry.sun : undefined;
}

export async function countEntries(db: Database, code: string, kind: LogEntry['kind']): Promise<number> {
  const rows = db.selectFrom('log').where('event', '=', code).where('kind', '=', kind);
  const { count } = await readPart(() =>
    rows.select(({ fn }) => fn.countAll().as('count')).executeTakeFirstOrThrow(),
  );
  return Number(count);
}

/** The entries after number `after`, a page at a time. */
export async function* readLogAfter(
  db: Database,
  code: string,
  after: number,
  upTo?: number,
): AsyncGenerator<NumberedEntry[]> {
  const query = rowsOf(db, code)
    .where('seq', '>', after)
    .$if(upTo !== undefined, (rows) => rows.where('seq', '<=', upTo!));
  for await (const rows of readInPages(query, 'seq'))
    yield rows.map((row) => ({ seq: row.seq, entry: parseEntry(row) }));
}

/** As `readLogAfter`, but only the launches that have a name or a message. */
export async function* readNamedLaunches(
  db: Database,
  code: string,
  after: number,
  upTo: number,
): AsyncGenerator<LogEntry[]> {
  const query = rowsOf(db, code)
    .where('seq', '>', after)
    .where('seq', '<=', upTo)
    .where(({ eb, or }) => or([eb('entry', 'like', '%"name":%'), eb('entry', 'like', '%"message":%')]));
  for await (const rows of readInPages(query, 'seq')) yield rows.map(parseEntry);
}

/** An entry may exist already, if its commit succeeded and the acknowledgement was lost. */
export async function insertEntries(
  db: Database,
  event: string,
  entries: readonly NumberedEntry[],
): Promise<void> {
  for (const batch of inBatches(entries)) {
    const rows = batch.map(({ seq, entry }) => ({
      event,
      seq,
      kind: entry.kind,
      time: entry.time,
      entry: JSON.stringify(entry),
    }));
    await db
      .insertInto('log')
      .values(rows)
      .onConflict((conflict) => conflict.doNothing())
      .execute();
  }
  await insertFireworks(
    db,
    event,
    entries.map(({ entry }) => entry),
  );
}

export async function deleteLaunchesBefore(db: Database, event: string, time: number): Promise<void> {
  await db
    .deleteFrom('log')
    .where('event', '=', event)
    .where('kind', '=', 'launch')
    .where('time', '<', time)
    .execute();
}
