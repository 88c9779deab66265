import { SHOW_LIMITS } from '../show.ts';
import { isCobra, readCobra } from './cobra.ts';
import { isCueSheet, readCueSheet, requiredColumnsIn } from './cue-sheet.ts';
import { decodeText } from './decode.ts';
import { isFinale, readFinale } from './finale.ts';
import { type Imported, ShowFileError } from './problems.ts';
import { readShowJson } from './show-json.ts';
import { DELIMITERS, type Table, readTable } from './table.ts';

/** The surest to recognise comes first. */
const FORMATS = [
  { recognises: isFinale, read: readFinale },
  { recognises: isCueSheet, read: readCueSheet },
  { recognises: isCobra, read: readCobra },
];

/** A file shows what it is within so many rows and characters. */
const PREVIEW = { rows: 200, characters: 200_000 };

/** Room for the most cues and markers, with an empty row after each. */
const MOST_ROWS = 2 * (SHOW_LIMITS.cues + SHOW_LIMITS.markers) + 1000;

export function checkFileSize(bytes: number): void {
  if (bytes > SHOW_LIMITS.fileBytes)
    throw new ShowFileError(`The file is over the limit of ${SHOW_LIMITS.fileBytes / 1e6} MB.`);
}

/** Reads a show from a file of any known kind, which it tells by the content. Throws a `ShowFileError`. */
export function importShow(bytes: Uint8Array): Imported {
  checkFileSize(bytes.length);
  const text = decodeText(bytes);
  if (text.trim() === '') throw new ShowFileError('The file is empty.');
  if (/^\s*(\{|\[\s*[[{\]])/.test(text))
    return { kind: 'Enryu show', show: readShowJson(parseJson(text)), warnings: [] };

  const previews = DELIMITERS.map((delimiter) =>
    readTable(text.slice(0, PREVIEW.characters), delimiter, PREVIEW.rows),
  );
  for (const { recognises, read } of FORMATS) {
    const preview = previews.find(recognises);
    if (preview) return read(readTable(withoutEmptyEnd(text), preview.delimiter));
  }
  throw unrecognised(previews);
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new ShowFileError(`Not valid JSON: ${(error as Error).message.replace(/\p{C}+/gu, ' ')}.`);
  }
}

/** A spreadsheet may save a million empty rows below the last cue. Beyond those, rows are counted before any is read. */
function withoutEmptyEnd(text: string): string {
  let end = text.length;
  while (end > 0 && ',;\t \n'.includes(text[end - 1])) end--;
  const lineEnd = text.indexOf('\n', end);
  const kept = lineEnd < 0 ? text : text.slice(0, lineEnd);

  if (kept.split('\n', MOST_ROWS + 1).length > MOST_ROWS) {
    throw new ShowFileError(
      `The file has too many rows: a show holds up to ${SHOW_LIMITS.cues.toLocaleString('en')} cues.`,
    );
  }
  return kept;
}

function unrecognised(previews: readonly Table[]): ShowFileError {
  const header = previews.flatMap(({ rows }) => rows).find((row) => requiredColumnsIn(row).length > 0);
  if (header) {
    const missing = requiredColumnsIn(header)[0] === 'time' ? '"effect" (効果)' : '"time" (時間)';
    return new ShowFileError(`Row ${header.number}: the header has no column ${missing}.`);
  }
  return new ShowFileError(
    'This is not an Enryu show, a Finale Generic CSV, a COBRA script, or a cue sheet with the columns "time" and "effect".',
  );
}
