import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import { LRUCache } from 'lru-cache';
import type { Replay, ReplayedNumber } from '../../shared/protocol/event-info.ts';
import { createLog } from '../../shared/sky/log.ts';
import { digest } from '../base/secrets.ts';
import { musicPathOf } from '../event/programme.ts';
import { type Silenced, publicLogFilter } from '../event/public-log.ts';
import { type EventRecord, physicsOf } from '../event/record.ts';
import { loadSilenced } from '../store/guest-rows.ts';
import { loadLastSeq, readLogAfter } from '../store/log-rows.ts';
import type { Database } from '../store/schema.ts';

/** Guests all ask for the replay at the finish, so it is kept for a while. */
const CACHED_BYTES = 32e6;
const CACHED_MILLISECONDS = 60_000;

/** All that decides a replay. */
interface Source {
  readonly record: EventRecord;
  readonly lastSeq: number;
  readonly silenced: Silenced;
}

/** Makes replays a page of the log at a time, and one for all who ask for the same. */
export class Replays {
  readonly #db: Database;
  readonly #made: LRUCache<string, Buffer, Source>;

  constructor(db: Database) {
    this.#db = db;
    this.#made = new LRUCache({
      maxSize: CACHED_BYTES,
      sizeCalculation: ({ length }) => length,
      ttl: CACHED_MILLISECONDS,
      ttlAutopurge: true,
      ignoreFetchAbort: true,
      fetchMethod: (_key, _stale, { context }) => compress(replayText(db, context)),
    });
  }

  /** A `Replay` as gzipped JSON. It has only the guests' words that may be shown. */
  async gzipped(record: EventRecord): Promise<Buffer> {
    const context = {
      record,
      lastSeq: await loadLastSeq(this.#db, record.code),
      silenced: await loadSilenced(this.#db, record.code),
    };
    return this.#made.forceFetch(digest(JSON.stringify(context)), { context });
  }
}

async function compress(text: AsyncIterable<string>): Promise<Buffer> {
  const gzip = createGzip();
  const [chunks] = await Promise.all([gzip.toArray(), pipeline(text, gzip)]);
  return Buffer.concat(chunks);
}

async function* replayText(db: Database, { record, lastSeq, silenced }: Source): AsyncGenerator<string> {
  const asShown = publicLogFilter(record, silenced);
  const firedBy = { guest: [] as number[], host: [] as number[], contest: [] as number[] };
  const rounds: NonNullable<Replay['rounds']>[number][] = [];
  const windChanges: string[] = [];
  const stagings: string[] = [];
  const effects = new Set<string | undefined>();
  let separator = '';

  yield '{"log":{"launches":[';
  for await (const rows of readLogAfter(db, record.code, -1, lastSeq)) {
    const launches: string[] = [];
    for (const entry of rows.flatMap((row) => asShown(row.entry) ?? [])) {
      const { kind: _kind, ...fields } = entry;
      if (entry.kind === 'launch') {
        launches.push(JSON.stringify(entry.launch));
        effects.add(entry.launch.effect);
        if (entry.source !== 'cue') firedBy[entry.source].push(entry.launch.id);
      } else if (entry.kind === 'round') rounds.push(entry.round);
      else (entry.kind === 'wind' ? windChanges : stagings).push(JSON.stringify(fields));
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
  const rest = { music: numbers[0].music, numbers, firedBy, rounds: rounds.length > 0 ? rounds : undefined };
  yield `,"stagings":[${stagings.join()}],${JSON.stringify(rest).slice(1)}`;
}
