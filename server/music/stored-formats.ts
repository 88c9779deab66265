import { buffer } from 'node:stream/consumers';
import { LRUCache } from 'lru-cache';
import type { MusicFormat } from '../../shared/protocol/host.ts';
import type { StoredMusic } from '../event/programme.ts';
import type { MusicReader } from '../store/music-rows.ts';
import type { ReadBytes } from './codec.ts';
import { formatOfType, readFormat } from './format.ts';

const CACHED_FORMATS = 1000;

/** Reads formats from the stored bytes, whichever release stored them. A console asks each second, so they are cached. */
export class StoredFormats {
  readonly #reader: MusicReader;
  readonly #formats = new LRUCache<string, Promise<MusicFormat>>({ max: CACHED_FORMATS });

  constructor(reader: MusicReader) {
    this.#reader = reader;
  }

  of(event: string, { id, bytes, type }: StoredMusic): Promise<MusicFormat> {
    const read: ReadBytes = async (start, length) =>
      start < bytes
        ? buffer(this.#reader.read(event, id, start, Math.min(start + length, bytes) - 1))
        : Buffer.alloc(0);
    const format =
      this.#formats.get(id) ??
      readFormat(read, bytes, type).catch(() => {
        // The database failed, or the music has just been replaced.
        this.#formats.delete(id);
        return formatOfType(type);
      });
    this.#formats.set(id, format);
    return format;
  }
}
