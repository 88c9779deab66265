import { addedWordsTrie } from './added-words.ts';
import { builtInWords } from './built-in-words.ts';
import { readCharacters } from './characters.ts';
import { excuses, innocentMatches, isRude, standingMatches } from './judge-matches.ts';
import { findMatches, type TrieNode } from './word-trie.ts';

/** True if the text is caught. */
export type WordFilter = (text: string) => boolean;

let builtInTrie: TrieNode | undefined;

/** Catches rude English and Japanese, and the host's own words. See docs/word-filter.md. */
export function wordFilter(addedWords: readonly string[]): WordFilter {
  const builtIn = (builtInTrie ??= builtInWords());
  const added = addedWordsTrie(addedWords);

  return (text) => {
    const characters = readCharacters(text);
    const builtInMatches = findMatches(builtIn, characters);
    const addedMatches = findMatches(added, characters);
    // A text that is too tangled to search is left to the host.
    if (!builtInMatches || !addedMatches) return true;

    const matches = [...builtInMatches, ...addedMatches];
    if (!matches.some(isRude)) return false;
    const innocent = innocentMatches(characters, builtInMatches);
    // Nothing excuses a word that the host has added.
    const unexcusable = new Set(addedMatches);
    return standingMatches(characters, matches).some(
      (match) => unexcusable.has(match) || !innocent.some((word) => excuses(word, match)),
    );
  };
}
