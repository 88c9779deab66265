import type { LogEntry } from '../event/log-entry.ts';
import type { Database } from './schema.ts';
import { inBatches } from './writing.ts';

// A copy of the log's launches by guests, which can be found by id and by guest, and outlasts the demo's short log.

export type LaunchEntry = Extract<LogEntry, { kind: 'launch' }>;

/** More than the launches that any one shell has. */
const MOST_PARTS = 16;

/** The demo keeps its guests' fireworks until it has had this many later launches. */
const DEMO_LAUNCHES = 100_000;

const rowsOf = (db: Database, code: string) =>
  db.selectFrom('fireworks').select('entry').where('event', '=', code);

const parseEntry = ({ entry }: { entry: string }): LaunchEntry => JSON.parse(entry);

/** Stores those of `entries` that are guests' launches. One may exist already, as in the log. */
export async function insertFireworks(
  db: Database,
  event: string,
  entries: readonly LogEntry[],
): Promise<void> {
  const rows = entries
    .filter((entry): entry is LaunchEntry => entry.kind === 'launch' && entry.source === 'guest')
    .map((entry) => ({
      event,
      id: entry.launch.id,
      part: entry.launch.part ?? 0,
      guest: entry.guest ?? null,
      entry: JSON.stringify(entry),
    }));
  for (const batch of inBatches(rows))
    await db
      .insertInto('fireworks')
      .values(batch)
      .onConflict((conflict) => conflict.doNothing())
      .execute();
}

/** The launches of the shell whose first has this id, in order. Empty if no guest fired such a shell. */
export async function loadFirework(db: Database, code: string, id: number): Promise<LaunchEntry[]> {
  const near = rowsOf(db, code)
    .where('id', '>=', id)
    .where('id', '<', id + MOST_PARTS);
  const entries = (await near.orderBy('id').execute()).map(parseEntry);
  return entries.filter(({ launch }) => launch.id - (launch.part ?? 0) === id);
}

/** The first launch of each shell that these guests fired with an id below `before`, the newest first. */
export async function loadFireworksOf(
  db: Database,
  code: string,
  guests: readonly string[],
  { before, count }: { before: number; count: number },
): Promise<LaunchEntry[]> {
  const entries: LaunchEntry[] = [];
  // One guest at a time, since with a list SQLite would walk the whole event in order of id.
  for (const guest of guests) {
    const own = rowsOf(db, code).where('guest', '=', guest).where('part', '=', 0).where('id', '<', before);
    entries.push(...(await own.orderBy('id', 'desc').limit(count).execute()).map(parseEntry));
  }
  return entries.toSorted((a, b) => b.launch.id - a.launch.id).slice(0, count);
}

/** `nextId` is that of the demo's next launch. */
export async function deleteOldFireworks(db: Database, event: string, nextId: number): Promise<void> {
  await db
    .deleteFrom('fireworks')
    .where('event', '=', event)
    .where('id', '<', nextId - DEMO_LAUNCHES)
    .execute();
}
