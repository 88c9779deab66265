import { EFFECT_NAMES, type EffectName } from '../../effects/catalogue.ts';
import { COLOR_NAMES, type ColorName } from '../../effects/colors.ts';
import { MAX_SPIN } from '../../flight/physics.ts';
import { type Aim, MAX_AIM } from '../../sky/log.ts';
import { CORKSCREW } from '../../sky/order.ts';
import { type Position, SHOW_LIMITS } from '../show.ts';
import { effectIn } from './description.ts';
import { checkPosition, numbersIn } from './launch-sites.ts';
import { type Warnings, quote } from './problems.ts';
import { readNumber } from './quantities.ts';
import type { Cell } from './table.ts';
import { COLOR_VOCABULARY, EFFECT_VOCABULARY } from './vocabulary.ts';

/** What may stand between the words of a cell. */
const JOINERS = /\b(and|to|with)\b|[\s,;+&/|・、とやの→>-]/g;

const SIDES = [
  { x: -40, words: /^(left|左|下手)$/ },
  { x: 0, words: /^(cent(re|er)|middle|中央?|真ん中)$/ },
  { x: 40, words: /^(right|右|上手)$/ },
];

const ANTICLOCKWISE = /anti[ -]?clockwise|counter[ -]?clockwise|ccw|left|反時計回り|左回り|左巻き|左/;
const CLOCKWISE = /clockwise|cw|right|時計回り|右回り|右巻き|右/;

/** The effect, and any colours that are written with it, as in "red willow". */
export function readEffect(cell: Cell, warnings: Warnings): { effect: EffectName; colors: ColorName[] } {
  const named = effectIn(cell.text);
  if (!named) return cell.fail(`is not an effect: use one of ${EFFECT_NAMES.join(', ')}`);

  const { found, rest: besides } = EFFECT_VOCABULARY.find(cell.text);
  const { rest } = COLOR_VOCABULARY.find(besides);
  const isExact =
    found.every(({ name, isSubstitute }) => name === named.name && !isSubstitute) &&
    rest.replace(JOINERS, '') === '';
  if (!isExact) warnings.add(`the effect ${quote(cell.text)} became ${named.name}.`, cell.row);
  return { effect: named.name, colors: colorsIn(cell, besides, warnings) };
}

export function readColors(cell: Cell, warnings: Warnings): ColorName[] {
  if (COLOR_VOCABULARY.find(cell.text).rest.replace(JOINERS, '') !== '') {
    cell.fail(`is not a colour or a list of them: use ${COLOR_NAMES.join(', ')}`);
  }
  return colorsIn(cell, cell.text, warnings);
}

function colorsIn(cell: Cell, text: string, warnings: Warnings): ColorName[] {
  const { found } = COLOR_VOCABULARY.find(text);
  if (found.length > SHOW_LIMITS.colors) cell.fail(`has more than ${SHOW_LIMITS.colors} colours`);
  for (const { word, name, isSubstitute } of found) {
    if (isSubstitute) warnings.add(`the colour ${quote(word)} became ${name}.`, cell.row);
  }
  return found.map(({ name }) => name);
}

/** Such as -4.2, "4.2 left" or "右回り". */
export function readSpin(cell: Cell): number {
  const text = cell.text.toLowerCase();
  if (/^(straight|none|なし|まっすぐ)$/.test(text)) return 0;
  const hand = ANTICLOCKWISE.test(text) ? -1 : CLOCKWISE.test(text) ? 1 : 0;
  const digits = text.replace(ANTICLOCKWISE, '').replace(CLOCKWISE, '').trim();
  const amount = digits === '' ? CORKSCREW : readNumber(cell, digits);
  if (!(Math.abs(amount) <= MAX_SPIN) || (hand !== 0 && amount < 0))
    cell.fail(`is not a spin: write a number from -${MAX_SPIN} to ${MAX_SPIN}`);
  return (hand || 1) * amount + 0;
}

/** From a form such as "x=-30 z=5", in which what is left out is zero. */
function axesIn(cell: Cell): number[] | undefined {
  if (!/^[xyz] ?[=:]/i.test(cell.text)) return undefined;
  const parts = [0, 0, 0];
  for (const part of cell.text.toLowerCase().split(/[\s,;]+(?=[xyz])/)) {
    const [, axis, digits = ''] = /^([xyz]) ?[=:](.*)$/.exec(part) ?? [];
    const value = readNumber({ ...cell, hasDecimalCommas: true }, digits);
    if (Number.isNaN(value)) cell.fail('has an x, y or z that is not a number');
    parts['xyz'.indexOf(axis)] = value;
  }
  return parts;
}

/** Coordinates, a lone number, or the name of a place. Whether a lone number is metres depends on the other rows. */
export function readPosition(cell: Cell): Position | number | string {
  const text = cell.text.toLowerCase();
  const side = SIDES.find(({ words }) => words.test(text));
  if (side) return [side.x, 0, 0];

  const metres = readNumber(cell, /^(.*\d) ?m$/.exec(text)?.[1] ?? '');
  const numbers = Number.isNaN(metres) ? (axesIn(cell) ?? numbersIn(cell)) : [metres, 0, 0];
  if (!numbers) return cell.text;
  if (numbers.length > 3) cell.fail('has too many numbers: write x, "x z" or "x y z"');
  const position = checkPosition(cell, numbers.length === 3 ? numbers : [numbers[0], 0, numbers[1] ?? 0]);
  return numbers.length === 1 ? numbers[0] : position;
}

/** As "x=0.2 z=-0.1", or in degrees to the right. */
export function readAim(cell: Cell): Aim {
  const [x, , z] = axesIn(cell) ?? [leanOf(readNumber(cell, cell.text.replace(/ ?(°|deg|度)$/, ''))), 0, 0];
  if (!(Math.max(Math.abs(x), Math.abs(z)) <= MAX_AIM))
    cell.fail('is not an aim: write degrees from -35 to 35');
  return { x, z };
}

/** Metres aside for each metre up. */
export function leanOf(degrees: number): number {
  return Math.abs(degrees) < 90
    ? Math.round(1000 * Math.tan((degrees * Math.PI) / 180)) / 1000 + 0
    : degrees * Infinity;
}
