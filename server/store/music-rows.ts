import { LRUCache } from 'lru-cache';
import { inTimeSlices } from '../scheduling/time-slices.ts';
import { type Host, lockHost } from './authority.ts';
import { loadRecord } from './event-rows.ts';
import { readPart } from './reading.ts';
import type { Database, Tables } from './schema.ts';
import { write } from './writing.ts';

/** Music is kept in parts, so that neither a write nor a listener's seek holds up the database or fills memory. */
export const PART_BYTES = 512 * 1024;

/** Parts deleted in one transaction. SQLite overwrites each of them. */
const PARTS_AT_ONCE = 4;

/** Enough for the longest song. */
const CACHED_PARTS = 128;
const CACHED_MILLISECONDS = 60_000;

export function insertMusicPart(db: Database, host: Host, row: Tables['music']): Promise<void> {
  return write(db, async (transaction) => {
    await transaction.insertInto('music').values(row).execute();
    await lockHost(transaction, row.event, host);
  });
}

export async function isMusicWhole(db: Database, event: string, id: string, bytes: number): Promise<boolean> {
  const parts = await db
    .selectFrom('music')
    .select('part')
    .where('event', '=', event)
    .where('id', '=', id)
    .execute();
  return parts.length === Math.ceil(bytes / PART_BYTES);
}

/** Deletes all but the music that the stored event names, and the upload that `uploading` gives. */
export async function deleteUnusedMusic(
  db: Database,
  event: string,
  uploading: () => string | undefined,
): Promise<void> {
  const parts = await db.selectFrom('music').select(['id', 'part']).where('event', '=', event).execute();
  // In this order: an upload that ends meanwhile is then in one of the two.
  const used = [uploading(), ...((await loadRecord(db, event))?.numbers.map(({ music }) => music?.id) ?? [])];
  const unused = parts.filter(({ id }) => !used.includes(id));

  while (unused.length > 0) {
    const batch = unused.splice(0, PARTS_AT_ONCE);
    await write(db, (transaction) =>
      transaction
        .deleteFrom('music')
        .where('event', '=', event)
        .where((row) => row.or(batch.map((part) => row.and(part))))
        .execute(),
    );
  }
}

/** Past the listeners' cache. Gives nothing if the music has been replaced. */
export async function loadMusicPart(
  db: Database,
  key: Omit<Tables['music'], 'bytes'>,
): Promise<Uint8Array | undefined> {
  const query = db
    .selectFrom('music')
    .select('bytes')
    .where((row) => row.and(key));
  const row = await readPart(() => query.executeTakeFirst());
  return row && new Uint8Array(row.bytes);
}

/** Reads music for its listeners. They all fetch the same song as a show begins, so its parts are kept for a while. */
export class MusicReader {
  readonly #parts: LRUCache<string, Uint8Array, { event: string; id: string; part: number }>;

  constructor(db: Database) {
    this.#parts = new LRUCache({
      max: CACHED_PARTS,
      ttl: CACHED_MILLISECONDS,
      ttlAutopurge: true,
      // A part that is pushed out while it is being read still reaches those who wait for it.
      ignoreFetchAbort: true,
      fetchMethod: (_key, _stale, { context }) => loadMusicPart(db, context),
    });
  }

  /** From byte `start` up to and including `end`. */
  async *read(event: string, id: string, start: number, end: number): AsyncGenerator<Uint8Array> {
    for (let part = Math.floor(start / PART_BYTES); part * PART_BYTES <= end; part++) {
      const bytes = await this.#parts.forceFetch(`${id} ${part}`, { context: { event, id, part } });
      const offset = part * PART_BYTES;
      yield* inTimeSlices(bytes.subarray(Math.max(0, start - offset), end + 1 - offset));
    }
  }
}
