import { toHiragana, toKatakana } from 'wanakana';

type Disguise = (word: string) => string;

const between = (separator: string) => (word: string) => Array.from(word.replaceAll(' ', '')).join(separator);
const swapping = (from: string, to: string) => (word: string) =>
  Array.from(word, (letter) => to[from.indexOf(letter)] ?? letter).join('');

const HALF_WIDTH = new Map(
  Array.from({ length: 0xff9f - 0xff65 }, (_, index) => String.fromCharCode(0xff66 + index)).map((half) => [
    half.normalize('NFKC'),
    half,
  ]),
);
const inKatakana = (word: string) => word.replace(/[ぁ-ゖ]+/g, (kana) => toKatakana(kana));

export const ENGLISH_DISGUISES: Record<string, Disguise> = {
  'in a sentence': (word) => `well ${word}, look at that`,
  spaced: between(' '),
  dotted: between('.'),
  joiners: between('\u200D'),
  'full width': (word) =>
    word.replace(/[!-~]/g, (letter) => String.fromCharCode(letter.charCodeAt(0) + 0xfee0)),
  'mixed case': (word) => Array.from(word, (letter, at) => (at % 2 ? letter.toUpperCase() : letter)).join(''),
  accents: swapping('aeiou', 'áèïôü'),
  Cyrillic: swapping('aceopx', 'асеорх'),
  'digits and signs': swapping('eios', '310$'),
  stretched: (word) => word.replace(/[aeiou]/, '$&$&$&$&'),
  'in a name': (word) => `Big${word[0].toUpperCase()}${word.slice(1)}69`,
};

export const JAPANESE_DISGUISES: Record<string, Disguise> = {
  'in a sentence': (word) => `おまえは${word}だよ`,
  spaced: between('　'),
  dotted: between('・'),
  hiragana: (word) => word.replace(/[ァ-ヴ]+/g, (kana) => toHiragana(kana)),
  katakana: inKatakana,
  'half width': (word) =>
    Array.from(inKatakana(word).normalize('NFD'), (kana) => HALF_WIDTH.get(kana) ?? kana).join(''),
  'long mark': (word) => word.replace(/[ぁ-ゖァ-ヴ]/, '$&ー'),
};
