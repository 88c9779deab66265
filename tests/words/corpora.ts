// Text that other people wrote, from Debian's packages and the npm package `cuss`.

import { createHash } from 'node:crypto';
import { globSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { cuss } from 'cuss';
import { printable } from '../../shared/protocol/user-text.ts';

export const DEBIAN_PACKAGES =
  'wamerican edict enamdict mecab-ipadic fortunes debian-reference-ja renpy-demo renpy-thequestion';

const LONGEST_TEXT = 200;
const RUDE_SENSE = /\((?:[\w-]+,)*(?:vulg|X|derog|sens)[,)]/;
const VULGAR_FIRST_SENSE = /^[^/]*\/[^/]*\((?:vulg|X)\)/;

export type Half = 'tuning' | 'blind';

/** A text is always in the same half, whichever corpus has it. */
export const halfOf = (text: string): Half =>
  createHash('sha256').update(text.toLowerCase().replace(/'s$/, '')).digest()[0] % 2 === 0
    ? 'tuning'
    : 'blind';

const hasHiragana = (text: string) => /[ぁ-ん]/.test(text);

const distinct = (texts: string[]) =>
  [...new Set(texts.map(printable))].filter((text) => text && text.length <= LONGEST_TEXT);

// A line of EDICT or ENAMDICT is "written [reading] /(tags) gloss/".
const written = (line: string) => line.split(' ')[0];
const reading = (line: string) => /^\S+ \[(.+?)\]/.exec(line)?.[1] ?? written(line);
const romaji = (line: string) => /\/\([\w,]+\) ([^/(]+)/.exec(line)?.[1] ?? '';

/** `share` is where Debian's packages put their data. */
export function readCorpora(share: string) {
  const read = (path: string, encoding = 'utf-8') => {
    const bytes = readFileSync(join(share, path));
    return new TextDecoder(encoding).decode(path.endsWith('.gz') ? gunzipSync(bytes) : bytes);
  };
  const lines = (path: string, encoding?: string) => read(path, encoding).split('\n');
  const inFolder = (pattern: string) => globSync(pattern, { cwd: share }).toSorted();

  // The first line is a header.
  const edict = lines('edict/edict', 'euc-jp').slice(1);
  const names = lines('edict/enamdict', 'euc-jp').slice(1);
  const people = names.filter((line) => /\/\((?:\w+,)*[sgfm][,)]/.test(line));
  const places = names.filter((line) => /\/\((?:\w+,)*p[,)]/.test(line));
  const polite = edict.filter((line) => !RUDE_SENSE.test(line));
  const ipadic = inFolder('mecab/dic/ipadic/*.csv').flatMap((path) => lines(path, 'euc-jp'));
  const fortunes = inFolder('games/fortunes/*.dat').flatMap((path) => read(path.slice(0, -4)).split('\n%\n'));
  const manual = read('debian-reference/debian-reference.ja.txt.gz').replace(/(?<=\S)\n */g, '');
  // A translated line of a game is indented and quoted, and the English above it is a comment.
  const dialogue = inFolder('games/renpy/*/game/tl/japanese/*.rpy')
    .flatMap((path) => lines(path))
    .map((line) => /^ +\w* ?"(.*)"/.exec(line)?.[1] ?? '');

  return {
    innocent: {
      'English words (wamerican)': distinct(lines('dict/american-english')),
      'English sayings (fortunes)': distinct(fortunes),
      "People's names, as written (ENAMDICT)": distinct(people.map(written)),
      "People's names, in kana": distinct(people.map(reading)),
      "People's names, in Latin letters": distinct(people.map(romaji)),
      'Places, as written (ENAMDICT)': distinct(places.map(written)),
      'Places, in Latin letters': distinct(places.map(romaji)),
      'Japanese words, as written (EDICT)': distinct(polite.map(written)),
      'Japanese words, in kana': distinct(polite.map(reading)),
      'Japanese words and inflections (IPADIC)': distinct(ipadic.map((line) => line.split(',')[0])),
      'Japanese sentences (Debian Reference)': distinct(manual.split(/[。\n]/).filter(hasHiragana)),
      "Japanese dialogue and menus (Ren'Py's games)": distinct(dialogue.filter(hasHiragana)),
    },
    rude: {
      'English (cuss, rated likely)': distinct(Object.keys(cuss).filter((word) => cuss[word] === 2)),
      'Japanese (EDICT, tagged vulgar)': distinct(
        edict.filter((line) => VULGAR_FIRST_SENSE.test(line)).map(written),
      ),
    },
  };
}
