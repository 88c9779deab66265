import { currentLanguage } from '../../base/text/language.ts';
import { TIER_NAMES } from '../../smoke/tiers.ts';
import { FilmError } from './plan/film-error.ts';
import { type Fault, HEIGHTS, SHAPES, SOURCES, type Shape } from './plan/settings.ts';
import { filmEn } from './text-en.ts';
import { filmJa } from './text-ja.ts';

export const words = () => ({ en: filmEn, ja: filmJa })[currentLanguage()];

/** `describe` words any error that is not a `FilmError`. */
export function errorText(error: unknown, describe = (message: string) => message): string {
  if (error instanceof FilmError) return words().problems[error.problem];
  return describe(error instanceof Error ? error.message : String(error));
}

export function faultText(fault: Fault, shape: Shape): string {
  const { oneOf, wantedNumber, wantedFrom, wantedTo, wantedPixels } = words();
  const wanted = {
    source: oneOf(SOURCES),
    number: wantedNumber,
    from: wantedFrom,
    to: wantedTo,
    shape: oneOf(SHAPES),
    height: wantedPixels(HEIGHTS[shape].least, HEIGHTS[shape].most),
    quality: oneOf(TIER_NAMES),
  };
  return words().fault(fault, wanted[fault.name]);
}

export function bytesText(bytes: number): string {
  const [amount, unit] = bytes < 1e9 ? [Math.max(0.1, bytes / 1e6), 'MB'] : [bytes / 1e9, 'GB'];
  return `${amount.toFixed(amount < 10 ? 1 : 0)} ${unit}`;
}

/** Rounded up, in steps that do not flicker. */
export function timeLeftText(seconds: number): string {
  const minutes = Math.ceil(seconds / 60);
  if (seconds <= 90) return words().secondsLeft(5 * Math.max(1, Math.ceil(seconds / 5)));
  if (minutes <= 90) return words().minutesLeft(minutes);
  const tens = Math.ceil(minutes / 10);
  return words().hoursLeft(Math.floor(tens / 6), 10 * (tens % 6));
}
