import { SIZES, type Size } from '../../effects/recipe.ts';
import { SHOW_LIMITS } from '../show.ts';
import { type Warnings, quote } from './problems.ts';
import type { Cell } from './table.ts';

/** Millimetres of calibre, for each of `SIZES`. */
const CALIBRES = [75, 90, 120, 150];
const MILLIMETRES = { mm: 1, cm: 10, '"': 25.4, "''": 25.4, in: 25.4, inch: 25.4 };
const MILLIMETRES_PER_GO = 30;

/** A number as people write it, or NaN. `text` is the cell's, or a part of it. */
export function readNumber(cell: Cell, text = cell.text): number {
  let plain = text.trim();
  if (/^[+-]?[1-9]\d{0,2},\d{3}$/.test(plain) && !cell.hasDecimalCommas) {
    cell.fail(`could be ${plain.replace(',', '')} or ${plain.replace(',', '.')}: write it as one of those`);
  }
  if (/^[+-]?\d{1,3}(,\d{3})+\.\d+$/.test(plain)) plain = plain.replaceAll(',', '');
  if (/^[+-]?\d{1,3}([. ']\d{3})+,\d+$|^[+-]?\d{1,3}([ ']\d{3})+(\.\d+)?$/.test(plain)) {
    plain = plain.replace(plain.includes(',') ? /[. ']/g : /[ ']/g, '');
  }
  plain = plain.replace(',', '.');
  return /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(plain) ? Number(plain) + 0 : NaN;
}

/** Seconds, from forms such as 65.5, 65.5s, 1:05.5, 0:01:05 and 1分5秒. NaN if it is none of them. */
export function secondsIn(cell: Cell): number {
  const text = cell.text.toLowerCase().replace(/ ?(s|secs?|seconds?|秒)$/, '');
  const [, hours = '0', minutes, seconds] =
    /^(?:(\d+):)?(\d+):(\d{1,2}(?:[.,]\d+)?)$/.exec(text) ??
    /^(?:(\d+)時間)?(\d+) ?(?:分|min|m) ?(\d+(?:[.,]\d+)?)?$/.exec(text) ??
    [];
  if (minutes === undefined) return readNumber(cell, text);

  const rest = Number((seconds ?? '0').replace(',', '.'));
  return rest < 60 ? 3600 * Number(hours) + 60 * Number(minutes) + rest : NaN;
}

export function readTime(cell: Cell): number {
  const seconds = secondsIn(cell);
  if (Number.isNaN(seconds)) cell.fail('is not a time: write seconds, or m:ss.s');
  return checkTime(cell, seconds);
}

export function checkTime(cell: Cell, seconds: number): number {
  if (seconds < 0) cell.fail('is before the start of the show');
  if (seconds > SHOW_LIMITS.seconds) cell.fail(`is past the limit of ${SHOW_LIMITS.seconds / 3600} hours`);
  return seconds;
}

/** A bare number is in go, or with `inches` in inches; from 20 up it is in millimetres. Undefined if it is no size. */
export function sizeIn(
  cell: Cell,
  warnings: Warnings,
  { text = cell.text, inches = false } = {},
): Size | undefined {
  const [, digits, unit] =
    /^(?:no\.? ?|size |#)?([\d.,]+(?:e[+-]?\d+)?) ?(号玉?|寸玉?|go|mm|cm|"|''|in|inch)?$/.exec(
      text.toLowerCase(),
    ) ?? [];
  const amount = digits === undefined ? NaN : readNumber(cell, digits);
  if (!(amount > 0)) return undefined;

  const bare = amount >= 20 ? 1 : inches ? MILLIMETRES.inch : MILLIMETRES_PER_GO;
  const millimetres =
    amount *
    (unit === undefined ? bare : (MILLIMETRES[unit as keyof typeof MILLIMETRES] ?? MILLIMETRES_PER_GO));
  const gaps = CALIBRES.map((calibre) => Math.abs(calibre - millimetres));
  const size = SIZES[gaps.indexOf(Math.min(...gaps))];
  if (Math.min(...gaps) > 0) warnings.add(`the size ${quote(text)} became ${size}.`, cell.row);
  return size;
}
