import type { GuestMark } from '../event/guest-marks.ts';
import type { Visit } from '../event/visits.ts';
import { type Turn, idOf } from '../sky/launch-queue.ts';
import { readAll, readInPages } from './reading.ts';
import type { Database } from './schema.ts';
import { inBatches } from './writing.ts';

// What is stored of an event's guests: their marks, their orders and their visits.

export interface NumberedTurn {
  readonly seq: number;
  readonly turn: Turn;
}

export async function loadMarks(db: Database, event: string): Promise<Map<string, GuestMark>> {
  const marks = new Map<string, GuestMark>();
  const query = db.selectFrom('guests').select(['id', 'mark']).where('event', '=', event);
  for await (const rows of readInPages(query, 'id'))
    for (const { id, mark } of rows) marks.set(id, JSON.parse(mark));
  return marks;
}

export async function saveMarks(
  db: Database,
  event: string,
  ids: readonly string[],
  markOf: (id: string) => GuestMark,
): Promise<void> {
  for (const batch of inBatches(ids)) {
    await db
      .insertInto('guests')
      .values(batch.map((id) => ({ event, id, mark: JSON.stringify(markOf(id)) })))
      .onConflict((conflict) =>
        conflict.columns(['event', 'id']).doUpdateSet((row) => ({ mark: row.ref('excluded.mark') })),
      )
      .execute();
  }
}

/** In the order of the queue. */
export async function loadTurns(db: Database, event: string): Promise<NumberedTurn[]> {
  const query = db.selectFrom('turns').select(['id', 'seq', 'turn']).where('event', '=', event);
  const turns = await readAll(readInPages(query, 'id'), ({ seq, turn }) => ({ seq, turn: JSON.parse(turn) }));
  return turns.toSorted((a, b) => a.seq - b.seq);
}

/** Also drops those that were settled before the sky time `forgetBefore`. */
export async function saveTurns(
  db: Database,
  event: string,
  turns: readonly NumberedTurn[],
  forgetBefore: number,
): Promise<void> {
  if (turns.length === 0) return;
  for (const batch of inBatches(lastOfEach(turns, ({ turn }) => idOf(turn.ticket)))) {
    const rows = batch.map(({ seq, turn }) => ({
      event,
      id: idOf(turn.ticket),
      seq,
      settled_at: turn.outcome ? turn.time : null,
      turn: JSON.stringify(turn),
    }));
    await db
      .insertInto('turns')
      .values(rows)
      .onConflict((conflict) =>
        conflict.columns(['event', 'id']).doUpdateSet((row) => ({
          seq: row.ref('excluded.seq'),
          settled_at: row.ref('excluded.settled_at'),
          turn: row.ref('excluded.turn'),
        })),
      )
      .execute();
  }
  await db.deleteFrom('turns').where('event', '=', event).where('settled_at', '<', forgetBefore).execute();
}

export function loadVisits(db: Database, event: string): Promise<Visit[]> {
  const query = db.selectFrom('visits').select(['guest', 'visit']).where('event', '=', event);
  return readAll(readInPages(query, 'guest'), ({ visit }) => JSON.parse(visit));
}

/** Also drops those that ended before the sky time `forgetBefore`. */
export async function saveVisits(
  db: Database,
  event: string,
  visits: readonly Visit[],
  forgetBefore: number,
): Promise<void> {
  if (visits.length === 0) return;
  for (const batch of inBatches(lastOfEach(visits, ({ guest }) => guest))) {
    const rows = batch.map((visit) => ({
      event,
      guest: visit.guest,
      left_at: visit.leftAt ?? null,
      visit: JSON.stringify(visit),
    }));
    await db
      .insertInto('visits')
      .values(rows)
      .onConflict((conflict) =>
        conflict.columns(['event', 'guest']).doUpdateSet((row) => ({
          left_at: row.ref('excluded.left_at'),
          visit: row.ref('excluded.visit'),
        })),
      )
      .execute();
  }
  await db.deleteFrom('visits').where('event', '=', event).where('left_at', '<', forgetBefore).execute();
}

/** One statement may not change a row twice. */
function lastOfEach<Item>(items: readonly Item[], keyOf: (item: Item) => string): Item[] {
  return [...new Map(items.map((item) => [keyOf(item), item])).values()];
}
