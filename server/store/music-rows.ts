import { type Host, lockHost } from './authority.ts';
import { loadRecord } from './event-rows.ts';
import { readPart } from './reading.ts';
import type { Database } from './schema.ts';
import { write } from './writing.ts';

/** Music is kept in parts, so that neither a write nor a listener's seek holds up the database or fills memory. */
const PART_BYTES = 512 * 1024;

/** Parts deleted in one transaction. SQLite overwrites each of them. */
const PARTS_AT_ONCE = 4;

export async function insertMusic(
  db: Database,
  event: string,
  host: Host,
  id: string,
  music: Buffer,
): Promise<void> {
  for (let part = 0; part * PART_BYTES < music.length; part++) {
    // A view would take all of the music with it to SQLite's thread.
    const bytes = Buffer.from(music.subarray(part * PART_BYTES, (part + 1) * PART_BYTES));
    await write(db, async (transaction) => {
      await transaction.insertInto('music').values({ event, id, part, bytes }).execute();
      await lockHost(transaction, event, host);
    });
  }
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
  const used = [uploading(), (await loadRecord(db, event))?.music?.id];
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

/** From byte `start` up to and including `end`. */
export async function* readMusic(
  db: Database,
  event: string,
  id: string,
  start: number,
  end: number,
): AsyncGenerator<Uint8Array> {
  const parts = db.selectFrom('music').select('bytes').where('event', '=', event).where('id', '=', id);
  for (let part = Math.floor(start / PART_BYTES); part * PART_BYTES <= end; part++) {
    const { bytes } = await readPart(() => parts.where('part', '=', part).executeTakeFirstOrThrow());
    const offset = part * PART_BYTES;
    yield new Uint8Array(bytes).subarray(Math.max(0, start - offset), end + 1 - offset);
  }
}
