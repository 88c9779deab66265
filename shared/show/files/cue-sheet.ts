import Papa from 'papaparse';
import { type Cue, type Position, SHOW_LIMITS, type Show, cueOf, showOf } from '../show.ts';
import { readAim, readColors, readEffect, readPosition, readSpin } from './cue-cells.ts';
import { effectIn, tooManyCues } from './description.ts';
import { layOutSites } from './launch-sites.ts';
import { type Imported, ShowFileError, Warnings, quote } from './problems.ts';
import { readTime, sizeIn } from './quantities.ts';
import { type Cell, type Row, type Table, cellOf } from './table.ts';

const HEADINGS = {
  time: /^(time|seconds?|secs?|bursttime|時間|時刻|秒数?|タイム|開花時[間刻])$/,
  effect: /^(effects?|type|firework|効果|種類|演出|花火|玉名|エフェクト)$/,
  color: /^(colou?rs?|色|煙色|カラー)$/,
  size: /^(size|calib(re|er)|号数?|サイズ|大きさ|玉の大きさ)$/,
  position: /^(position|pos|place|location|位置|場所|打ち?上げ?(位置|場所)|ポジション)$/,
  spin: /^(spin|回転|スピン|旋回)$/,
  aim: /^(aim|angle|角度|傾き)$/,
};

type Column = keyof typeof HEADINGS;
const COLUMNS = Object.keys(HEADINGS) as Column[];

const MARKER = /^(marker|マーカー|目印)$/i;

/** What people write in a cell to say that it has nothing. */
const BLANK = /^(|-+|—|ー|n\/a)$/i;

/** A unit in brackets, as in "Time (s)", is no part of the name. */
function columnOf(heading: string): Column | undefined {
  const name = heading.toLowerCase().replace(/[([][^()[\]]*[)\]]|[\s_:*#]/g, '');
  return COLUMNS.find((column) => HEADINGS[column].test(name));
}

/** The required columns that a row names. */
export function requiredColumnsIn({ cells }: Row): Column[] {
  const named = new Set(cells.map(columnOf));
  return (['time', 'effect'] as const).filter((column) => named.has(column));
}

const isHeader = (row: Row) => requiredColumnsIn(row).length === 2;

export function isCueSheet({ rows }: Table): boolean {
  return rows.some(isHeader);
}

export function readCueSheet(table: Table): Imported {
  const warnings = new Warnings();
  const start = table.rows.findIndex(isHeader);
  const header = table.rows[start];
  const indexes = readHeader(header, warnings);
  for (const { number, cells } of table.rows.slice(0, start)) {
    const looksLikeCue = /^\d/.test(cells[indexes.time] ?? '') && effectIn(cells[indexes.effect] ?? '');
    if (looksLikeCue)
      throw new ShowFileError(
        `Row ${number}: this cue stands above the header, which is row ${header.number}.`,
      );
  }

  const read: { cue: Cue; site: Position | number | string }[] = [];
  const markers: number[] = [];
  for (const row of table.rows.slice(start + 1)) {
    if (isLeftOut(row, header, warnings)) continue;
    const cell = (column: Column) =>
      cellOf(table, row, indexes[column], header.cells[indexes[column]] ?? column);
    const optional = <Value>(column: Column, reader: (cell: Cell) => Value) =>
      BLANK.test(cell(column).text) ? undefined : reader(cell(column));

    const time = readTime(cell('time'));
    if (MARKER.test(cell('effect').text)) {
      if (markers.push(time) > SHOW_LIMITS.markers)
        cell('effect').fail(`passes the limit of ${SHOW_LIMITS.markers} markers`);
      continue;
    }

    const { effect, colors: besides } = readEffect(cell('effect'), warnings);
    const listed = optional('color', (given) => readColors(given, warnings)) ?? [];
    if (listed.length > 0 && besides.length > 0 && listed.join() !== besides.join())
      cell('color').fail('differs from the colour written with the effect');
    const cue = cueOf(time, effect, {
      colors: [listed, besides].find(({ length }) => length > 0),
      size: optional(
        'size',
        (given) => sizeIn(given, warnings) ?? given.fail('is not a size: use 2.5, 3, 4 or 5'),
      ),
      spin: optional('spin', readSpin),
      aim: optional('aim', readAim),
    });
    if (read.push({ cue, site: optional('position', readPosition) ?? cue.position }) > SHOW_LIMITS.cues)
      throw tooManyCues(row.number);
  }

  const positions = resolveSites(
    read.map(({ site }) => site),
    warnings,
  );
  const cues = read.map(({ cue }, index) => ({ ...cue, position: positions[index] }));
  return { kind: 'cue sheet', show: showOf(cues, markers), warnings: warnings.list() };
}

function readHeader({ cells, number }: Row, warnings: Warnings): Record<Column, number> {
  const columns = cells.map(columnOf);
  columns.forEach((column, index) => {
    if (!column && cells[index])
      warnings.add(`The column ${quote(cells[index])} is not one of a cue sheet's, and was not read.`);
    if (column && columns.indexOf(column) !== index) {
      throw new ShowFileError(
        `Row ${number}, column ${quote(cells[index])}: there is already a column for the ${column}.`,
      );
    }
  });
  return Object.fromEntries(COLUMNS.map((column) => [column, columns.indexOf(column)])) as Record<
    Column,
    number
  >;
}

function isLeftOut(row: Row, header: Row, warnings: Warnings): boolean {
  const { cells, number } = row;
  const filled = cells.filter(Boolean);
  if (cells.join() === header.cells.join()) return true;
  if (/^(#|\/\/)/.test(filled[0]) || (filled.length === 1 && !/\d/.test(filled[0]) && !effectIn(filled[0]))) {
    warnings.add(`${quote(filled[0])} was taken as a note.`, number);
    return true;
  }

  const stray = cells.findIndex((cell, index) => cell !== '' && index >= header.cells.length);
  if (stray >= 0) {
    throw new ShowFileError(
      `Row ${number}, column ${stray + 1}: ${quote(cells[stray])} is beyond the header. A cell that holds a comma needs quotation marks.`,
    );
  }
  return false;
}

/** Lone numbers are metres to the right, unless all are small whole ones: those count mortars. */
function resolveSites(sites: readonly (Position | number | string)[], warnings: Warnings): Position[] {
  const numbers = sites.filter((site) => typeof site === 'number');
  const areMetres = numbers.some((number) => !Number.isInteger(number) || number < 1 || number > 12);
  const isName = (site: unknown) => typeof site === 'string' || (typeof site === 'number' && !areMetres);
  const positionOf = layOutSites(sites.filter(isName).map(String), warnings);
  return sites.map((site) =>
    typeof site === 'object' ? site : isName(site) ? positionOf(String(site)) : [Number(site), 0, 0],
  );
}

/** No cell begins with a sign, so that a spreadsheet takes none for a formula. */
export function writeCueSheet({ cues, markers }: Show): string {
  const rows = cues.map(({ time, effect, colors, size, position: [x, y, z], spin, aim }) => [
    time,
    effect,
    colors.join(' '),
    size,
    `x=${x} y=${y} z=${z}`,
    spin < 0 ? `${-spin} left` : spin,
    aim ? `x=${aim.x} z=${aim.z}` : '',
  ]);
  const marks = markers.map((time) => [time, 'marker', '', '', '', '', '']);
  return `${Papa.unparse([COLUMNS, ...rows, ...marks])}\r\n`;
}
