import { clamp } from '../../math/scalar.ts';
import { MAX_AIM } from '../../sky/log.ts';
import { type Cue, type Position, SHOW_LIMITS, showOf } from '../show.ts';
import { leanOf } from './cue-cells.ts';
import { addShots, readDevice } from './description.ts';
import { checkPosition, numbersIn, layOutSites } from './launch-sites.ts';
import { type Imported, ShowFileError, Warnings, quote } from './problems.ts';
import { checkTime, readNumber, secondsIn, sizeIn } from './quantities.ts';
import { type Cell, type Row, type Table, cellOf } from './table.ts';

const HEADER = 'firingheaderrow';
const DATA = 'firingdatarow';

/** Their sum is the moment of the effect. */
const TIMES = ['Ignition Event Time', 'Device Delay', 'Prefire Delay'];

const fold = (text: string) => text.toLowerCase().replace(/[\s_-]/g, '');

/** Its column comes first, unless a spreadsheet has moved it. */
const kindOf = ({ cells }: Row) =>
  fold(cells.find((cell) => /^firing.?(header|data).?row$/i.test(cell)) ?? '');

export function isFinale({ rows }: Table): boolean {
  return rows.some((row) => row.cells.length > 1 && [HEADER, DATA].includes(kindOf(row)));
}

export function readFinale(table: Table): Imported {
  const warnings = new Warnings();
  const header = table.rows.find((row) => kindOf(row) === HEADER);
  if (!header) throw new ShowFileError('This Finale file has no FIRING_HEADER_ROW to name its columns.');
  const indexes = new Map(header.cells.map((name, index) => [fold(name), index]));
  if (!indexes.has(fold(TIMES[0])))
    throw new ShowFileError(`Row ${header.number}: the header has no column ${quote(TIMES[0])}.`);

  const first = table.rows.find((row) => [HEADER, DATA].includes(kindOf(row)))!;
  const lines = table.rows.flatMap((row) => {
    if (kindOf(row) === DATA)
      return (column: string) => cellOf(table, row, indexes.get(fold(column)) ?? -1, column);
    const isTitle = row.number < first.number && row.cells.filter(Boolean).length <= 2;
    if (!isTitle && row.cells.join() !== header.cells.join())
      warnings.add('it is not a FIRING_DATA_ROW, and was left out.', row.number);
    return [];
  });
  const overlong = table.rows.find(
    (row) => kindOf(row) === DATA && row.cells.slice(header.cells.length).some(Boolean),
  );
  if (overlong)
    throw new ShowFileError(
      `Row ${overlong.number}, column ${header.cells.length + 1}: there are more cells than the header names.`,
    );

  const positions = readPositions(lines, warnings);
  const cues: Cue[] = [];
  lines.forEach((cell, index) => {
    const { row } = cell(TIMES[0]);
    const texts = [cell('Animation Description').text, cell('Effect Name').text];
    const device = readDevice(texts, row, warnings, {
      isCake: /cake/i.test(cell('Category').text),
      seconds: secondsIn(cell('Duration')),
    });
    const time = checkTime(
      cell(TIMES[0]),
      TIMES.reduce((sum, column) => sum + readDelay(cell(column), column !== TIMES[0]), 0),
    );

    const calibre = cell('Caliber');
    const size = sizeIn(calibre, warnings, { inches: true });
    if (!size && calibre.text) warnings.add(`the calibre ${quote(calibre.text)} became size 2.5.`, row);
    for (const x of readLeans(cell('Number Of Devices'), cell('Angles'), warnings)) {
      addShots(cues, device, time, { size, position: positions[index], aim: { x, z: 0 } }, row);
    }
  });
  return { kind: 'Finale Generic CSV', show: showOf(cues), warnings: warnings.list() };
}

function readDelay(cell: Cell, mayBeEmpty: boolean): number {
  const seconds = mayBeEmpty && cell.text === '' ? 0 : secondsIn(cell);
  return Number.isNaN(seconds) ? cell.fail('is not a number of seconds') : seconds;
}

/** A row with no coordinates takes those of another with its position's name. */
function readPositions(lines: readonly ((column: string) => Cell)[], warnings: Warnings): Position[] {
  const names = lines.map((cell) => cell('Position Name').text.toUpperCase());
  const given = lines.map((cell) => {
    const coordinates = cell('Coordinates');
    if (coordinates.text === '') return undefined;
    const numbers = numbersIn(coordinates);
    return numbers && numbers.length >= 3
      ? checkPosition(coordinates, numbers)
      : coordinates.fail('is not x, y and z with spaces between');
  });

  const known = new Map(
    names.flatMap((name, index) => (name && given[index] ? [[name, given[index]] as const] : [])),
  );
  const placeOf = layOutSites(
    names.filter((name) => name && !known.has(name)),
    warnings,
  );
  return names.map((name, index) => given[index] ?? known.get(name) ?? (name ? placeOf(name) : [0, 0, 0]));
}

/** One lean for each device of a row. The angles may come with a sketch of the fan, which is passed over. */
function readLeans(devices: Cell, angles: Cell, warnings: Warnings): number[] {
  const degrees = (angles.text.match(/[+-]?\d+(\.\d+)?/g) ?? []).map(Number);
  const count = devices.text === '' ? Math.max(1, degrees.length) : readNumber(devices);
  if (!Number.isInteger(count) || count < 0 || count > SHOW_LIMITS.cues)
    devices.fail(`is not a count of up to ${SHOW_LIMITS.cues}`);
  if (count === 0) warnings.add('it has no devices, and was left out.', devices.row);

  if (degrees.some((angle) => angle !== 0))
    warnings.add('positive angles were taken to lean to the right.', angles.row);
  if (degrees.length > 1 && degrees.length !== count)
    warnings.add('its angles are not as many as its devices, and were used in turn.', angles.row);
  return Array.from({ length: count }, (_, device) => {
    const lean = leanOf(degrees[device % degrees.length] ?? 0);
    if (Math.abs(lean) > MAX_AIM) warnings.add('an angle of more than 35° became 35°.', angles.row);
    return clamp(lean, -MAX_AIM, MAX_AIM);
  });
}
