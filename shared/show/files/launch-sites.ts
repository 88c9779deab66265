import { type Position, SHOW_LIMITS } from '../show.ts';
import { type Warnings, quote } from './problems.ts';
import { readNumber } from './quantities.ts';
import type { Cell } from './table.ts';

/** Metres. Named sites are set out along the firing line this far apart, and closer if they would pass its ends. */
const SPACING = 22;
const LINE_LENGTH = 130;

/** Of the sites that were set out, so many are listed. */
const LISTED = 12;

const inOrder = new Intl.Collator('en', { numeric: true }).compare;

/** Gives each name a site of its own, from left to right in the order of the names. Letter case makes no difference. */
export function layOutSites(names: readonly string[], warnings: Warnings): (name: string) => Position {
  const distinct = [...new Set(names.map((name) => name.toUpperCase()))].toSorted(inOrder);
  const spacing = Math.min(SPACING, LINE_LENGTH / Math.max(1, distinct.length - 1));
  const sites = new Map(
    distinct.map((name, index) => [
      name,
      Math.round(100 * spacing * (index - (distinct.length - 1) / 2)) / 100 + 0,
    ]),
  );

  const listed = distinct.slice(0, LISTED).map((name) => `${quote(name)} at x = ${sites.get(name)}`);
  if (listed.length > 0) {
    warnings.add(
      `Places with no coordinates were set out in a row: ${listed.join(', ')}${distinct.length > LISTED ? ' and so on' : ''}.`,
    );
  }
  return (name) => [sites.get(name.toUpperCase())!, 0, 0];
}

/** The numbers of a list such as "-30 0 5", "(-30, 0, 5)" or "1,5; 0; 2". Undefined if any part is no number. */
export function numbersIn(cell: Cell, text = cell.text): number[] | undefined {
  const bare = text.replace(/^[([]|[)\]]$/g, '').trim();
  const parts = bare.split(/\s*[;/]\s*|,?\s+/);
  const numbers = (parts.length === 1 && bare.split(',').length > 2 ? bare.split(',') : parts).map((part) => {
    return readNumber({ ...cell, hasDecimalCommas: true }, part);
  });
  return numbers.some(Number.isNaN) ? undefined : numbers;
}

export function checkPosition(cell: Cell, [x, y, z]: readonly number[]): Position {
  if (Math.max(Math.abs(x), Math.abs(y), Math.abs(z)) > SHOW_LIMITS.metres) {
    cell.fail(`is more than ${SHOW_LIMITS.metres} m from the middle of the firing line`);
  }
  return [x, y, z];
}
