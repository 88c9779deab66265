import Papa from 'papaparse';
import { ShowFileError, quote } from './problems.ts';

export const DELIMITERS = [',', ';', '\t', '，', '|'] as const;

/** Characters. No cell that means anything is longer, and patterns stay quick. */
const LONGEST_CELL = 2000;

/** A row that is not empty. */
export interface Row {
  /** As a spreadsheet counts, from 1. */
  readonly number: number;
  readonly cells: readonly string[];
}

export interface Table {
  readonly rows: readonly Row[];
  readonly delimiter: string;
}

/** Full-width letters and digits become plain ones, and so do the dashes and quotes of a word processor. */
function tidy(cell: string): string {
  const plain = /^[ -~]*$/.test(cell)
    ? cell
    : cell
        .replace(/[″“”]/g, '"')
        .normalize('NFKC')
        .replace(/[−–‐]/g, '-')
        .replace(/\p{Cf}/gu, '');
  return plain
    .trim()
    .replace(/^="(.*)"$/, '$1')
    .replace(/^'/, '');
}

/** With a `preview`, only so many rows are read, and none is refused. */
export function readTable(text: string, delimiter: string, preview = 0): Table {
  const { data, errors } = Papa.parse<string[]>(text, { delimiter, newline: '\n', preview });
  const broken = errors.find(({ type }) => type === 'Quotes');
  if (broken && !preview) {
    throw new ShowFileError(
      `Row ${(broken.row ?? 0) + 1}: a cell begins with a quotation mark, and does not end with one.`,
    );
  }

  const rows: Row[] = [];
  data.forEach((raw, index) => {
    const cells = raw.map((cell) => tidy(cell.slice(0, LONGEST_CELL)));
    if (cells.some((cell) => cell !== '')) rows.push({ number: index + 1, cells });
  });
  return { rows, delimiter };
}

/** One cell, which knows how to complain of itself. */
export interface Cell {
  readonly text: string;
  readonly row: number;
  /** In a file split by semicolons, a comma in a number is surely its decimal mark. */
  readonly hasDecimalCommas: boolean;
  fail(cause: string): never;
}

/** A column that the file lacks has the index −1, and only empty cells. */
export function cellOf({ delimiter }: Table, row: Row, index: number, column: string): Cell {
  const text = row.cells[index] ?? '';
  return {
    text,
    row: row.number,
    hasDecimalCommas: delimiter === ';',
    fail(cause) {
      throw new ShowFileError(
        `Row ${row.number}, column ${quote(column)}: ${text ? quote(text) : 'the empty cell'} ${cause}.`,
      );
    },
  };
}
