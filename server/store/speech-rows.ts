import { FRAMES_PER_SECOND } from '../../shared/protocol/megaphone.ts';
import { readPart } from './reading.ts';
import type { Database } from './schema.ts';

export interface StoredSpeech {
  /** Random, so that its address cannot be guessed. */
  readonly id: string;
  /** Sky time of the first frame. */
  readonly time: number;
  readonly frames: number;
}

export const secondsOfSpeech = ({ frames }: StoredSpeech): number => frames / FRAMES_PER_SECOND;

/** In order of time. */
export function listSpeeches(db: Database, event: string): Promise<StoredSpeech[]> {
  const speeches = db.selectFrom('speeches').select(['id', 'time', 'frames']);
  return speeches.where('event', '=', event).orderBy('time').orderBy('id').execute();
}

export async function loadSpeech(db: Database, event: string, id: string): Promise<Buffer | undefined> {
  const speeches = db.selectFrom('speeches').select('bytes').where('event', '=', event);
  const row = await readPart(() => speeches.where('id', '=', id).executeTakeFirst());
  return row && Buffer.from(row.bytes);
}

/** Call it in a transaction. A recording that has grown replaces itself. */
export async function saveSpeech(
  transaction: Database,
  event: string,
  { id, time, frames }: StoredSpeech,
  bytes: Buffer,
): Promise<void> {
  await transaction
    .insertInto('speeches')
    .values({ event, id, time, frames, bytes })
    .onConflict((conflict) =>
      conflict
        .columns(['event', 'id'])
        .doUpdateSet((row) => ({ frames: row.ref('excluded.frames'), bytes: row.ref('excluded.bytes') })),
    )
    .execute();
}

export async function deleteSpeech(transaction: Database, event: string, id: string): Promise<void> {
  await transaction.deleteFrom('speeches').where('event', '=', event).where('id', '=', id).execute();
}
