import type { SelectQueryBuilder } from 'kysely';
import { sql } from 'kysely';
import { SerialQueue } from '../scheduling/serial-queue.ts';
import type { Tables } from './schema.ts';

/** Rows that take a few milliseconds to receive and parse. */
const PAGE_ROWS = 500;

const longReads = new SerialQueue();

/** One part of a long read. They go one at a time, so that a write never waits behind more than one of them. */
export function readPart<Result>(read: () => Promise<Result>): Promise<Result> {
  return longReads.run(read);
}

/** Gives a query's rows a page at a time, in the order of `key`, which no two of them share. */
export async function* readInPages<Table extends keyof Tables, Row>(
  query: SelectQueryBuilder<Tables, Table, Row>,
  key: keyof Row & string,
): AsyncGenerator<Row[]> {
  const ordered = query.orderBy(sql.ref(key)).limit(PAGE_ROWS);
  // Most results are one page, and need not wait for anybody's replay.
  let rows = await ordered.execute();
  while (rows.length > 0) {
    yield rows;
    if (rows.length < PAGE_ROWS) return;
    const next = ordered.where(sql.ref(key), '>', rows.at(-1)![key]);
    rows = await readPart(() => next.execute());
  }
}

export async function readAll<Row, Item>(
  pages: AsyncIterable<Row[]>,
  parse: (row: Row) => Item,
): Promise<Item[]> {
  const items: Item[] = [];
  for await (const rows of pages) items.push(...rows.map(parse));
  return items;
}
