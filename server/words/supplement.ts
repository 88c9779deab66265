import type { Role } from './word-trie.ts';

/** What Enryu changes in a language's published lists: words for each role, and entries to leave out. */
export type Supplement = Readonly<Record<Role | 'dropped', readonly string[]>>;

/** Words between spaces or lines. An underscore is a space within a phrase. */
export const words = (list: string): string[] =>
  list
    .trim()
    .split(/\s+/)
    .map((word) => word.replaceAll('_', ' '));
