import { type Transform, finished } from 'node:stream';
import { createBrotliDecompress, createGunzip, createInflate } from 'node:zlib';
import type { Request } from 'express';
import { Refused } from '../refused.ts';

const SMALL_BODY = 16_000;

const DECODERS = new Map<string, () => Transform>([
  ['gzip', createGunzip],
  ['deflate', createInflate],
  ['br', createBrotliDecompress],
]);

/**
 * Call it once the sender is known to be allowed. A body that says that it is too long is refused unread.
 * Each chunk is copied as it comes, where Express's own reader would join 64 MB in one go.
 */
export function readBytes(request: Request, limit: number): Promise<Buffer<ArrayBuffer>> {
  const tooLong = () =>
    new Refused(
      413,
      `This is over the limit of ${limit >= 1e6 ? `${limit / 1e6} MB` : `${limit / 1e3} KB`}.`,
    );
  const stated = Number(request.get('Content-Length') ?? limit);
  if (stated > limit) throw tooLong();
  const encoding = request.get('Content-Encoding')?.toLowerCase() || 'identity';
  const decoder = DECODERS.get(encoding)?.();
  if (!decoder && encoding !== 'identity')
    throw new Refused(415, 'Send the body as it is, or as gzip, deflate or br.');

  return new Promise((resolve, reject) => {
    // The system lends memory only as it is written to.
    const bytes = Buffer.allocUnsafeSlow(decoder ? limit : stated);
    const source = decoder ? request.pipe(decoder) : request;
    let length = 0;

    function take(chunk: Buffer): void {
      if (length + chunk.length > bytes.length) fail(tooLong());
      else length += chunk.copy(bytes, length);
    }
    function fail(refusal = new Refused(400, 'The body could not be read.')): void {
      source.off('data', take);
      request.unpipe().resume();
      decoder?.destroy();
      reject(refusal);
    }

    source.on('data', take);
    finished(source, (error) => (error ? fail() : resolve(bytes.subarray(0, length))));
    if (decoder) finished(request, (error) => error && fail());
  });
}

/** The encoding of a JSON body, as `TextDecoder` names it. */
export function charsetOf(request: Request): string {
  const charset = /;\s*charset="?([\w-]+)/i.exec(request.get('Content-Type') ?? '')?.[1] ?? 'utf-8';
  if (!/^utf-(8|16(le|be)?)$/i.test(charset)) throw new Refused(415, 'Send the body in UTF-8.');
  return charset;
}

export async function readSmallJson(request: Request): Promise<unknown> {
  const text = new TextDecoder(charsetOf(request)).decode(await readBytes(request, SMALL_BODY));
  try {
    return JSON.parse(text);
  } catch {
    throw new Refused(400, 'The body is not valid JSON.');
  }
}
