import { hasJapanese } from '../../../shared/site/japanese.ts';
import { CANVAS_COLORS, canvasFont } from '../../base/browser/canvas-style.ts';
import { COTTON, type Context, EM, lengthOfColumn, paintColumns, paintRows } from './columns.ts';
import { LINE_PITCH, fitText } from './fit-text.ts';

/** In ems of the message: the side of the square that it is printed in, and the part of that above the cloth. */
export const PRINT_EMS = 16;
export const HEAD_EMS = 2.6;

/** In ems: the longest line, the plain cloth around the text, and the dyed band at each end. */
const LONGEST_LINE = 10.5;
const MARGIN = 0.55;
const BAND = 0.5;
const MOST_LINES = 7;

/** In ems. Columns need more room between them than rows, or they are read across. */
const COLUMN_PITCH = 1.36;

/** A short message is written larger, up to this many ems. */
const LARGEST_SIZE = 1.4;
const LEAST_SIZE = 0.9;

export interface MessagePrint {
  readonly message: string;
  /** A CSS colour. */
  readonly dye: string;
  /** A shell that bursts has no canopy to hang it from, so the flag has a small one of its own. */
  readonly hasParachute: boolean;
}

/** In ems. */
export interface ClothSize {
  readonly width: number;
  readonly length: number;
}

/** Paints a flag and what it hangs from, down from the middle of a square canvas's top edge. Japanese is set downward. */
export function paintMessage(context: Context, { message, dye, hasParachute }: MessagePrint): ClothSize {
  const { width: side } = context.canvas;
  context.resetTransform();
  context.clearRect(0, 0, side, side);
  context.font = canvasFont(EM);
  context.textAlign = 'center';

  const isJapanese = hasJapanese(message);
  const measure = (line: string) =>
    isJapanese ? lengthOfColumn(context, line, true) : context.measureText(line).width / EM;
  const largestSize = measure(message) < LONGEST_LINE ? LARGEST_SIZE : 1;
  const room = {
    length: LONGEST_LINE,
    breadth: MOST_LINES * LINE_PITCH,
    largestSize,
    mostLines: MOST_LINES,
  };
  // Lines that end with the clauses read best, but not if that makes the letters small.
  const byClauses = fitText(message, { ...room, keepsClauses: true }, measure);
  const { lines, size } = byClauses.size >= LEAST_SIZE ? byClauses : fitText(message, room, measure);
  const [along, across] = [
    size * Math.max(...lines.map(measure)),
    size * (isJapanese ? COLUMN_PITCH : LINE_PITCH) * lines.length,
  ];
  const width = Math.max(2.4, (isJapanese ? across : along) + 2 * MARGIN);
  const length = (isJapanese ? along : across) + 2 * (MARGIN + BAND);

  context.translate(side / 2, 0);
  context.scale(side / PRINT_EMS, side / PRINT_EMS);
  paintHead(context, width, dye, hasParachute);
  context.fillStyle = dye;
  context.fillRect(-width / 2, HEAD_EMS, width, length);
  context.fillStyle = COTTON;
  context.fillRect(-width / 2, HEAD_EMS + BAND, width, length - 2 * BAND);
  context.fillStyle = '#6b4a2b';
  context.fillRect(-width / 2 - 0.15, HEAD_EMS - 0.1, width + 0.3, 0.22);

  context.fillStyle = CANVAS_COLORS.indigo;
  context.translate(0, HEAD_EMS + length / 2);
  context.scale(size / EM, size / EM);
  if (isJapanese) paintColumns(context, lines, true, COLUMN_PITCH);
  else paintRows(context, lines);
  return { width: Math.max(width + 0.5, 3.2), length: length + 0.1 };
}

function paintHead(context: Context, width: number, dye: string, hasParachute: boolean): void {
  const [radius, hem] = hasParachute ? [1.4, 1.2] : [0, 0.05];
  context.strokeStyle = COTTON;
  context.lineWidth = 0.06;
  context.beginPath();
  for (const side of [-1, 1]) {
    context.moveTo(side * radius, hem);
    context.lineTo((side * width) / 2, HEAD_EMS);
  }
  context.stroke();

  for (const [gore, share] of [1, 0.62, 0.22].entries()) {
    context.fillStyle = gore === 1 ? COTTON : dye;
    context.beginPath();
    context.ellipse(0, hem, share * radius, 0.9 * hem, 0, Math.PI, 0);
    context.fill();
  }
}
