import { ENGLISH } from './english.ts';
import { JAPANESE } from './japanese.ts';
import { publishedEmoji, publishedEnglish, publishedJapanese } from './published-lists.ts';
import type { Supplement } from './supplement.ts';
import { addWord, type Role, type TrieNode } from './word-trie.ts';

const ROLES: readonly Role[] = ['anywhere', 'compound', 'alone', 'prefix', 'suffix', 'innocent'];

/** Kanji, or six kana, seldom turn up in another word by chance. */
const DISTINCTIVE_JAPANESE = /\p{sc=Han}|.{6}/u;

function withPlural(word: string): string[] {
  return /[^s]$/.test(word) ? [word, `${word}s`] : [word];
}

function addSupplement(root: TrieNode, supplement: Supplement): void {
  for (const role of ROLES) for (const word of supplement[role]) addWord(root, word, role);
}

/** The published lists and Enryu's supplements, in one trie. */
export function builtInWords(): TrieNode {
  const root: TrieNode = {};
  const dropped = new Set([...ENGLISH.dropped, ...JAPANESE.dropped]);
  const isKept = (word: string) => !dropped.has(word);

  for (const word of [...publishedEnglish(), ...ENGLISH.compound]
    .filter(isKept)
    .flatMap(withPlural)
    .filter(isKept))
    addWord(root, word, 'compound');
  for (const word of publishedJapanese().filter(isKept))
    addWord(root, word, DISTINCTIVE_JAPANESE.test(word) ? 'anywhere' : 'compound');
  for (const emoji of publishedEmoji()) addWord(root, emoji, 'anywhere');
  addSupplement(root, ENGLISH);
  addSupplement(root, JAPANESE);
  return root;
}
