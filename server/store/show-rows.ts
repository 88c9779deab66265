import { readPart } from './reading.ts';
import type { Database } from './schema.ts';

export interface StoredShow {
  /** A show file. */
  readonly gzip: Buffer;
  readonly revision: number;
}

export async function loadShow(db: Database, event: string, number: string): Promise<StoredShow | undefined> {
  const shows = db.selectFrom('number_shows').select(['gzip', 'revision']).where('event', '=', event);
  const row = await shows.where('number', '=', number).executeTakeFirst();
  return row && { gzip: Buffer.from(row.gzip), revision: row.revision };
}

/** As `loadShow`, in turn with the process's other long reads. */
export function loadShowInTurn(db: Database, event: string, number: string): Promise<StoredShow | undefined> {
  return readPart(() => loadShow(db, event, number));
}

/** Call it in a transaction. With no `show`, the number's row goes. */
export async function replaceShow(
  transaction: Database,
  event: string,
  number: string,
  show?: StoredShow,
): Promise<void> {
  await transaction
    .deleteFrom('number_shows')
    .where('event', '=', event)
    .where('number', '=', number)
    .execute();
  if (show)
    await transaction
      .insertInto('number_shows')
      .values({ event, number, revision: show.revision, gzip: show.gzip })
      .execute();
}
