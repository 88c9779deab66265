import type { z } from 'zod';
import { printable } from '../../shared/protocol/user-text.ts';
import type { Bilingual } from '../../shared/site/bilingual.ts';
import { issueText } from '../../shared/site/issue-text.ts';
import { Refused } from '../base/refused.ts';

/** Characters. A name in a zip, or a key in its JSON, may have thousands. */
const LONGEST_PLACE = 120;

/** The refusal of a file. `cause` is one or more whole sentences. */
export function notOpened(cause: Bilingual, status = 400): Refused {
  return new Refused(status, { en: `Not opened: ${cause.en}`, ja: `開けませんでした。${cause.ja}` });
}

/** `place` is an entry of the zip, and perhaps a line or a field in it. */
export function faultIn(place: string, cause: Bilingual, status?: number): Refused {
  const name = printable(place.slice(0, LONGEST_PLACE));
  return notOpened({ en: `${name}: ${cause.en}`, ja: `${name}：${cause.ja}` }, status);
}

export const notAnEventFile = (): Refused =>
  notOpened({
    en: 'this is not a saved Enryu event. Choose a file that ends in .enryu.',
    ja: 'Enryuで保存したイベントではありません。名前が.enryuで終わるファイルを選んでください。',
  });

export function overLimit(place: string, bytes: number): Refused {
  const size = `${bytes / 1e6} MB`;
  return faultIn(place, { en: `over the limit of ${size}.`, ja: `上限の${size}を超えています。` }, 413);
}

/** For one entry: give it each chunk, and then nothing. It drops a byte order mark. */
export function textDecoderFor(place: string): (chunk?: Uint8Array) => string {
  const decoder = new TextDecoder('utf-8', { fatal: true });
  return (chunk) => {
    try {
      return decoder.decode(chunk, { stream: chunk !== undefined });
    } catch {
      throw faultIn(place, { en: 'it is not text in UTF-8.', ja: 'UTF-8のテキストではありません。' });
    }
  };
}

export function parseJson(place: string, text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw faultIn(place, { en: 'it is not valid JSON.', ja: '正しいJSONではありません。' });
  }
}

export function parseShape<Shape extends z.ZodType>(
  place: string,
  shape: Shape,
  json: unknown,
): z.infer<Shape> {
  const { data, error } = shape.safeParse(json);
  if (!error) return data;
  const [issue] = error.issues;
  const { en, ja } = issueText(issue);
  const field = issue.path.length > 0 ? `, ${issue.path.join('.')}` : '';
  throw faultIn(place + field, { en: `${en}.`, ja: `${ja}。` });
}

/** Adds the place to the refusal of one of the product's own checks. */
export async function checkedAt<Result>(place: string, check: Promise<Result>): Promise<Result> {
  try {
    return await check;
  } catch (error) {
    throw error instanceof Refused ? faultIn(place, error.reason, error.status === 413 ? 413 : 400) : error;
  }
}
