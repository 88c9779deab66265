import { createRequire } from 'node:module';
import { profaneWords } from '@2toad/profanity';

/** Two of the packages are JSON with no types. */
const require = createRequire(import.meta.url);

const ldnoobw = (language: string): string[] => require(`naughty-words/${language}.json`);

/** An entry has spellings between bars, and a star after a letter that may repeat. */
function sojevic(list: string): string[] {
  const entries: { match: string }[] = require(`@dsojevic/profanity-list/${list}.json`);
  return entries.flatMap(({ match }) => match.replaceAll('*', '').split('|'));
}

/** The filter reads signs as letters itself, and would drop them from a listed word. */
const hasNoSigns = (word: string) => /^[a-z\d -]+$/.test(word);

export const publishedEnglish = (): string[] =>
  [...ldnoobw('en'), ...sojevic('en'), ...(profaneWords.get('en') ?? [])].filter(hasNoSigns);

export const publishedJapanese = (): string[] => ldnoobw('ja');

export const publishedEmoji = (): string[] => sojevic('emoji');
