import type { Attendance, GuestRecord } from '../event/guests.ts';
import type { Silenced } from '../event/public-log.ts';
import { type OrderRecord, submissionId } from '../event/submission.ts';
import { readAll, readInPages } from './reading.ts';
import type { Database } from './schema.ts';
import { inBatches } from './writing.ts';

// What is stored of an event's guests. The tables keep their released names: records are in `guests.mark`, orders in
// `turns.turn` and attendance in `visits.visit`.

export interface NumberedOrder {
  readonly seq: number;
  readonly order: OrderRecord;
}

/** In stored JSON, a submission has the key `ticket`. */
function serializeOrder({ submission, time, outcome }: OrderRecord): string {
  return JSON.stringify({ ticket: submission, time, outcome });
}

function parseOrder(json: string): OrderRecord {
  const { ticket, time, outcome } = JSON.parse(json);
  return { submission: ticket, time, outcome };
}

export async function loadGuests(db: Database, event: string): Promise<Map<string, GuestRecord>> {
  const guests = new Map<string, GuestRecord>();
  const query = db.selectFrom('guests').select(['id', 'mark']).where('event', '=', event);
  for await (const rows of readInPages(query, 'id'))
    for (const row of rows) guests.set(row.id, JSON.parse(row.mark));
  return guests;
}

/** Those who are muted or banned. */
export async function loadSilenced(db: Database, event: string): Promise<Silenced> {
  const query = db
    .selectFrom('guests')
    .select(['id', 'mark'])
    .where('event', '=', event)
    // Inside a name, JSON escapes these quotation marks.
    .where(({ or, eb }) => or(['isMuted', 'isBanned'].map((key) => eb('mark', 'like', `%"${key}":true%`))));
  return readAll(readInPages(query, 'id'), ({ id, mark }) => [id, JSON.parse(mark)] as const);
}

/** The ids of the browsers that have been paired with this guest. */
export async function loadPairedWith(db: Database, event: string, guest: string): Promise<string[]> {
  const rows = await db
    .selectFrom('guests')
    .select(['id', 'mark'])
    .where('event', '=', event)
    .where('mark', 'like', `%"sameAs":"${guest}"%`)
    .execute();
  // SQLite's LIKE ignores case.
  return rows.filter(({ mark }) => JSON.parse(mark).sameAs === guest).map(({ id }) => id);
}

export async function saveGuests(
  db: Database,
  event: string,
  ids: readonly string[],
  recordOf: (id: string) => GuestRecord,
): Promise<void> {
  for (const batch of inBatches(ids)) {
    await db
      .insertInto('guests')
      .values(batch.map((id) => ({ event, id, mark: JSON.stringify(recordOf(id)) })))
      .onConflict((conflict) =>
        conflict.columns(['event', 'id']).doUpdateSet((row) => ({ mark: row.ref('excluded.mark') })),
      )
      .execute();
  }
}

/** In the order of the queue. */
export async function loadOrders(db: Database, event: string): Promise<NumberedOrder[]> {
  const query = db.selectFrom('turns').select(['id', 'seq', 'turn']).where('event', '=', event);
  const orders = await readAll(readInPages(query, 'id'), (row) => ({
    seq: row.seq,
    order: parseOrder(row.turn),
  }));
  return orders.toSorted((a, b) => a.seq - b.seq);
}

/** Also deletes those that were settled before the sky time `forgetBefore`. */
export async function saveOrders(
  db: Database,
  event: string,
  orders: readonly NumberedOrder[],
  forgetBefore: number,
): Promise<void> {
  if (orders.length === 0) return;
  for (const batch of inBatches(lastOfEach(orders, ({ order }) => submissionId(order.submission)))) {
    const rows = batch.map(({ seq, order }) => ({
      event,
      id: submissionId(order.submission),
      seq,
      settled_at: order.outcome ? order.time : null,
      turn: serializeOrder(order),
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

export function loadAttendance(db: Database, event: string): Promise<Attendance[]> {
  const query = db.selectFrom('visits').select(['guest', 'visit']).where('event', '=', event);
  return readAll(readInPages(query, 'guest'), (row) => JSON.parse(row.visit));
}

/** Also deletes those that ended before the sky time `forgetBefore`. */
export async function saveAttendance(
  db: Database,
  event: string,
  attendance: readonly Attendance[],
  forgetBefore: number,
): Promise<void> {
  if (attendance.length === 0) return;
  for (const batch of inBatches(lastOfEach(attendance, ({ guest }) => guest))) {
    const rows = batch.map((entry) => ({
      event,
      guest: entry.guest,
      left_at: entry.leftAt ?? null,
      visit: JSON.stringify(entry),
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
