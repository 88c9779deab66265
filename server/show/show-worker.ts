import { gunzipSync, gzipSync } from 'node:zlib';
import type { Physics } from '../../shared/flight/physics.ts';
import { ShowFileError } from '../../shared/show/files/problems.ts';
import { readShowJson, writeShowJson } from '../../shared/show/files/show-json.ts';
import { scheduleOf } from '../../shared/show/schedule.ts';
import { placesBySecond } from '../sky/programme.ts';

// The work whose cost grows with a show. `show-preparation.ts` runs it in a thread.

/** A valid show file, small enough to pass between processes. Plain JSON. */
export interface PackedShow {
  /** Gzip, in base 64. */
  readonly data: string;
  /** Of the text. */
  readonly length: number;
}

/** A show and its schedule, in a form that is quick to receive from a thread. */
export interface ShowPlan {
  /** The cues, as several JSON lists. */
  readonly cueLists: readonly string[];
  readonly markers: readonly number[];
  /** For each firing, its step and the index of its cue. */
  readonly steps: Int32Array;
  readonly cueIndices: Uint32Array;
  readonly places: Float32Array;
}

const CUES_IN_LIST = 2000;

/** Gives the fault as a sentence, if there is one. */
export function pack({ bytes, charset }: { bytes: Uint8Array; charset: string }): PackedShow | string {
  try {
    const text = writeShowJson(readShowJson(JSON.parse(new TextDecoder(charset).decode(bytes))));
    return { data: gzipSync(text).toString('base64'), length: text.length };
  } catch (error) {
    if (error instanceof SyntaxError) return 'The body is not valid JSON.';
    if (error instanceof ShowFileError) return error.message;
    throw error;
  }
}

export function unpack({ data }: PackedShow): string {
  return gunzipSync(Buffer.from(data, 'base64')).toString();
}

export function plan({ text, physics }: { text: string; physics: Physics }): ShowPlan {
  const show = readShowJson(JSON.parse(text));
  const { cues, markers } = show;
  const schedule = scheduleOf(show, physics);
  const indices = new Map(cues.map((cue, index) => [cue, index]));
  return {
    cueLists: Array.from({ length: Math.ceil(cues.length / CUES_IN_LIST) }, (_, list) =>
      JSON.stringify(cues.slice(list * CUES_IN_LIST, (list + 1) * CUES_IN_LIST)),
    ),
    markers,
    steps: Int32Array.from(schedule.firings, ({ step }) => step),
    cueIndices: Uint32Array.from(schedule.firings, ({ cue }) => indices.get(cue)!),
    places: placesBySecond(schedule),
  };
}
