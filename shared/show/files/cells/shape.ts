import { shapeFields } from '../../../effects/shape-schema.ts';
import { SHAPE_PATTERN, type Shaped, characterOf } from '../../../effects/shapes.ts';
import { CELL_ERRORS } from '../report/errors.ts';
import type { Cell } from '../source/table.ts';

const NAMED = { heart: /^(hearts?|ハート|はーと)$/i, star: /^(stars?|星形|星型|スター)$/i };
const SYMBOLS: Readonly<Record<string, string>> = { '♥': 'heart', '♡': 'heart', '★': 'star', '☆': 'star' };
const BRACKETED = /^[[「"“](.)[\]」"”]$/u;
const LINES = /^lines ([\d /]+)$/i;

/** Such as `heart`, `祝`, `[=]`, or a drawing as `lines 0 0 100 100 / 0 100 100 0`. */
export function readShapeCell(cell: Cell): Shaped {
  const text = cell.uncut.trim();
  const lines = LINES.exec(text)?.[1].split('/');
  if (lines) {
    const { data } = shapeFields.strokes.safeParse(lines.map((line) => line.trim().split(/ +/).map(Number)));
    return data ? { strokes: data } : cell.fail(CELL_ERRORS.notShape);
  }
  const named = Object.entries(NAMED).find(([, words]) => words.test(text))?.[0];
  const shape = named ?? BRACKETED.exec(text)?.[1] ?? (Object.hasOwn(SYMBOLS, text) ? SYMBOLS[text] : text);
  return SHAPE_PATTERN.test(shape) ? { shape } : cell.fail(CELL_ERRORS.notShape);
}

/** A character is in brackets, so that a spreadsheet takes none for a number or a formula. */
export function writeShapeCell({ shape, strokes }: Shaped): string {
  if (shape === undefined)
    return strokes ? `lines ${strokes.map((stroke) => stroke.join(' ')).join(' / ')}` : '';
  return characterOf({ shape }) ? `[${shape}]` : shape;
}
