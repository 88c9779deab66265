import { LRUCache } from 'lru-cache';
import { readCharacters } from './characters.ts';
import { addWord, type Role, type TrieNode } from './word-trie.ts';

/** The fewest letters with which a host's word is caught inside other words. */
const LONG_IN_ALPHABET = 6;
const LONG_IN_KANA = 3;

/** Sized in characters: room for four of the longest lists. */
const tries = new LRUCache<string, TrieNode>({ maxSize: 200_000, sizeCalculation: (_, key) => key.length });

function roleOf(word: string): Role {
  const letters = readCharacters(word).filter(({ kind }) => kind !== 'symbol');
  if (letters.length === 0 || letters.some(({ kind }) => kind === 'unspaced')) return 'anywhere';
  if (letters.some(({ kind }) => kind === 'hiragana' || kind === 'katakana'))
    return letters.length >= LONG_IN_KANA ? 'anywhere' : 'compound';
  return letters.length >= LONG_IN_ALPHABET ? 'anywhere' : 'alone';
}

/** A host's words in a trie, which is kept for the next call with the same list. */
export function addedWordsTrie(addedWords: readonly string[]): TrieNode {
  const key = JSON.stringify(addedWords);
  let root = tries.get(key);
  if (!root) {
    root = {};
    for (const word of addedWords) addWord(root, word, roleOf(word));
    tries.set(key, root);
  }
  return root;
}
