import { Refused } from '../base/refused.ts';
import type { StoredLogo } from '../event/logo.ts';
import type { StoredMusic } from '../event/programme.ts';
import type { EventRecord } from '../event/record.ts';
import { loadLogo } from './logo-rows.ts';
import { PART_BYTES, loadMusicPart } from './music-rows.ts';
import type { Database } from './schema.ts';
import { loadShowInTurn } from './show-rows.ts';

const changed = () =>
  new Refused(409, {
    en: 'The event was changed while it was being copied. Try again.',
    ja: 'コピーの途中でイベントが変更されました。やり直してください。',
  });

/** Reads the rows that a record names, with no lock. It throws if a host has replaced one since. */
export class EventContents {
  readonly #db: Database;
  readonly #record: EventRecord;

  constructor(db: Database, record: EventRecord) {
    this.#db = db;
    this.#record = record;
  }

  /** A show file, gzipped. */
  async show(number: string): Promise<Buffer> {
    const show = await loadShowInTurn(this.#db, this.#record.code, number);
    if (!show || show.revision > this.#record.lastRevision) throw changed();
    return show.gzip;
  }

  async logo({ id }: StoredLogo): Promise<Buffer> {
    const bytes = await loadLogo(this.#db, this.#record.code, id);
    if (!bytes) throw changed();
    return bytes;
  }

  /** In parts as they are stored. */
  async *music({ id, bytes }: StoredMusic): AsyncGenerator<Uint8Array> {
    for (let part = 0; part * PART_BYTES < bytes; part++) {
      const stored = await loadMusicPart(this.#db, { event: this.#record.code, id, part });
      if (!stored) throw changed();
      yield stored;
    }
  }
}
