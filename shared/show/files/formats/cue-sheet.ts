import type { Size } from '../../../effects/recipe.ts';
import { SHOW_LIMITS } from '../../show.ts';
import { readCount } from '../cells/count.ts';
import { checkNoDate, readNumber } from '../cells/numbers.ts';
import { readPositionColumn } from '../cells/position-column.ts';
import { readShapeCell } from '../cells/shape.ts';
import { sizeIn } from '../cells/size.ts';
import { readAim, readSpin } from '../cells/spin-and-aim.ts';
import { secondsIn } from '../cells/written-time.ts';
import { CELL_ERRORS } from '../report/errors.ts';
import type { Column } from '../report/reading.ts';
import type { Report } from '../report/report.ts';
import { SHEET_NOTICES } from '../report/row-notices.ts';
import { SHELL_NOTICES } from '../report/shell-notices.ts';
import { askAbout, meaningOf } from '../shells/choose-shells.ts';
import { readColorCell } from '../shells/color-cell.ts';
import { type Description, namesEffect, readDescription } from '../shells/description.ts';
import { type Device, fireDevice } from '../shells/device.ts';
import { type Cell, type Table, checkValue } from '../source/table.ts';
import { fillDown } from './fill-down.ts';
import { positionHeadingOf, sizeHeadingOf, timeHeadingOf } from './headings.ts';
import { layoutOf } from './sheet-layout.ts';
import { type CueRow, MARKER, cueRowsOf } from './sheet-rows.ts';
import { readTimes } from './sheet-times.ts';

export function readCueSheet(table: Table, report: Report): void {
  const layout = layoutOf(table, report);
  const rows = fillDown(cueRowsOf(table, layout, report), table, layout, report);
  const headingOf = (column: Column) => layout.headings[layout.indexes[column] ?? -1] ?? '';
  const times = readTimes(rows, table, layout, report);

  const placed = rows.filter(
    ({ cells }) => cells.position.text !== '' && report.attempt(() => checkValue(cells.position)),
  );
  const read = readPositionColumn(
    placed.map(({ cells }) => cells.position),
    positionHeadingOf(headingOf('position')),
    report,
  );
  const positions = new Map(placed.map((row, index) => [row, read[index]]));
  const units = {
    size: sizeHeadingOf(headingOf('size')),
    duration: timeHeadingOf(headingOf('duration')).unit ?? 1,
  };

  for (const row of rows) {
    const { time, seconds } = times.get(row) ?? {};
    if (MARKER.test(row.cells.effect.text)) {
      if (time !== undefined) report.addMarker(row.number, time);
      continue;
    }
    const device = readDevice(row, units, report);
    // A row with a bad time is still read, so that its other faults are reported too.
    if (device)
      report.attempt(() =>
        fireDevice(
          {
            ...device,
            time: time ?? 0,
            seconds: device.seconds ?? seconds,
            positions: positions.get(row) ?? [[0, 0, 0]],
          },
          report,
        ),
      );
  }
}

/** Undefined if it has no name to read. A bad cell of any other column is reported, and counts as empty. */
function readDevice(
  { cells }: CueRow,
  units: { size?: number; duration: number },
  report: Report,
): Omit<Device, 'time' | 'positions'> | undefined {
  const optional = <Value>(column: Column, read: (cell: Cell) => Value) =>
    cells[column].text === '' ? undefined : report.attempt(() => read(checkValue(cells[column])));

  const named = report.attempt(() => readName(cells, report));
  // What the host leaves out need not be readable.
  if (named?.description.parts.every((part) => meaningOf(part, report) === 'skip'))
    return { ...named, isScript: false };
  const [sizeAndCount, sizeAlone, countInSize] = /^(.+?) ?[x×] ?(\d{1,4})発?$/i.exec(cells.size.text) ?? [];
  const columns = {
    colors: optional('color', (cell) => ({ cell, words: readColorCell(cell, report) })),
    size: optional('size', (cell) =>
      readSize(sizeAndCount ? { ...cell, text: sizeAlone } : cell, units.size, report),
    ),
    count: optional('count', readCount) ?? (sizeAndCount ? Number(countInSize) : undefined),
    seconds: optional('duration', (cell) => readDuration(cell, units.duration, report)),
    spin: optional('spin', readSpin),
    aim: optional('aim', readAim),
  };
  if (!named) return undefined;
  // Other tables have such a column too, so it is read only beside the effect that takes it.
  const isShaped = named.description.parts.some(
    (part) => (meaningOf(part, report) ?? part.name.effect) === 'shape',
  );
  const shaped = isShaped ? optional('shape', readShapeCell) : undefined;
  const isAtEach = named.description.isAtEach || /^各|\bea(ch)?\b/i.test(cells.count.text);
  return { ...named, ...columns, shaped, description: { ...named.description, isAtEach }, isScript: false };
}

function clarityOf(description: Description): number {
  const isTelling = description.isStarmine || description.parts.some(({ name }) => name.isTelling);
  return Number(namesEffect(description)) + Number(isTelling);
}

/** A second column of names speaks where the first has only a title or a word such as "shell", and says whether it is a starmine. */
function readName(
  { effect, spareEffect }: CueRow['cells'],
  report: Report,
): { cell: Cell; description: Description } {
  const [main, spare] = [checkValue(effect), spareEffect].map(({ uncut }) => readDescription(uncut, false));
  const isSpare = effect.text === '' || (!main.parts[0].name.misspelt && clarityOf(spare) > clarityOf(main));
  const [cell, description] = isSpare && spareEffect.text ? [spareEffect, spare] : [effect, main];
  const [first] = description.parts;
  if (!/\p{L}/u.test(cell.text) && !meaningOf(first, report)) {
    askAbout(first, cell.row, report);
    cell.fail(CELL_ERRORS.notEffect);
  }
  const isStarmine = description.isStarmine || (spare.isStarmine && spare.parts[0].text === '');
  return { cell, description: { ...description, isStarmine } };
}

/** Of a starmine's "3〜5号", the smallest is taken. */
function readSize(cell: Cell, unit: number | undefined, report: Report): Size {
  checkNoDate(cell);
  const size = sizeIn(cell.text, cell.row, report, unit);
  if (size) return size;
  const [, first, lastUnit] = /^(.{1,12}?) ?[~〜・、/-] ?[\d.]+(\D*)$/.exec(cell.text) ?? [];
  const smallest = first && sizeIn(/\d$/.test(first) ? first + lastUnit : first, cell.row, report, unit);
  if (!smallest) return cell.fail(CELL_ERRORS.notSize);
  report.warn(SHELL_NOTICES.size(cell.text, smallest), cell.row);
  return smallest;
}

function readDuration(cell: Cell, unit: number, report: Report): number | undefined {
  const bare = readNumber(cell);
  const seconds = Number.isNaN(bare) ? secondsIn(cell, cell.text.replace(/^約|間$/g, '')) : unit * bare;
  const isDuration = seconds >= 0 && seconds <= SHOW_LIMITS.seconds;
  if (!isDuration) report.warn(SHEET_NOTICES.notDuration(cell.text), cell.row);
  return isDuration && seconds > 0 ? seconds : undefined;
}
