import type { Database } from './schema.ts';
import { write } from './writing.ts';

/** Music is kept in parts, so that neither a write nor a listener's seek holds up the database or fills memory. */
const PART_BYTES = 512 * 1024;

export async function insertMusic(db: Database, event: string, id: string, music: Buffer): Promise<void> {
  for (let part = 0; part * PART_BYTES < music.length; part++) {
    const bytes = music.subarray(part * PART_BYTES, (part + 1) * PART_BYTES);
    await write(db, (transaction) =>
      transaction.insertInto('music').values({ event, id, part, bytes }).execute(),
    );
    // SQLite answers without yielding, and the rooms must go on.
    await new Promise(setImmediate);
  }
}

/** Also clears what an upload that was cut short has left. */
export async function deleteMusicBut(db: Database, event: string, id = ''): Promise<void> {
  await write(db, (transaction) =>
    transaction.deleteFrom('music').where('event', '=', event).where('id', '!=', id).execute(),
  );
}

/** From byte `start` up to and including `end`. */
export async function* readMusic(
  db: Database,
  event: string,
  id: string,
  start: number,
  end: number,
): AsyncGenerator<Uint8Array> {
  for (let part = Math.floor(start / PART_BYTES); part * PART_BYTES <= end; part++) {
    const { bytes } = await db
      .selectFrom('music')
      .select('bytes')
      .where('event', '=', event)
      .where('id', '=', id)
      .where('part', '=', part)
      .executeTakeFirstOrThrow();
    const offset = part * PART_BYTES;
    yield new Uint8Array(bytes).subarray(Math.max(0, start - offset), end + 1 - offset);
  }
}
