import type { Show } from '../show.ts';

/** Why a file cannot be imported, in a sentence that says where. */
export class ShowFileError extends Error {}

export interface Imported {
  readonly kind: 'Enryu show' | 'cue sheet' | 'Finale Generic CSV' | 'COBRA script';
  readonly show: Show;
  /** All that was substituted, assumed or left out. */
  readonly warnings: readonly string[];
}

/** Of the rows that share a warning, so many are named. */
const NAMED_ROWS = 8;

/** Gathers warnings, each once, with the rows that it is about. */
export class Warnings {
  readonly #rows = new Map<string, Set<number>>();

  add(message: string, row?: number): void {
    const rows = this.#rows.get(message) ?? new Set();
    this.#rows.set(message, row === undefined ? rows : rows.add(row));
  }

  list(): string[] {
    return [...this.#rows].map(([message, rows]) => {
      if (rows.size === 0) return message;
      const more = rows.size > NAMED_ROWS ? ` and ${rows.size - NAMED_ROWS} more` : '';
      return `${rows.size === 1 ? 'Row' : 'Rows'} ${[...rows].slice(0, NAMED_ROWS).join(', ')}${more}: ${message}`;
    });
  }
}

/** A user's text, fit to stand in a message: short, on one line, and with nothing that a terminal would act on. */
export function quote(text: string): string {
  const shown = text.length > 60 ? `${text.slice(0, 57)}…` : text;
  return `"${shown.replace(/\p{C}+/gu, ' ')}"`;
}
