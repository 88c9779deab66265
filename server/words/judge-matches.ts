// Decides which matches are words of the text, and which are accidents inside or across innocent ones.

import { type Character, isApostrophe } from './characters.ts';
import { EVERYDAY_WORDS } from './english.ts';
import { AMBIGUOUS_IN_HIRAGANA } from './japanese.ts';
import { isHiragana } from './kana.ts';
import type { Match, Role } from './word-trie.ts';

export const isRude = ({ entry: { role } }: Match) =>
  role !== 'prefix' && role !== 'suffix' && role !== 'innocent';

/** Japanese has no spaces, so a neighbour of two or more kana marks a word's edge wherever it is. */
const marksEdge = ({ entry }: Match) => entry.letters.length > 1 && isHiragana(entry.letters.at(-1) ?? '');

const isJapanese = (character?: Character) =>
  character?.kind === 'hiragana' || character?.kind === 'katakana' || character?.kind === 'unspaced';

const canJoin = (match: Match, side: Role) =>
  !match.isSplit &&
  match.doubles === 0 &&
  (match.entry.role === side || (isRude(match) && match.entry.role !== 'alone'));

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

/** For each character, whether it has no Japanese before it, or a neighbour that marks an edge, and likewise after it. */
function clearEdges(text: readonly Character[], matches: readonly Match[]) {
  const starts = text.map((_, at) => !isJapanese(text[at - 1]));
  const ends = text.map((_, at) => !isJapanese(text[at + 1]));
  for (const match of matches.filter(marksEdge)) {
    if (canJoin(match, 'prefix')) starts[match.last + 1] = true;
    if (match.first > 0 && canJoin(match, 'suffix')) ends[match.first - 1] = true;
  }
  return { starts, ends };
}

/** One doubled letter makes another word more often than a disguise, except at the ends of a Latin compound. */
function isOtherSpelling(text: readonly Character[], { entry, first, last, doubles }: Match): boolean {
  if (doubles !== 1) return false;
  if (entry.role === 'alone' || text[first].kind !== 'alphabet') return true;
  return text[first + 1].stretch === 'no' && text[last].stretch === 'no';
}

/** The rude matches that stand as words of the text. */
export function standingMatches(text: readonly Character[], matches: readonly Match[]): Match[] {
  const { starts, ends } = compoundEdges(text, matches);
  const clear = clearEdges(text, matches);
  return matches.filter((match) => {
    if (!isRude(match)) return false;
    const { entry, first, last, isSplit } = match;
    // The s of "therapist's" makes no plural.
    if (isSplit && !entry.isPhrase && isApostrophe(text[last - 1]) && text[last].letter === 's') return false;
    if (entry.role === 'anywhere') return !isSplit || (starts[first] && ends[last]);
    if (isOtherSpelling(text, match)) return false;
    if (text[first].kind === 'hiragana' && AMBIGUOUS_IN_HIRAGANA.has(entry.letters))
      return clear.starts[first] && clear.ends[last];
    if (isSplit && !entry.isPhrase && hasEverydayPiece(text, match)) return false;
    if (entry.role === 'alone') return text[first].startsWord && text[last].endsWord;
    if (isSplit) return starts[first] && text[last].endsWord;
    const needsNoStart =
      entry.role === 'ending' && text[first].kind === 'hiragana' && text[first].stretch !== 'yes';
    return (needsNoStart || starts[first]) && ends[last];
  });
}

/** The innocent words of the text that are spelled as they are listed. */
export function innocentMatches(text: readonly Character[], matches: readonly Match[]): Match[] {
  return matches.filter(({ entry, last, isExact, isSplit }) => {
    // The sign of "word!" is no i.
    const endsInLetter = text[last].kind !== 'symbol' && text[last].kind !== 'digit';
    return entry.role === 'innocent' && isExact && endsInLetter && (entry.isPhrase || !isSplit);
  });
}

/** Whether an innocent word holds the match. One with the same letters must be in pieces, as "wet back" is. */
export const excuses = (innocent: Match, match: Match) =>
  innocent.first <= match.first &&
  innocent.last >= match.last &&
  (innocent.isSplit || innocent.entry.letters !== match.entry.letters);
