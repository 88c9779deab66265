import { EFFECT_NAMES } from '../../../effects/catalogue.ts';
import { COLOR_NAMES } from '../../../effects/colors.ts';
import { MAX_SPIN } from '../../../flight/physics.ts';
import type { Bilingual } from '../../../site/bilingual.ts';
import { SHOW_LIMITS } from '../../show.ts';
import { about, colorName, effectName, listOf, quote, thousands } from './phrases.ts';

const HOURS = SHOW_LIMITS.seconds / 3600;
const CUES = thousands(SHOW_LIMITS.cues);
const EFFECT_LIST = listOf(EFFECT_NAMES.map(effectName));
const COLOR_LIST = listOf(COLOR_NAMES.map(colorName));

/** Of a header's headings, so many are listed. */
const LISTED_HEADINGS = 12;

/** Adds the nearest word to a sentence, if there is one. */
export function suggesting({ en, ja }: Bilingual, word: string | undefined): Bilingual {
  if (word === undefined) return { en, ja };
  return { en: `${en} Did you mean ${quote(word).en}?`, ja: `${ja}${quote(word).ja}のことですか？` };
}

/** What is wrong with a file, or with a whole row. */
export const ERRORS = {
  empty: { en: 'The file is empty.', ja: 'ファイルが空です。' },
  tooLarge: {
    en: `The file is over the limit of ${SHOW_LIMITS.fileBytes / 1e6} MB.`,
    ja: `ファイルが上限の${SHOW_LIMITS.fileBytes / 1e6} MBを超えています。`,
  },
  notText: {
    en: 'This is not text in UTF-8, UTF-16, Shift_JIS or Windows-1252.',
    ja: 'UTF-8、UTF-16、Shift_JIS、Windows-1252のどのテキストでもありません。',
  },
  notJson: (reason: string) => ({
    en: `Not valid JSON: ${reason}.`,
    ja: `JSONとして読めません（${reason}）。`,
  }),
  oldWorkbook: {
    en: 'This is an old .xls workbook, or one with a password. Save it as .xlsx with no password, or as CSV.',
    ja: '古い形式（.xls）か、パスワード付きのブックです。パスワードなしの.xlsxか、CSVで保存してください。',
  },
  notWorkbook: {
    en: 'This is not an .xlsx workbook, or it is damaged. Save the sheet as CSV or .xlsx, and import that.',
    ja: '.xlsxのブックではないか、壊れています。シートをCSVか.xlsxで保存してから読み込んでください。',
  },
  unpacksTooLarge: (bytes: number) => ({
    en: `The workbook unpacks to more than the limit of ${bytes / 1e6} MB. Copy the cues into a new one.`,
    ja: `ブックを展開すると上限の${bytes / 1e6} MBを超えます。進行表だけを新しいブックにコピーしてください。`,
  }),
  tooManyParts: (most: number) => ({
    en: `The workbook has more than the limit of ${thousands(most)} parts. Copy the cues into a new one.`,
    ja: `ブックの中の部品が上限の${thousands(most)}個を超えています。進行表だけを新しいブックにコピーしてください。`,
  }),
  tooManySheets: (most: number) => ({
    en: `The workbook has more than the limit of ${most} sheets. Copy the cues into a new one.`,
    ja: `シートが上限の${most}枚を超えています。進行表だけを新しいブックにコピーしてください。`,
  }),
  noSuchSheet: (name: string, names: readonly string[]) => {
    const list = listOf(names.map(quote), LISTED_HEADINGS);
    return about(
      name,
      (it) => `The workbook has no sheet ${it}. It has ${list.en}.`,
      (it) => `シート${it}はありません。あるのは${list.ja}です。`,
    );
  },
  tooManyRows: {
    en: `The file has too many rows: a show holds up to ${CUES} cues.`,
    ja: `行が多すぎます。プログラムは${CUES}発までです。`,
  },
  unknownKind: {
    en: 'This is not an Enryu show, a Finale Generic CSV, a COBRA script, or a cue sheet with the columns "time" and "effect".',
    ja: 'Enryuのプログラム、Finale Generic CSV、COBRAスクリプト、「時間」と「効果」の列がある進行表のどれでもありません。',
  },
  noHeader: {
    en: 'This sheet has no header. Add a first row that names its columns, such as "time", "effect" and "color".',
    ja: '見出しの行がありません。1行目に「時間」「効果」「色」などの列名を書いてください。',
  },
  missingColumn: (column: 'time' | 'effect', headings: readonly string[]) => {
    const list = listOf(headings.filter(Boolean).map(quote), LISTED_HEADINGS);
    const japanese = column === 'time' ? '時間' : '効果';
    return {
      en: `the header has no column "${column}" (${japanese}). Its headings are ${list.en}.`,
      ja: `見出しに「${japanese}」の列がありません。見つかった見出しは${list.ja}です。`,
    };
  },
  columnNotChosen: {
    en: 'Choose which column has the time, and which the effect.',
    ja: 'どの列が時間で、どの列が効果かを選んでください。',
  },
  secondColumn: {
    en: 'there is already a column with this heading.',
    ja: '同じ見出しの列がすでにあります。',
  },
  aboveHeader: (header: number) => ({
    en: `this cue stands above the header, which is row ${header}.`,
    ja: `この花火は見出し（${header}行目）より上にあります。`,
  }),
  openQuote: {
    en: 'a cell begins with a quotation mark, and does not end with one.',
    ja: '引用符（"）で始まるセルが閉じられていません。',
  },
  noFinaleHeader: {
    en: 'This Finale file has no FIRING_HEADER_ROW to name its columns.',
    ja: 'このFinaleのファイルには、列名を示すFIRING_HEADER_ROWがありません。',
  },
  missingFinaleColumn: (name: string) =>
    about(
      name,
      (it) => `the header has no column ${it}.`,
      (it) => `見出しに${it}の列がありません。`,
    ),
  tooManyCues: {
    en: `the show passes the limit of ${CUES} cues here.`,
    ja: `ここで上限の${CUES}発を超えます。`,
  },
  tooManyMarkers: {
    en: `the show passes the limit of ${thousands(SHOW_LIMITS.markers)} markers here.`,
    ja: `ここでマーカーが上限の${thousands(SHOW_LIMITS.markers)}個を超えます。`,
  },
  burstsTooLate: {
    en: `it bursts past the limit of ${HOURS} hours.`,
    ja: `開くのが上限の${HOURS}時間より後です。`,
  },
};

