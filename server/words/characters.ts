// Reads a text as characters: what each can stand for, and where words start and end.

import { isHiragana, isKatakana, toHiragana, toLargeKana, vowelOf } from './kana.ts';
import { latinTypedAs, lookAlikes } from './look-alikes.ts';
import { plainText } from './plain-text.ts';

/** `unspaced` is kanji, and the other scripts in which a word need not end at a space. */
type Kind = 'alphabet' | 'hiragana' | 'katakana' | 'unspaced' | 'digit' | 'symbol';

export interface Character {
  readonly written: string;
  kind: Kind;
  /** In lower case or large hiragana. A long mark is the vowel that it lengthens. */
  letter: string;
  /** Other letters that it can be read as. */
  alternatives: string;
  /** Whether it only draws out the letter before. A `double` is also ordinary spelling, as in "rapping". */
  stretch: 'no' | 'double' | 'yes';
  /** Whether it is a star or circle that hides a letter. */
  masks: boolean;
  /** Whether a change of case or between the two kana parts it from the letter before. */
  breaks: boolean;
  startsWord: boolean;
  endsWord: boolean;
}

const UNSPACED = /[\p{sc=Han}\p{sc=Hangul}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/u;
const LETTER = /[\p{L}\p{M}]/u;
/** Letters in squares, circles and flags, which Unicode calls symbols. */
const ENCLOSED_LETTER = /[\u{1F150}-\u{1F169}\u{1F170}-\u{1F189}\u{1F1E6}-\u{1F1FF}]/u;
const LONG_MARKS = 'ー〜~';
const MASKS = '*#○●◯〇×';
const OFTEN_DOUBLED = 'bdefglmnoprstz';
const MOST_MASKS = 3;

export const isApostrophe = (character?: Character) => character?.letter === "'" || character?.letter === '’';
const isKana = (character?: Character) => character?.kind === 'hiragana' || character?.kind === 'katakana';
const isAlphabet = (character?: Character) => character?.kind === 'alphabet';
const isLetter = (character?: Character) =>
  character !== undefined && character.kind !== 'symbol' && character.kind !== 'digit';
const isUpper = (character?: Character) => isAlphabet(character) && character?.written !== character?.letter;
const isLower = (character?: Character) => isAlphabet(character) && !isUpper(character);

function kindOf(written: string): Kind {
  if ((written >= 'a' && written <= 'z') || (written >= 'A' && written <= 'Z')) return 'alphabet';
  if (written >= '0' && written <= '9') return 'digit';
  if (written < '\x80' || written === 'ー' || written === '〇') return 'symbol';
  if (isHiragana(written)) return 'hiragana';
  if (isKatakana(written)) return 'katakana';
  if (UNSPACED.test(written)) return 'unspaced';
  return LETTER.test(written) || ENCLOSED_LETTER.test(written) ? 'alphabet' : 'symbol';
}

function readCharacter(written: string, previous?: Character): Character {
  const character: Character = {
    written,
    kind: kindOf(written),
    letter: written,
    alternatives: '',
    stretch: 'no',
    masks: false,
    breaks: false,
    startsWord: false,
    endsWord: false,
  };
  if (previous && isKana(previous) && LONG_MARKS.includes(written)) {
    character.kind = previous.kind;
    character.letter = vowelOf(previous.letter) ?? 'ー';
    character.stretch = 'yes';
  } else if (isKana(character)) {
    const hiragana = toHiragana(written);
    character.letter = toLargeKana(hiragana);
    const isSmall = character.letter !== hiragana;
    if (isSmall && previous && character.letter === vowelOf(previous.letter)) character.stretch = 'yes';
  } else if (isLetter(character)) {
    character.letter = written === 'ς' ? 'σ' : written.toLowerCase();
    character.alternatives = lookAlikes(written);
  }
  return character;
}

function stretchAt(text: readonly Character[], at: number): Character['stretch'] {
  const [previous, character, next] = [text[at - 1], text[at], text[at + 1]];
  if (!previous || !isLetter(character) || character.stretch === 'yes') return character.stretch;
  const { letter } = character;
  const repeats = letter === previous.letter;
  if (repeats && (letter === next?.letter || letter === text[at - 2]?.letter)) return 'yes';
  if (isAlphabet(character)) return !repeats ? 'no' : OFTEN_DOUBLED.includes(letter) ? 'double' : 'yes';
  const isShoutEnding =
    toHiragana(character.written) === 'っ' && (!isKana(next) || next.written === character.written);
  const isDrawnOutVowel = letter === vowelOf(previous.letter) && (repeats || letter === next?.letter);
  return isShoutEnding || isDrawnOutVowel ? 'yes' : repeats ? 'double' : 'no';
}

/** True at the D of "bigDog" and of "BIGDog", but nowhere in "bIgDoG". */
function startsCapitalisedWord(text: readonly Character[], at: number): boolean {
  if (!isUpper(text[at]) || !isAlphabet(text[at - 1])) return false;
  return (isLower(text[at - 1]) && isLower(text[at - 2])) || (isLower(text[at + 1]) && isLower(text[at + 2]));
}

function markWordEdges(text: readonly Character[]): void {
  for (let at = 0; at <= text.length; at++) {
    const [before, after]: (Character | undefined)[] = [text[at - 1], text[at]];
    if (before && after) {
      after.breaks =
        isKana(before) && isKana(after) ? before.kind !== after.kind : startsCapitalisedWord(text, at);
      if (before.kind === after.kind && after.kind !== 'symbol' && !after.breaks) continue;
    }
    // A digit or sign that is read as a letter belongs to the word that it touches, as in "cl@ss".
    if (before) before.endsWord = isLetter(before) || !isAlphabet(after);
    const followsApostrophe = isApostrophe(before) && isAlphabet(text[at - 2]);
    if (after) after.startsWord = isLetter(after) ? !followsApostrophe : !isAlphabet(before);
  }
}

/** Digits and signs are read as letters only in a word that has a letter, so that a number stays a number. */
function markTypedLetters(text: readonly Character[]): void {
  for (let start = 0, end = 0; start < text.length; start = ++end) {
    let hasLetter = false;
    for (; end < text.length && (isAlphabet(text[end]) || latinTypedAs(text[end].letter)); end++)
      hasLetter ||= isAlphabet(text[end]);
    if (!hasLetter) continue;
    for (let at = start; at < end; at++) {
      // The 1 that ends "Ana1" is a number.
      const isNumber = at === end - 1 && text[at].letter === '1';
      if (!isAlphabet(text[at]) && !isNumber) text[at].alternatives = latinTypedAs(text[at].letter);
    }
  }
}

/** A small l among capitals passes for an I, and an I among small letters for an l. */
function markUprightStrokes(text: readonly Character[]): void {
  for (let at = 1; at < text.length; at++) {
    const { written } = text[at];
    if (written === 'l' && isUpper(text[at - 1]) && isUpper(text[at + 1])) text[at].alternatives = 'i';
    if (written === 'I' && isLower(text[at - 1])) text[at].alternatives = 'l';
  }
}

/** Masks count only between letters, since stars also go *around* words. */
function markMasks(text: readonly Character[]): void {
  for (let start = 1, end = 1; start < text.length; start = ++end) {
    while (end < text.length && MASKS.includes(text[end].letter)) end++;
    if (end - start > MOST_MASKS || !isLetter(text[start - 1]) || !isLetter(text[end])) continue;
    for (let at = start; at < end; at++) text[at].masks = true;
  }
}

export function readCharacters(text: string): Character[] {
  const characters: Character[] = [];
  for (const written of plainText(text)) characters.push(readCharacter(written, characters.at(-1)));
  for (let at = 0; at < characters.length; at++) characters[at].stretch = stretchAt(characters, at);
  markWordEdges(characters);
  markTypedLetters(characters);
  markUprightStrokes(characters);
  markMasks(characters);
  return characters;
}
