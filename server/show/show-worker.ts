import { gunzipSync, gzipSync } from 'node:zlib';
import iconv from 'iconv-lite';
import type { Physics } from '../../shared/flight/physics.ts';
import { ShowFileError } from '../../shared/show/files/report/problems.ts';
import { readShowJson, writeShowJson } from '../../shared/show/files/show-json.ts';
import { scheduleOf } from '../../shared/show/schedule.ts';
import { SHOW_LIMITS, type Show } from '../../shared/show/show.ts';
import type { Bilingual } from '../../shared/site/bilingual.ts';
import { NOT_JSON } from '../base/refused.ts';
import { type ShowSummary, summaryOf } from '../event/programme.ts';
import { canWrite, cannotWrite } from '../glyphs/glyph-strokes.ts';
import { costBySecond } from './show-player.ts';

// The work whose cost grows with a show. `show-preparation.ts` runs it in a thread.

/** A show and its schedule, in a form that is quick to receive from a thread. */
export interface ShowPlan extends ShowSummary {
  /** Each firing's cue as JSON, one after another. Shared memory leaves a thread without being copied. */
  readonly cues: SharedArrayBuffer;
  /** For each firing, the byte at which its cue ends, and its step. */
  readonly ends: Uint32Array;
  readonly steps: Int32Array;
  readonly cost: Float32Array;
}

/** Commas and opening brackets. A cue has at most 19, but for a drawing, and parsing ten million would take seconds and a gigabyte. */
const MOST_SEPARATORS = 40 * SHOW_LIMITS.cues;

/** A show as it is stored: its file, gzipped. */
export function compressShow(show: Show): Buffer {
  return gzipSync(writeShowJson(show));
}

/** Gives the show compressed, or its first fault as a sentence. */
export function check({ bytes, charset }: { bytes: Uint8Array; charset: string }): Uint8Array | Bilingual {
  if (countSeparators(bytes) > MOST_SEPARATORS)
    return {
      en: `Not a valid Enryu show: it has more values than the limit of ${SHOW_LIMITS.cues} cues allows.`,
      ja: `Enryuのプログラムとして読めません。上限の${SHOW_LIMITS.cues}発に収まらない数の値があります。`,
    };
  try {
    const show = readShowJson(JSON.parse(iconv.decode(bytes, charset)));
    const unwritable = show.cues.find((cue) => !canWrite(cue));
    return unwritable ? cannotWrite(unwritable.shape!) : compressShow(show);
  } catch (error) {
    if (error instanceof SyntaxError) return NOT_JSON;
    if (error instanceof ShowFileError) return error.problems[0].cause;
    throw error;
  }
}

export function plan({ gzip, physics }: { gzip: Uint8Array; physics: Physics }): ShowPlan {
  const show = readShowJson(JSON.parse(gunzipSync(gzip).toString()));
  const schedule = scheduleOf(show, physics);
  const texts = schedule.firings.map(({ cue }) => JSON.stringify(cue));
  let length = 0;
  const ends = Uint32Array.from(texts, (text) => (length += Buffer.byteLength(text)));
  const cues = new SharedArrayBuffer(length);
  Buffer.from(cues).write(texts.join(''));

  const steps = Int32Array.from(schedule.firings, ({ step }) => step);
  return { ...summaryOf(show), cues, ends, steps, cost: costBySecond(schedule) };
}

function countSeparators(bytes: Uint8Array): number {
  const [comma, square, curly] = Buffer.from(',[{');
  let count = 0;
  for (let at = 0; at < bytes.length; at++)
    if (bytes[at] === comma || bytes[at] === square || bytes[at] === curly) count++;
  return count;
}
