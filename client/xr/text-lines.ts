import type { Rows, Widget } from './widgets.ts';

const WORDS = new Intl.Segmenter('ja', { granularity: 'word' });
const LETTERS = new Intl.Segmenter('ja', { granularity: 'grapheme' });

/** In Latin letters. Kana, kanji and emoji are nearly twice as wide. */
function widthOf(text: string): number {
  return [...text].reduce((sum, letter) => sum + (letter >= '\u2e80' ? 1.8 : 1), 0);
}

/** Lines of about `letters` Latin letters. They break before a word, or inside one that no line could hold. */
export function inLines(text: string, letters: number): string[] {
  const lines = [''];
  let filled = 0;
  function add(piece: string, spare: number): void {
    filled += widthOf(piece);
    if (filled > letters + spare) {
      lines.push('');
      filled = widthOf(piece);
    }
    lines[lines.length - 1] += piece;
  }

  for (const { segment, isWordLike } of WORDS.segment(text)) {
    // A space or a stop may hang over the end, so that no line begins with it.
    if (widthOf(segment) <= letters) add(segment, isWordLike ? 0 : 2);
    else for (const letter of LETTERS.segment(segment)) add(letter.segment, 0);
  }
  return lines;
}

/** Running text, two lines to a row. */
export function proseOf(lines: readonly string[]): Widget[] {
  return Array.from({ length: Math.ceil(lines.length / 2) }, (_, row) => ({
    label: lines.slice(2 * row, 2 * row + 2).join('\n'),
    isProse: true,
  }));
}

/** With empty rows below, so that what follows keeps its place. */
export function padded(rows: Rows, count: number): Rows {
  return Array.from({ length: count }, (_, row) => rows[row] ?? []);
}
