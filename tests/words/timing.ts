import { wordFilter } from '../../server/words/word-filter.ts';

const filled = (piece: string) => piece.repeat(200).slice(0, 200);

/** Texts of the greatest length that have many readings, or that grow when normalised. */
const AWKWARD = [
  'a',
  'a1!|',
  's*',
  'a**',
  'a s ',
  'ass',
  'a$5',
  'shita',
  'かす',
  'かすだ',
  'しねない',
  'あー',
  '㌖',
  '㎯',
  'é\u0301',
  '🖕',
].map(filled);

/** The longest list that a host may add. The signs of "a1!|" can be read as the start of many of its words. */
const LONGEST_LIST = Array.from({ length: 1000 }, (_, index) =>
  ('a' + index.toString(2).padStart(10, '0').replaceAll('0', 'i').replaceAll('1', 'l')).padEnd(40, 'xy'),
);

function milliseconds(work: () => unknown, times: number): number {
  const start = performance.now();
  for (let time = 0; time < times; time++) work();
  return (performance.now() - start) / times;
}

/** The mean time of each kind of work, in milliseconds. */
export function timings(sentences: string[]): Record<string, number> {
  const firstBuild = milliseconds(() => wordFilter(LONGEST_LIST), 1);
  const isCaught = wordFilter(LONGEST_LIST);
  return {
    'A sentence': milliseconds(() => sentences.filter(isCaught), 3) / sentences.length,
    [`The slowest of ${AWKWARD.length} awkward texts`]: Math.max(
      ...AWKWARD.map((text) => milliseconds(() => isCaught(text), 500)),
    ),
    'A filter for 1,000 new words of 40 letters': firstBuild,
    'The same filter again': milliseconds(() => wordFilter(LONGEST_LIST), 100),
  };
}
