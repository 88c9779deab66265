import { writeXlsx } from 'hucre/xlsx';
import { EFFECTS, EFFECT_NAMES } from '../../effects/catalogue.ts';
import { COLOR_NAMES } from '../../effects/colors.ts';
import { SIZES } from '../../effects/recipe.ts';
import type { Language } from '../../site/bilingual.ts';
import { colorName } from './report/phrases.ts';

const TEMPLATES = {
  en: {
    sheets: ['Cues', 'How to fill it in'],
    header: ['Time', 'Effect', 'Colour', 'Size', 'Position', 'Count'],
    sides: ['left', 'centre', 'right'],
    examples: [
      ['0:05', 'Salute', 'white', '2.5', 'centre', '1'],
      ['0:10', 'Dragon', 'red', '2.5', 'left', '1'],
      ['0:12.5', 'Dragon', 'blue', '2.5', 'right', '1'],
      ['0:30', 'Chrysanthemum', 'yellow and purple', '4', 'centre', '1'],
      ['0:45', 'Willow', 'green', '3', 'left, right', '2'],
      ['1:05', 'Thousand flowers', 'pink, white', '5', 'centre', '1'],
    ],
    help: [
      'Write one row for each moment of the show, over the examples.',
      'Only the time and the effect are needed.',
      'Time: when it bursts, from the start of the show. 1:05 is a minute and five seconds.',
      'Effect: choose one from the list, or write "starmine" for a quick run of small shells.',
      'Colour: one to five, such as "red and white".',
      'Size: 2.5 is the smallest and the nearest, and 5 the largest.',
      'Position: left, centre or right as the audience sees it, or several of them.',
      'Count: how many shells go up together.',
      'Save the file, and drop it on the Show page of your event.',
      'You see what was understood before anything changes.',
    ],
  },
  ja: {
    sheets: ['進行表', '書き方'],
    header: ['時間', '効果', '色', '号数', '位置', '発数'],
    sides: ['左', '中央', '右'],
    examples: [
      ['0:05', '号砲', '白', '2.5', '中央', '1'],
      ['0:10', '煙竜', '赤', '2.5', '左', '1'],
      ['0:12.5', '煙竜', '青', '2.5', '右', '1'],
      ['0:30', '煙菊', '黄・紫', '4', '中央', '1'],
      ['0:45', '煙柳', '緑', '3', '左・右', '2'],
      ['1:05', '千輪', '桃・白', '5', '中央', '1'],
    ],
    help: [
      '見本の上から、花火を1行ずつ書いてください。必ず書くのは時間と効果だけです。',
      '時間：プログラムの開始から、花火が開くまでの時間です。1:05は1分5秒です。',
      '効果：リストから選びます。小さな玉の連続打ちは「スターマイン」と書きます。',
      '色：「赤・白」のように、5色まで書けます。',
      '号数：2.5がいちばん小さく、5がいちばん大きい玉です。',
      '位置：観客から見て、左、中央、右のどこから上げるかです。複数でもかまいません。',
      '発数：同時に上げる玉の数です。',
      '保存したファイルを、イベントの「花火づくり」のページにドロップします。',
      '読み取った内容を確かめてから取り込めます。',
    ],
  },
} satisfies Record<Language, object>;

/** Characters. */
const WIDTHS = [10, 28, 22, 8, 14, 8];

/** Rows that are formatted and have lists to choose from. hucre formats cells, and not whole columns. */
const PREPARED_ROWS = 500;

/** A workbook to fill in. Its cells are formatted as text, so that 1:05 and 1/3 stay as they are typed. */
export function writeTemplate(language: Language): Promise<Uint8Array> {
  const { sheets, header, sides, examples, help } = TEMPLATES[language];
  const empty = Array.from({ length: PREPARED_ROWS - examples.length - 1 }, () => header.map(() => null));
  const lists = {
    B: EFFECT_NAMES.map((name): string => EFFECTS[name].name[language]),
    C: COLOR_NAMES.map((name) => colorName(name)[language]),
    D: SIZES.map(String),
    E: sides,
  };
  return writeXlsx({
    sheets: [
      {
        name: sheets[0],
        rows: [header, ...examples, ...empty],
        columns: WIDTHS.map((width) => ({ width, style: { numFmt: '@' } })),
        cells: new Map(header.map((value, x) => [`0,${x}`, { value, style: { font: { bold: true } } }])),
        freezePane: { rows: 1 },
        pageSetup: { fitToPage: true, fitToWidth: 1, fitToHeight: 0 },
        dataValidations: Object.entries(lists).map(([column, values]) => ({
          type: 'list',
          values,
          range: `${column}2:${column}${PREPARED_ROWS}`,
          allowBlank: true,
          showErrorMessage: false,
        })),
      },
      { name: sheets[1], rows: help.map((line) => [line]), columns: [{ width: 80 }] },
    ],
  });
}
