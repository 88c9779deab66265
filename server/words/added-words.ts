import { LRUCache } from 'lru-cache';
import { type Character, readCharacters } from './characters.ts';
import { addWord, type Role, type TrieNode } from './word-trie.ts';

/** The fewest letters with which a host's word is caught inside other words. */
const LONG_IN_ALPHABET = 6;
const LONG_IN_KANA = 3;
/** With fewer letters, an s often makes another word: "hi", "new". */
const TAKES_PLURAL = /^[a-z]{3,}[a-rt-z]$/;

/** Sized in characters: room for four of the longest lists. */
const tries = new LRUCache<string, TrieNode>({ maxSize: 200_000, sizeCalculation: (_, key) => key.length });

function roleOf(word: readonly Character[]): Role {
  const letters = word.filter(({ kind }) => kind !== 'symbol');
  if (letters.length === 0 || letters.some(({ kind }) => kind === 'unspaced')) return 'anywhere';
  if (letters.some(({ kind }) => kind === 'hiragana' || kind === 'katakana'))
    return letters.length >= LONG_IN_KANA ? 'anywhere' : 'compound';
  return letters.length >= LONG_IN_ALPHABET ? 'anywhere' : 'alone';
}

function addHostWord(root: TrieNode, word: string): void {
  const characters = readCharacters(word);
  const role = roleOf(characters);
  addWord(root, characters, role);
  if (role === 'alone' && TAKES_PLURAL.test(characters.map(({ letter }) => letter).join('')))
    addWord(root, readCharacters(`${word}s`), role);
}

/** A host's words in a trie, which is kept for the next call with the same list. */
export function addedWordsTrie(addedWords: readonly string[]): TrieNode {
  const key = JSON.stringify(addedWords);
  let root = tries.get(key);
  if (!root) {
    root = {};
    for (const word of addedWords) addHostWord(root, word);
    tries.set(key, root);
  }
  return root;
}
