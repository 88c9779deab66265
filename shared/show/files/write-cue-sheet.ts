import Papa from 'papaparse';
import type { Show } from '../show.ts';
import { writeShapeCell } from './cells/shape.ts';

const HEADER = ['time', 'effect', 'color', 'size', 'position', 'spin', 'aim', 'shape'];

/** No cell begins with a sign, so that a spreadsheet takes none for a formula. Only a show with shapes has the last column. */
export function writeCueSheet({ cues, markers }: Show, delimiter = ','): string {
  const rows = cues.map(({ time, effect, colors, size, position: [x, y, z], spin, aim, ...shaped }) => [
    time,
    effect,
    colors.join(' '),
    size,
    `x=${x} y=${y} z=${z}`,
    spin < 0 ? `${-spin} left` : spin,
    aim ? `x=${aim.x} z=${aim.z}` : '',
    writeShapeCell(shaped),
  ]);
  const marks = markers.map((time) => [time, 'marker', '', '', '', '', '', '']);
  const width = HEADER.length - (cues.some(({ effect }) => effect === 'shape') ? 0 : 1);
  const table = [HEADER, ...rows, ...marks].map((row) => row.slice(0, width));
  return `${Papa.unparse(table, { delimiter })}\r\n`;
}
