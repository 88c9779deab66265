import type { Database } from './schema.ts';

export async function loadLogo(db: Database, event: string, id: string): Promise<Buffer | undefined> {
  const logos = db.selectFrom('logos').select('bytes').where('event', '=', event);
  const row = await logos.where('id', '=', id).executeTakeFirst();
  return row && Buffer.from(row.bytes);
}

/** Call it in a transaction. With no `logo`, the event has none from now on. */
export async function replaceLogo(
  transaction: Database,
  event: string,
  logo?: { readonly id: string; readonly bytes: Buffer },
): Promise<void> {
  await transaction.deleteFrom('logos').where('event', '=', event).execute();
  if (logo) await transaction.insertInto('logos').values({ event, id: logo.id, bytes: logo.bytes }).execute();
}