/** What is wrong with a cell. Each follows the cell's text. */
export const CELL_ERRORS = {
  beyondHeader: {
    en: 'is beyond the header. A cell that holds a comma needs quotation marks.',
    ja: 'は見出しのない位置にあります。カンマを含むセルは引用符（"）で囲んでください。',
  },
  formulaError: {
    en: "is a spreadsheet's error, or a formula with no result. Mend the cell there, and save again.",
    ja: 'は表計算ソフトのエラーか、結果のない数式です。元のセルを直して保存し直してください。',
  },
  tooNarrow: {
    en: 'is what a spreadsheet shows in too narrow a column. Widen it, and save again.',
    ja: 'は列の幅が足りないときの表示です。列を広げて保存し直してください。',
  },
  madeDate: {
    en: 'is a date, which a spreadsheet made of what was typed. Format the column as text, and type it again.',
    ja: 'は表計算ソフトが日付に変えた値です。列の書式を「文字列」にして入力し直してください。',
  },
  nothingAbove: {
    en: 'repeats the row above, and there is none.',
    ja: 'は「上と同じ」の印ですが、上に行がありません。',
  },
  twoNumbers: (whole: string, decimal: string) => ({
    en: `could be ${whole} or ${decimal}: write it as one of those.`,
    ja: `は${whole}とも${decimal}とも読めます。どちらかで書いてください。`,
  }),
  notTime: {
    en: 'is not a time: write seconds, or m:ss.s.',
    ja: 'は時間として読めません。秒数か「1:05.5」の形で書いてください。',
  },
  notSeconds: { en: 'is not a number of seconds.', ja: 'は秒数として読めません。' },
  inBeats: {
    en: 'is in bars and beats. Set the ruler to minutes and seconds, and export again.',
    ja: 'は小節と拍です。ルーラーを「分:秒」にして書き出し直してください。',
  },
  frameTooHigh: (rate: number) => ({
    en: `is not timecode at ${rate} frames a second.`,
    ja: `は毎秒${rate}フレームのタイムコードではありません。`,
  }),
  tooEarly: { en: 'is before the start of the show.', ja: 'はプログラムの開始より前です。' },
  tooLate: {
    en: `is past the limit of ${HOURS} hours. If it is in milliseconds, head the column "time (ms)".`,
    ja: `は上限の${HOURS}時間を超えています。ミリ秒なら、見出しを「時間（ミリ秒）」にしてください。`,
  },
  notEffect: {
    en: `is not an effect: use one of ${EFFECT_LIST.en}.`,
    ja: `は効果の名前ではありません。使えるのは${EFFECT_LIST.ja}です。`,
  },
  misspeltEffect: { en: 'is not an effect.', ja: 'は効果の名前ではありません。' },
  notColor: {
    en: `is not a colour or a list of them: use ${COLOR_LIST.en}.`,
    ja: `は色として読めません。使えるのは${COLOR_LIST.ja}です。`,
  },
  tooManyColors: {
    en: `has more than ${SHOW_LIMITS.colors} colours.`,
    ja: `は色が多すぎます。${SHOW_LIMITS.colors}色までです。`,
  },
  otherColor: {
    en: 'differs from the colour written with the effect.',
    ja: 'は効果の欄に書かれた色と違います。',
  },
  notSize: {
    en: 'is not a size: use 2.5, 3, 4 or 5.',
    ja: 'は号数として読めません。2.5、3、4、5のどれかを書いてください。',
  },
  notCount: {
    en: `is not a count of up to ${SHOW_LIMITS.cues}.`,
    ja: `は発数として読めません。${CUES}までの整数を書いてください。`,
  },
  notSpin: {
    en: `is not a spin: write a number from -${MAX_SPIN} to ${MAX_SPIN}.`,
    ja: `は回転として読めません。-${MAX_SPIN}から${MAX_SPIN}の数を書いてください。`,
  },
  notAim: {
    en: 'is not an aim: write degrees from -35 to 35.',
    ja: 'は角度として読めません。-35から35の度数を書いてください。',
  },
  notShape: {
    en: 'is not a shape: write heart, star or a single character.',
    ja: 'は形として読めません。ハート、スター、または1文字を書いてください。',
  },
  notAxes: { en: 'has an x, y or z that is not a number.', ja: 'のx、y、zに数でないものがあります。' },
  tooManyNumbers: {
    en: 'has too many numbers: write x, "x z" or "x y z".',
    ja: 'は数が多すぎます。「x」「x z」「x y z」のどれかの形で書いてください。',
  },
  notCoordinates: {
    en: 'is not x, y and z with spaces between.',
    ja: 'は空白で区切ったx、y、zではありません。',
  },
  tooFar: {
    en: `is more than ${SHOW_LIMITS.metres} m from the middle of the firing line.`,
    ja: `は打ち上げ場所の中央から${SHOW_LIMITS.metres} mより離れています。`,
  },
  notChannel: { en: 'is not a channel.', ja: 'はチャンネルの番号ではありません。' },
};
