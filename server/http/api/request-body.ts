import { type Transform, finished } from 'node:stream';
import { createBrotliDecompress, createGunzip, createInflate } from 'node:zlib';
import type { Request } from 'express';
import iconv from 'iconv-lite';
import type { z } from 'zod';
import { issueText } from '../../../shared/site/issue-text.ts';
import { inParts } from '../../base/in-parts.ts';
import { NOT_JSON, Refused } from '../../base/refused.ts';
import { SLICE_BYTES, nextTimeSlice } from '../../scheduling/time-slices.ts';

const SMALL_BODY = 16_000;

/** The fields that a host fills in, as the console names them. */
const JAPANESE_FIELDS = new Map([
  ['title', 'イベント名'],
  ['startsAt', '開始時刻'],
  ['passphrase', '合言葉'],
  ['text', 'お知らせ'],
  ['label', '名前'],
  ['credit', 'クレジット'],
  ['notes', '紹介のことば'],
  ['gap', '前の演目からの間'],
  ['count', '枚数'],
  ['cooldown', '打ち上げの間隔'],
]);

const DECODERS = new Map<string, () => Transform>([
  ['gzip', createGunzip],
  ['deflate', createInflate],
  ['br', createBrotliDecompress],
]);

function tooLong(limit: number): Refused {
  const size = limit >= 1e6 ? `${limit / 1e6} MB` : `${limit / 1e3} KB`;
  return new Refused(413, { en: `This is over the limit of ${size}.`, ja: `上限の${size}を超えています。` });
}

/**
 * Gives a body as it comes, in time slices, where Express's own reader would join all of it in one go. Call it once
 * the sender is known to be allowed. A body that says that it is too long is refused unread.
 */
async function* readChunks(request: Request, limit: number): AsyncGenerator<Buffer> {
  if (Number(request.get('Content-Length')) > limit) throw tooLong(limit);
  const encoding = request.get('Content-Encoding')?.toLowerCase() || 'identity';
  const decoder = DECODERS.get(encoding)?.();
  if (!decoder && encoding !== 'identity')
    throw new Refused(415, {
      en: 'Send the body as it is, or as gzip, deflate or br.',
      ja: '本文はそのまま送るか、gzip、deflate、brで圧縮してください。',
    });
  if (decoder) finished(request, (error) => error && decoder.destroy(error));

  let [length, pausedAt] = [0, 0];
  try {
    for await (const chunk of (decoder ? request.pipe(decoder) : request).iterator({
      destroyOnReturn: false,
    })) {
      if ((length += chunk.length) > limit) throw tooLong(limit);
      yield chunk;
      if (length < pausedAt + SLICE_BYTES) continue;
      pausedAt = length;
      await nextTimeSlice();
    }
  } catch (error) {
    throw error instanceof Refused
      ? error
      : new Refused(400, { en: 'The body could not be read.', ja: '送られた内容を読み取れませんでした。' });
  } finally {
    // The rest is thrown away, so that the sender gets to read the answer.
    request.unpipe().resume();
    decoder?.destroy();
  }
}

/** Gives a body in parts of `size` bytes. An empty body is one empty part. */
export function readParts(
  request: Request,
  limit: number,
  size: number,
): AsyncGenerator<Buffer<ArrayBuffer>> {
  return inParts(readChunks(request, limit), size);
}

export async function readBytes(request: Request, limit: number): Promise<Buffer<ArrayBuffer>> {
  const stated = request.get('Content-Encoding') ? limit : Number(request.get('Content-Length') ?? limit);
  return (await readParts(request, limit, Math.min(stated, limit)).next()).value;
}

/** The encoding of a JSON body: any of Unicode's, as for Express's own reader. */
export function charsetOf(request: Request): string {
  const charset = /;\s*charset="?([\w-]+)/i.exec(request.get('Content-Type') ?? '')?.[1] ?? 'utf-8';
  if (!/^utf-/i.test(charset) || !iconv.encodingExists(charset))
    throw new Refused(415, { en: 'Send the body in UTF-8.', ja: '本文はUTF-8で送ってください。' });
  return charset;
}

export async function readSmallJson(request: Request): Promise<unknown> {
  const charset = charsetOf(request);
  const text = iconv.decode(await readBytes(request, SMALL_BODY), charset);
  try {
    return JSON.parse(text);
  } catch {
    throw new Refused(400, NOT_JSON);
  }
}

/** Refuses with 400 and the first problem, unless the body has this shape. */
export function parseBody<Shape extends z.ZodType>(shape: Shape, body: unknown): z.infer<Shape> {
  const { data, error } = shape.safeParse(body);
  if (!error) return data;
  const [issue] = error.issues;
  const [field, { en, ja }] = [issue.path.join('.'), issueText(issue)];
  const label = JAPANESE_FIELDS.get(field) ?? field;
  throw new Refused(400, { en: `${field || 'The request'}: ${en}.`, ja: `${label && `${label}：`}${ja}。` });
}
