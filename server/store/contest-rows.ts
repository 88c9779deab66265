import type { Entry, Vote } from '../event/contest.ts';
import { readAll, readInPages } from './reading.ts';
import type { Database } from './schema.ts';
import { inBatches } from './writing.ts';

export interface StoredContest {
  readonly entries: readonly Entry[];
  readonly votes: readonly Vote[];
}

export async function loadContest(db: Database, event: string): Promise<StoredContest> {
  const entries = db.selectFrom('entries').select(['id', 'entry']).where('event', '=', event);
  const votes = db.selectFrom('votes').select(['id', 'vote']).where('event', '=', event);
  return {
    entries: await readAll(readInPages(entries, 'id'), (row) => JSON.parse(row.entry)),
    votes: await readAll(readInPages(votes, 'id'), (row) => JSON.parse(row.vote)),
  };
}

/** Either may be absent. */
export async function replaceEntry(db: Database, event: string, old?: Entry, entry?: Entry): Promise<void> {
  if (old) await db.deleteFrom('entries').where('event', '=', event).where('id', '=', old.id).execute();
  if (entry)
    await db
      .insertInto('entries')
      .values({ event, id: entry.id, entry: JSON.stringify(entry) })
      .execute();
}

/** Each takes the place of any earlier vote of its guest for its entry. */
export async function saveVotes(db: Database, event: string, votes: readonly Vote[]): Promise<void> {
  const byId = new Map(votes.map((vote) => [`${vote.entry} ${vote.guest}`, vote]));
  for (const batch of inBatches([...byId])) {
    await db
      .insertInto('votes')
      .values(batch.map(([id, vote]) => ({ event, id, vote: JSON.stringify(vote) })))
      .onConflict((conflict) =>
        conflict.columns(['event', 'id']).doUpdateSet((row) => ({ vote: row.ref('excluded.vote') })),
      )
      .execute();
  }
}

export async function deleteContest(db: Database, event: string): Promise<void> {
  await db.deleteFrom('votes').where('event', '=', event).execute();
  await db.deleteFrom('entries').where('event', '=', event).execute();
}
