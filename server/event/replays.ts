import { buffer } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import type { Replay } from '../../shared/protocol/event-info.ts';
import { createLog } from '../../shared/sky/log.ts';
import { loadLastSeq, readLogAfter } from '../store/log-rows.ts';
import type { Database } from '../store/schema.ts';
import { type EventRecord, musicPathOf, nameFilter, nameRuleOf, physicsOf } from './record.ts';
import { digest } from './secrets.ts';

/** Milliseconds for which an event's replay is kept for the next who asks. Guests all ask at the finish. */
const KEPT_FOR = 60_000;

/** Makes replays a page of the log at a time, and one for all who ask for the same. */
export class Replays {
  readonly #db: Database;
  /** By event. */
  readonly #made = new Map<string, { readonly version: string; readonly gzip: Promise<Buffer> }>();

  constructor(db: Database) {
    this.#db = db;
  }

  /** A `Replay` as gzipped JSON. Names show as the record's settings allow. */
  async gzipped(record: EventRecord): Promise<Buffer> {
    const { code } = record;
    const lastSeq = await loadLastSeq(this.#db, code);
    const version = digest(JSON.stringify([lastSeq, record]));
    const known = this.#made.get(code);
    if (known?.version === version) return known.gzip;

    const made = { version, gzip: compress(replayText(this.#db, record, lastSeq)) };
    const forget = () => this.#made.get(code) === made && this.#made.delete(code);
    this.#made.set(code, made);
    made.gzip.then(() => setTimeout(forget, KEPT_FOR).unref(), forget);
    return made.gzip;
  }
}

async function compress(text: AsyncIterable<string>): Promise<Buffer> {
  const gzip = createGzip();
  const [bytes] = await Promise.all([buffer(gzip), pipeline(text, gzip)]);
  return bytes;
}

async function* replayText(db: Database, record: EventRecord, lastSeq: number): AsyncGenerator<string> {
  const shownName = nameFilter(nameRuleOf(record));
  const windChanges: string[] = [];
  const stagings: string[] = [];
  let separator = '';

  yield '{"log":{"launches":[';
  for await (const rows of readLogAfter(db, record.code, -1, lastSeq)) {
    const launches: string[] = [];
    for (const { entry } of rows) {
      const { kind: _kind, ...fields } = entry;
      if (entry.kind === 'launch')
        launches.push(JSON.stringify({ ...entry.launch, name: shownName(entry.launch.name) }));
      else (entry.kind === 'wind' ? windChanges : stagings).push(JSON.stringify(fields));
    }
    if (launches.length === 0) continue;
    yield separator + launches.join();
    separator = ',';
  }

  const { launches: _launches, ...head }: Replay['log'] = {
    ...createLog(record.seed, record.wind, []),
    physics: physicsOf(record),
  };
  const music = musicPathOf(record);
  yield `],"windChanges":[${windChanges.join()}],${JSON.stringify(head).slice(1)}`;
  yield `,"stagings":[${stagings.join()}]${music ? `,"music":${JSON.stringify(music)}` : ''}}`;
}
