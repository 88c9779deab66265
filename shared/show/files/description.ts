import type { EffectName } from '../../effects/catalogue.ts';
import type { ColorName } from '../../effects/colors.ts';
import { type Cue, SHOW_LIMITS, cueOf } from '../show.ts';
import { ShowFileError, type Warnings, quote } from './problems.ts';
import { COLOR_VOCABULARY, EFFECT_VOCABULARY, VAGUE_WORDS } from './vocabulary.ts';

/** Seconds between the shots of a cake that does not say how long it lasts. */
const USUAL_SHOT_GAP = 0.6;

/** What a line of a firing script fires. */
export interface Device {
  readonly effect: EffectName;
  readonly colors: readonly ColorName[];
  /** Seconds from its first shot to each. */
  readonly shots: readonly number[];
}

/** The most telling of the effects that a text names. */
export function effectIn(
  text: string,
): ReturnType<typeof EFFECT_VOCABULARY.find>['found'][number] | undefined {
  const { found } = EFFECT_VOCABULARY.find(text);
  return found.find(({ word }) => !VAGUE_WORDS.has(word)) ?? found[0];
}

/** Reads free text such as "12s 8 Shot Green Peony Cake". The first of `texts` to name an effect, or colours, decides them. */
export function readDevice(
  texts: readonly string[],
  row: number,
  warnings: Warnings,
  { isCake = false, seconds = NaN } = {},
): Device {
  const label = quote(texts.find(Boolean) ?? '');
  const named = texts.map(effectIn).find(Boolean);
  const dyes = texts.map((text) => COLOR_VOCABULARY.find(text).found).find(({ length }) => length > 0) ?? [];
  const effect = named?.name ?? 'chrysanthemum';
  const colors =
    dyes.length > 0
      ? [...new Set(dyes.map(({ name }) => name))].slice(0, SHOW_LIMITS.colors)
      : ['white' as const];

  const became = `${colors.join(' and ')} ${effect}`;
  if (!named) warnings.add(`${label} names no effect that is known, and became a ${became}.`, row);
  else if (
    named.isSubstitute ||
    dyes.length === 0 ||
    dyes.some(({ isSubstitute }) => isSubstitute) ||
    dyes.length > SHOW_LIMITS.colors
  ) {
    warnings.add(`${label} became a ${became}.`, row);
  }

  const whole = texts.join(' ').toLowerCase();
  const count = Number(
    /(?<![\d.])(\d{1,9})[ -]?(?:shots?|sh|rounds?|連発|発)(?![a-z])/.exec(whole)?.[1] ?? 1,
  );
  if (count > SHOW_LIMITS.cues) throw tooManyCues(row);
  if (count <= 1) {
    if (isCake || /\bcake\b/.test(whole))
      warnings.add(`the cake ${label} does not say how many shots it has, and became one.`, row);
    return { effect, colors, shots: [0] };
  }

  const stated = /(?<![\d.,])(\d{1,5}(?:[.,]\d+)?) ?(?:s|secs?|seconds?|秒)(?![a-z])/
    .exec(whole)?.[1]
    .replace(',', '.');
  const span = stated
    ? Number(stated)
    : seconds > 0
      ? seconds
      : Number((USUAL_SHOT_GAP * (count - 1)).toFixed(1));
  warnings.add(
    `the cake ${label} became ${count} shots over ${span} s${stated || seconds > 0 ? '' : ', which is a guess'}.`,
    row,
  );
  return { effect, colors, shots: Array.from({ length: count }, (_, shot) => (span * shot) / (count - 1)) };
}

/** Adds a device's shots to a list, the first at `time`. */
export function addShots(
  cues: Cue[],
  { effect, colors, shots }: Device,
  time: number,
  more: Partial<Cue>,
  row: number,
): void {
  if (cues.length + shots.length > SHOW_LIMITS.cues) throw tooManyCues(row);
  if (time + shots[shots.length - 1] > SHOW_LIMITS.seconds) {
    throw new ShowFileError(`Row ${row}: it bursts past the limit of ${SHOW_LIMITS.seconds / 3600} hours.`);
  }
  for (const shot of shots) cues.push(cueOf(time + shot, effect, { colors, ...more }));
}

export function tooManyCues(row: number): ShowFileError {
  return new ShowFileError(
    `Row ${row}: the show passes the limit of ${SHOW_LIMITS.cues.toLocaleString('en')} cues here.`,
  );
}
