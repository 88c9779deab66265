import { LINE_PITCH } from './fit-text.ts';
import { type Cell, cellsOf } from './vertical-text.ts';

export type Context = OffscreenCanvasRenderingContext2D;

export const COTTON = '#fffaf0';

/** Pixels. Text is measured and drawn at this size, and scaled to fit. */
export const EM = 100;

/** In ems below the middle of a kanji or a capital. A canvas's own "middle" differs from font to font. */
export const BASELINE = 0.37;

/** In ems, up and to the right. */
const SHIFTS = { upright: 0, turned: 0, small: 0.1, stop: 0.58 };

function lengthOf(context: Context, { text, pose }: Cell): number {
  return pose === 'turned' ? context.measureText(text).width / EM : 1;
}

/** In ems. The context's font must be `EM` pixels, and its text centred. */
export function lengthOfColumn(context: Context, line: string, isJapanese: boolean): number {
  return cellsOf(line, isJapanese).reduce((sum, cell) => sum + lengthOf(context, cell), 0);
}

/** Around the context's origin. */
export function paintRows(context: Context, lines: readonly string[]): void {
  for (const [row, line] of lines.entries())
    context.fillText(line, 0, EM * (BASELINE + LINE_PITCH * (row - (lines.length - 1) / 2)));
}

/** Around the context's origin. Columns go from right to left. Japanese ones start level. */
export function paintColumns(
  context: Context,
  lines: readonly string[],
  isJapanese: boolean,
  pitch = LINE_PITCH,
): void {
  const lengths = lines.map((line) => lengthOfColumn(context, line, isJapanese));
  for (const [column, line] of lines.entries()) {
    const x = pitch * ((lines.length - 1) / 2 - column);
    let y = -(isJapanese ? Math.max(...lengths) : lengths[column]) / 2;
    for (const cell of cellsOf(line, isJapanese)) {
      paintCell(context, cell, x, y + lengthOf(context, cell) / 2);
      y += lengthOf(context, cell);
    }
  }
}

/** `x` and `y` are its middle, in ems. */
function paintCell(context: Context, { text, pose }: Cell, x: number, y: number): void {
  context.save();
  context.translate(EM * (x + SHIFTS[pose]), EM * (y - SHIFTS[pose]));
  if (pose === 'turned') context.rotate(Math.PI / 2);
  context.fillText(text, 0, EM * BASELINE, pose === 'turned' ? undefined : 1.1 * EM);
  context.restore();
}
