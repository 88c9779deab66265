const KATAKANA_OFFSET = 0x60;
const SMALL = 'ぁぃぅぇぉっゃゅょゎゕゖ';
const LARGE = 'あいうえおつやゆよわかけ';

/** Each column of the syllabary, with its vowel first. */
const COLUMNS = [
  'あかがさざただなはばぱまやらわ',
  'いきぎしじちぢにひびぴみり',
  'うくぐすずつづぬふぶぷむゆるゔ',
  'えけげせぜてでねへべぺめれ',
  'おこごそぞとどのほぼぽもよろを',
];
const VOWELS = new Map(COLUMNS.flatMap((column) => Array.from(column, (kana) => [kana, column[0]] as const)));

export const isHiragana = (character: string) => character >= 'ぁ' && character <= 'ゖ';
export const isKatakana = (character: string) => character >= 'ァ' && character <= 'ヶ';

export const toHiragana = (kana: string) =>
  isKatakana(kana) ? String.fromCharCode(kana.charCodeAt(0) - KATAKANA_OFFSET) : kana;

export const toLargeKana = (hiragana: string): string => LARGE[SMALL.indexOf(hiragana)] ?? hiragana;

/** The vowel that a large hiragana ends in. */
export const vowelOf = (hiragana: string) => VOWELS.get(hiragana);
