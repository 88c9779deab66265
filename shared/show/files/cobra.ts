import { type Cue, riseOf, showOf } from '../show.ts';
import { addShots, readDevice } from './description.ts';
import { layOutSites } from './launch-sites.ts';
import { type Imported, Warnings } from './problems.ts';
import { readTime, sizeIn } from './quantities.ts';
import { type Row, type Table, cellOf } from './table.ts';

/** Seconds after the firing before it at which a STEP's button is taken to be pressed. */
const STEP_PAUSE = 5;

const CHANNEL = /^(?:channel ?)?(\d{1,3})$/i;
const CUE = /^(?:cue ?)?\d{1,3}$/i;
const CALIBRE = /(?<![\d.,])\d{1,3}(?:[.,]\d+)? ?(?:"|mm|inch|in|号)(?![a-z])/i;

const isComment = ({ cells }: Row) => cells[0].startsWith('#');
const isEnd = ({ cells }: Row) => /^end$/i.test(cells[0]);
const hasAddress = ({ cells }: Row) => CHANNEL.test(cells[1] ?? '') && CUE.test(cells[2] ?? '');

/** A trigger row is all channels and buttons, and may look much like an event at a whole second. */
function isEvent(row: Row): boolean {
  const [time, , , description = ''] = row.cells;
  const isTimed = /^(step|alternate)|^[\d:.,]*([:.,]\d+s?|\ds)$/i.test(time);
  return (
    hasAddress(row) &&
    (isTimed || (/^\d+$/.test(time) && description !== '' && !/^(channel ?)?\d+$/i.test(description)))
  );
}

export function isCobra({ rows }: Table): boolean {
  return rows.some(isEvent) || (rows.some(hasAddress) && rows.some(isEnd));
}

export function readCobra(table: Table): Imported {
  const warnings = new Warnings();
  const events = eventRows(table, warnings);
  const channels = events.map((row) => {
    const channel = cellOf(table, row, 1, 'channel');
    return `channel ${Number(CHANNEL.exec(channel.text)?.[1] ?? channel.fail('is not a channel'))}`;
  });
  const placeOf = layOutSites(channels, warnings);

  const cues: Cue[] = [];
  let [clockStart, lastFiring] = [0, -STEP_PAUSE];
  events.forEach((row, index) => {
    const time = cellOf(table, row, 0, 'time');
    const isStep = /^step$/i.test(time.text);
    if (isStep) {
      clockStart = lastFiring + STEP_PAUSE;
      warnings.add(
        `STEP waits for a button, which was taken to be pressed ${STEP_PAUSE} s after the firing before it.`,
        row.number,
      );
    }
    const firing = clockStart + (isStep ? 0 : readTime(time));
    lastFiring = Math.max(lastFiring, firing);

    const description = cellOf(table, row, 3, 'description');
    const device = readDevice([description.text], row.number, warnings);
    const size = sizeIn(description, warnings, { text: CALIBRE.exec(description.text)?.[0] ?? '' }) ?? 2.5;
    addShots(
      cues,
      device,
      firing + riseOf({ effect: device.effect, size }),
      { size, position: placeOf(channels[index]) },
      row.number,
    );
  });
  return { kind: 'COBRA script', show: showOf(cues), warnings: warnings.list() };
}

/** Those between the trigger row and the end, that lie on the timeline. */
function eventRows({ rows }: Table, warnings: Warnings): Row[] {
  const lines = rows.filter((row) => !isComment(row));
  const start = lines.findIndex((row) => row.cells.filter(Boolean).length > 1 || CHANNEL.test(row.cells[0]));
  const script = lines.slice(isEvent(lines[start]) ? start : start + 1);

  const end = script.findIndex(isEnd);
  if (end < 0) warnings.add('The script has no "end" row, so it may have been cut short.');
  for (const row of end < 0 ? [] : script.slice(end + 1))
    warnings.add('it comes after "end", and was left out.', row.number);

  return (end < 0 ? script : script.slice(0, end)).filter(({ cells, number }) => {
    const isAlternate = /^alternate/i.test(cells[0]);
    if (isAlternate) warnings.add('ALTERNATE lies outside the timeline, and was left out.', number);
    return !isAlternate;
  });
}
