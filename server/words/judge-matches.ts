// Decides which matches are words of the text, and which are accidents inside or across innocent ones.

import type { Character } from './characters.ts';
import { EVERYDAY_WORDS } from './english.ts';
import { isHiragana } from './kana.ts';
import type { Match, Role } from './word-trie.ts';

export const isRude = ({ entry: { role } }: Match) =>
  role === 'anywhere' || role === 'compound' || role === 'alone';

/** Japanese has no spaces, so a neighbour of two or more kana marks a word's edge wherever it is. */
const marksEdge = ({ entry }: Match) => entry.letters.length > 1 && isHiragana(entry.letters.at(-1) ?? '');

const canJoin = (match: Match, side: Role) =>
  !match.isSplit &&
  match.doubles === 0 &&
  (match.entry.role === side || match.entry.role === 'compound' || match.entry.role === 'anywhere');

/** For each character, whether only listed words lie between it and the start of its word, and likewise the end. */
function compoundEdges(text: readonly Character[], matches: readonly Match[]) {
  const starts = text.map(({ startsWord }) => startsWord);
  const ends = text.map(({ endsWord }) => endsWord);
  const inOrder = matches.toSorted((a, b) => a.first - b.first);
  for (const match of inOrder)
    if (canJoin(match, 'prefix') && (starts[match.first] || (!isRude(match) && marksEdge(match))))
      starts[match.last + 1] = true;
  for (const match of inOrder.toReversed())
    if (
      match.first > 0 &&
      canJoin(match, 'suffix') &&
      (ends[match.last] || (!isRude(match) && marksEdge(match)))
    )
      ends[match.first - 1] = true;
  return { starts, ends };
}

/** Whether one of the pieces of a split match is a word such as the "is" of "pen is". */
function hasEverydayPiece(text: readonly Character[], { first, last }: Match): boolean {
  let spelling = '';
  for (const { kind, letter, breaks, masks } of text.slice(first, last + 1))
    spelling += kind === 'symbol' && !masks ? ' ' : breaks ? ` ${letter}` : letter;
  return spelling.split(' ').some((piece) => EVERYDAY_WORDS.has(piece));
}

/** The rude matches that stand as words of the text. */
export function standingMatches(text: readonly Character[], matches: readonly Match[]): Match[] {
  const { starts, ends } = compoundEdges(text, matches);
  return matches.filter((match) => {
    if (!isRude(match)) return false;
    const { entry, first, last, isSplit, doubles } = match;
    if (entry.role === 'anywhere') return !isSplit || (starts[first] && ends[last]);
    // One doubled letter in the middle makes another word more often than a disguise.
    if (doubles === 1 && text[first + 1].stretch === 'no' && text[last].stretch === 'no') return false;
    if (isSplit && !entry.isPhrase && hasEverydayPiece(text, match)) return false;
    if (entry.role === 'alone') return text[first].startsWord && text[last].endsWord;
    return starts[first] && (isSplit ? text[last].endsWord : ends[last]);
  });
}

/** Whether the match lies within an innocent word, spelled as it is listed. */
export function isExcused(match: Match, matches: readonly Match[]): boolean {
  return matches.some(
    ({ entry, first, last, isExact, isSplit }) =>
      entry.role === 'innocent' &&
      first <= match.first &&
      last >= match.last &&
      isExact &&
      (entry.isPhrase || !isSplit) &&
      entry.letters !== match.entry.letters,
  );
}
