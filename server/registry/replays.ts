import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import { LRUCache } from 'lru-cache';
import type { Replay, ReplayedNumber } from '../../shared/protocol/event-info.ts';
import { createLog } from '../../shared/sky/log.ts';
import { digest } from '../base/secrets.ts';
import { nameFilter, nameRuleOf } from '../event/name-filter.ts';
import { musicPathOf } from '../event/programme.ts';
import { type EventRecord, physicsOf } from '../event/record.ts';
import { loadLastSeq, readLogAfter } from '../store/log-rows.ts';
import type { Database } from '../store/schema.ts';

/** Guests all ask for the replay at the finish, so it is kept for a while. */
const CACHED_BYTES = 32e6;
const CACHED_MILLISECONDS = 60_000;

/** Makes replays a page of the log at a time, and one for all who ask for the same. */
export class Replays {
  readonly #db: Database;
  readonly #made: LRUCache<string, Buffer, { record: EventRecord; lastSeq: number }>;

  constructor(db: Database) {
    this.#db = db;
    this.#made = new LRUCache({
      maxSize: CACHED_BYTES,
      sizeCalculation: ({ length }) => length,
      ttl: CACHED_MILLISECONDS,
      ttlAutopurge: true,
      ignoreFetchAbort: true,
      fetchMethod: (_key, _stale, { context }) => compress(replayText(db, context.record, context.lastSeq)),
    });
  }

  /** A `Replay` as gzipped JSON. Names show as the record's settings allow. */
  async gzipped(record: EventRecord): Promise<Buffer> {
    const context = { record, lastSeq: await loadLastSeq(this.#db, record.code) };
    return this.#made.forceFetch(digest(JSON.stringify(context)), { context });
  }
}

async function compress(text: AsyncIterable<string>): Promise<Buffer> {
  const gzip = createGzip();
  const [chunks] = await Promise.all([gzip.toArray(), pipeline(text, gzip)]);
  return Buffer.concat(chunks);
}

async function* replayText(db: Database, record: EventRecord, lastSeq: number): AsyncGenerator<string> {
  const shownName = nameFilter(nameRuleOf(record));
  const windChanges: string[] = [];
  const stagings: string[] = [];
  const effects = new Set<string | undefined>();
  let separator = '';

  yield '{"log":{"launches":[';
  for await (const rows of readLogAfter(db, record.code, -1, lastSeq)) {
    const launches: string[] = [];
    for (const { entry } of rows) {
      const { kind: _kind, ...fields } = entry;
      if (entry.kind === 'launch') {
        if (entry.isRehearsal) continue;
        launches.push(JSON.stringify({ ...entry.launch, name: shownName(entry.launch.name) }));
        effects.add(entry.launch.effect);
      } else (entry.kind === 'wind' ? windChanges : stagings).push(JSON.stringify(fields));
    }
    if (launches.length === 0) continue;
    yield separator + launches.join();
    separator = ',';
  }

  // An older event's log gains only the newer effects that were fired in it.
  const recipes = Object.entries(physicsOf(record).recipes).filter(
    ([name]) => name in record.physics.recipes || effects.has(name),
  );
  const { launches: _launches, ...head }: Replay['log'] = {
    ...createLog(record.seed, record.wind, []),
    physics: { ...record.physics, recipes: Object.fromEntries(recipes) },
  };
  yield `],"windChanges":[${windChanges.join()}],${JSON.stringify(head).slice(1)}`;
  const numbers = record.numbers.map((number): ReplayedNumber => {
    const { id, title, credit, music } = number;
    return { id, title, credit, music: musicPathOf(record.code, number), musicSeconds: music?.seconds };
  });
  yield `,"stagings":[${stagings.join()}],${JSON.stringify({ music: numbers[0].music, numbers }).slice(1)}`;
}
