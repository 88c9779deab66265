import { LRUCache } from 'lru-cache';
import { type WordFilter, wordFilter } from '../words/word-filter.ts';

export interface WordRule {
  /** Absent where a process of an earlier release leads the event. */
  readonly filtersWords?: boolean;
  readonly addedWords?: readonly string[];
}

const MOST_LISTS = 50;
const MOST_TEXTS = 20_000;

/** By list of added words. Every avatar's name is looked at for each patch, so each filter remembers its answers. */
const filters = new LRUCache<string, WordFilter>({ max: MOST_LISTS });

const catchesNothing: WordFilter = () => false;

/** Whether a guest's text must wait for a host, under an event's settings. */
export function catcherOf({ filtersWords = true, addedWords = [] }: WordRule): WordFilter {
  if (!filtersWords) return catchesNothing;
  const key = addedWords.join('\n');
  if (!filters.has(key)) filters.set(key, remembering(wordFilter(addedWords)));
  return filters.get(key)!;
}

function remembering(filter: WordFilter): WordFilter {
  const answers = new Map<string, boolean>();
  return (text) => {
    if (answers.size > MOST_TEXTS) answers.clear();
    if (!answers.has(text)) answers.set(text, filter(text));
    return answers.get(text)!;
  };
}
