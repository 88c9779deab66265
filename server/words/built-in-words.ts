import { readCharacters } from './characters.ts';
import { ENGLISH } from './english.ts';
import { JAPANESE } from './japanese.ts';
import { publishedEmoji, publishedEnglish, publishedJapanese } from './published-lists.ts';
import { addWord, type Role, ROLES, type TrieNode } from './word-trie.ts';

/** Kanji, or six kana, seldom turn up in another word by chance. */
const DISTINCTIVE_JAPANESE = /\p{sc=Han}|.{6}/u;

const DROPPED = new Set([...ENGLISH.dropped, ...JAPANESE.dropped]);
const isKept = (word: string) => !DROPPED.has(word);

const withPlural = (word: string) => (word.endsWith('s') ? [word] : [word, `${word}s`]);

const roleOfJapanese = (word: string): Role =>
  DISTINCTIVE_JAPANESE.test(word) && !JAPANESE.compound.includes(word) ? 'anywhere' : 'compound';

/** The published lists and Enryu's supplements, in one trie. */
export function builtInWords(): TrieNode {
  const root: TrieNode = {};
  const add = (word: string, role: Role) => addWord(root, readCharacters(word), role);

  const english = [...publishedEnglish().filter(isKept), ...ENGLISH.compound];
  for (const word of english.flatMap(withPlural).filter(isKept)) add(word, 'compound');
  for (const word of ENGLISH.innocent.flatMap(withPlural)) add(word, 'innocent');
  for (const word of publishedJapanese().filter(isKept)) add(word, roleOfJapanese(word));
  for (const emoji of publishedEmoji()) add(emoji, 'anywhere');
  for (const role of ROLES) for (const word of [...ENGLISH[role], ...JAPANESE[role]]) add(word, role);
  return root;
}
