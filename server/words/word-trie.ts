// A trie of listed words, and the search of a text for them.

import type { Character } from './characters.ts';

/**
 * What a listed word does. The first four are caught: `anywhere` even inside another word, `ending` at the end of a run of
 * hiragana too, `compound` as a word or joined to others that are listed, and `alone` only as a word. A `prefix` or
 * `suffix` is harmless, and can be such a neighbour. An `innocent` word excuses what is inside it.
 */
export const ROLES = ['anywhere', 'ending', 'compound', 'alone', 'prefix', 'suffix', 'innocent'] as const;
export type Role = (typeof ROLES)[number];

export interface Entry {
  readonly role: Role;
  /** Its letters, as `Character.letter` gives them. */
  readonly letters: string;
  /** Whether it is listed in several pieces. */
  readonly isPhrase: boolean;
}

export interface TrieNode {
  children?: Map<string, TrieNode>;
  entries?: Entry[];
}

export interface Match {
  readonly entry: Entry;
  /** Its first and last characters. */
  readonly first: number;
  readonly last: number;
  /** Whether it crosses a gap, a mask or a break. */
  readonly isSplit: boolean;
  /** Whether no letter is drawn out or masked. */
  readonly isExact: boolean;
  /** How many doubled letters were read as single. */
  readonly doubles: number;
}

/** A word with fewer letters and digits keeps its signs, as "c++" does. */
const FEWEST_LETTERS = 3;
/** The most spaces and signs between two letters of a word. */
const LONGEST_GAP = 6;
/** Bounds the time of a search. An ordinary text of 200 characters takes under a fifth of these. */
const MOST_STEPS = 10_000;

export function addWord(root: TrieNode, characters: readonly Character[], role: Role): void {
  const letters = characters.filter(({ kind }) => kind !== 'symbol');
  const kept = letters.length >= FEWEST_LETTERS ? letters : characters.filter(({ letter }) => letter !== ' ');
  if (kept.length === 0) return;

  let node = root;
  for (const { letter } of kept) {
    node.children ??= new Map();
    const child = node.children.get(letter) ?? {};
    node.children.set(letter, child);
    node = child;
  }
  const entry = {
    role,
    letters: kept.map(({ letter }) => letter).join(''),
    isPhrase: kept.length < characters.length || kept.some(({ kind, breaks }) => breaks || kind === 'symbol'),
  };
  node.entries ??= [];
  if (!node.entries.some((other) => other.role === role && other.isPhrase === entry.isPhrase))
    node.entries.push(entry);
}

/** Every reading of a part of the text as a listed word, or undefined if it has too many readings to try. */
export function findMatches(root: TrieNode, text: readonly Character[]): Match[] | undefined {
  const matches: Match[] = [];
  let steps = 0;
  let first = 0;

  /** The character at `last` has led to `node`. */
  function arrive(
    node: TrieNode | undefined,
    last: number,
    isSplit: boolean,
    isExact: boolean,
    doubles: number,
  ) {
    if (++steps > MOST_STEPS || !node) return;
    if (node.entries)
      for (const entry of node.entries) matches.push({ entry, first, last, isSplit, isExact, doubles });

    const next = text[last + 1];
    if (next && next.stretch !== 'no')
      arrive(node, last + 1, isSplit || next.breaks, false, doubles + (next.stretch === 'double' ? 1 : 0));
    if (!node.children) return;
    if (next?.masks)
      for (const child of node.children.values()) arrive(child, last + 1, true, false, doubles);

    for (let at = last + 1; at < text.length && at <= last + 1 + LONGEST_GAP; at++) {
      read(node, at, isSplit || at > last + 1 || text[at].breaks, isExact, doubles);
      if (text[at].kind !== 'symbol') break;
    }
  }

  function read({ children }: TrieNode, at: number, isSplit: boolean, isExact: boolean, doubles: number) {
    arrive(children?.get(text[at].letter), at, isSplit, isExact, doubles);
    for (const letter of text[at].alternatives) arrive(children?.get(letter), at, isSplit, isExact, doubles);
  }

  // A scream would otherwise be read to its end from each of its letters.
  for (let stretched = 0; first < text.length; first++) {
    stretched = text[first].stretch === 'yes' ? stretched + 1 : 0;
    if (stretched <= 2) read(root, first, false, true, 0);
  }
  return steps > MOST_STEPS ? undefined : matches;
}
