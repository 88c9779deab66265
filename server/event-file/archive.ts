import type { FileHandle } from 'node:fs/promises';
import { posix } from 'node:path';
import { Readable } from 'node:stream';
import { crc32 } from 'node:zlib';
import { type Entry, RandomAccessReader, type ZipFile, fromRandomAccessReaderPromise } from 'yauzl';
import { inParts } from '../base/in-parts.ts';
import { Refused } from '../base/refused.ts';
import { SLICE_BYTES } from '../scheduling/time-slices.ts';
import { faultIn, notAnEventFile, notOpened, overLimit } from './faults.ts';
import { FILE_LIMITS } from './limits.ts';
import { MANIFEST_NAME } from './manifest.ts';

const DAMAGED = {
  en: 'the file is damaged or cut short. Save or copy it again.',
  ja: 'ファイルが壊れているか、途中で切れています。もう一度保存するか、コピーし直してください。',
};

/** Lets yauzl read a file that stays its caller's to close. */
class HandleReader extends RandomAccessReader {
  readonly #file: FileHandle;

  constructor(file: FileHandle) {
    super();
    this.#file = file;
  }

  override _readStreamForRange(start: number, end: number): Readable {
    return Readable.from(this.#read(start, end), { objectMode: false });
  }

  async *#read(start: number, end: number): AsyncGenerator<Buffer> {
    for (let at = start; at < end; at += SLICE_BYTES) {
      const length = Math.min(SLICE_BYTES, end - at);
      const { buffer, bytesRead } = await this.#file.read(Buffer.allocUnsafe(length), 0, length, at);
      yield buffer.subarray(0, bytesRead);
      if (bytesRead < length) return;
    }
  }
}

export function requireZipSignature(start: Buffer): void {
  if (start.toString('latin1', 0, 2) !== 'PK') throw notAnEventFile();
}

/** The zip of an event file. Names are relative to the manifest, which zipping a folder puts one level down. */
export class Archive {
  readonly #zip: ZipFile;
  readonly #entries: ReadonlyMap<string, Entry>;
  readonly #folder: string;

  static async open(file: FileHandle): Promise<Archive> {
    requireZipSignature((await file.read(Buffer.alloc(2), 0, 2, 0)).buffer);
    const { size } = await file.stat();
    try {
      const zip = await fromRandomAccessReaderPromise(new HandleReader(file), size, { autoClose: false });
      return new Archive(zip, await listEntries(zip));
    } catch (error) {
      throw error instanceof Refused ? error : notOpened(DAMAGED);
    }
  }

  private constructor(zip: ZipFile, entries: ReadonlyMap<string, Entry>) {
    const manifests = [...entries.keys()].filter((name) => posix.basename(name) === MANIFEST_NAME);
    if (manifests.length === 0) throw notAnEventFile();
    if (manifests.length > 1)
      throw notOpened({
        en: 'the file holds more than one event.',
        ja: 'ファイルにイベントが2つ以上入っています。',
      });
    this.#zip = zip;
    this.#entries = entries;
    this.#folder = manifests[0].slice(0, -MANIFEST_NAME.length);
  }

  has(name: string): boolean {
    return this.#entries.has(this.#folder + name);
  }

  /** The bytes that an entry unpacks to. Reading it fails as soon as this proves untrue. */
  sizeOf(name: string, limit: number): number {
    const { uncompressedSize } = this.#entry(name);
    if (uncompressedSize > limit) throw overLimit(name, limit);
    return uncompressedSize;
  }

  /** Its checksum is compared after the last chunk, so keep nothing of an entry before that. */
  async *chunks(name: string): AsyncGenerator<Buffer> {
    const entry = this.#entry(name);
    let checksum = 0;
    try {
      for await (const chunk of await this.#zip.openReadStreamPromise(entry)) {
        checksum = crc32(chunk, checksum);
        yield chunk;
      }
    } catch {
      throw faultIn(name, DAMAGED);
    }
    if (checksum !== entry.crc32) throw faultIn(name, DAMAGED);
  }

  async bytes(name: string, limit: number): Promise<Buffer<ArrayBuffer>> {
    return (await inParts(this.chunks(name), this.sizeOf(name, limit)).next()).value;
  }

  #entry(name: string): Entry {
    const entry = this.#entries.get(this.#folder + name);
    if (!entry) throw faultIn(name, { en: 'it is missing from the file.', ja: 'ファイルに入っていません。' });
    if (!entry.canDecodeFileData())
      throw faultIn(name, {
        en: 'it has a password, or a compression other than Deflate.',
        ja: 'パスワードが付いているか、Deflate以外の方法で圧縮されています。',
      });
    // Deflate adds at most an eighth. Padding could otherwise make a small entry take minutes to read.
    if (entry.compressedSize > 2 * entry.uncompressedSize + 1000) throw faultIn(name, DAMAGED);
    return entry;
  }
}

async function listEntries(zip: ZipFile): Promise<Map<string, Entry>> {
  const most = FILE_LIMITS.entries;
  if (zip.entryCount > most)
    throw notOpened(
      { en: `the file has over ${most} entries.`, ja: `ファイルの中身が${most}個を超えています。` },
      413,
    );
  const entries = new Map<string, Entry>();
  for await (const entry of zip.eachEntry()) {
    if (entries.has(entry.fileName))
      throw faultIn(entry.fileName, { en: 'it is in the file twice.', ja: 'ファイルに2つ入っています。' });
    entries.set(entry.fileName, entry);
  }
  return entries;
}
