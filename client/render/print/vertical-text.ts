import { segmentsOf } from './fit-text.ts';

/**
 * A canvas cannot write downward, so a column is set cell by cell. A `turned` cell lies on its side and is as long as
 * its text. The others are an em square: `small` kana sit a little up and to the right, and a `stop` in that corner.
 */
export interface Cell {
  readonly text: string;
  readonly pose: 'upright' | 'turned' | 'small' | 'stop';
}

const STOP = /^[、。，．]/;
const SMALL = /^[ぁぃぅぇぉっゃゅょゎゕゖァィゥェォッャュョヮヵヶ]/;

/** Long-vowel marks, dashes, leaders and brackets follow the line's direction. */
const TURNED = /^[\p{Ps}\p{Pe}\p{Pd}ー～…‥＝：；＜＞｜＿]/u;

const UPRIGHT =
  /^[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}\p{So}\u3001-\u303f・！-｠]|\ufe0f/u;

/** Among Japanese, two digits share a cell (tate-chū-yoko), and a year or an acronym stands letter by letter. */
const SHARES_A_CELL = /^(\d{1,2}|[!?]{1,2})$/;
const STANDS = /^[A-Z\d]{1,4}$/;

/** With `isJapanese` false, as for an English name, all but emoji lies on its side. */
export function cellsOf(line: string, isJapanese: boolean): Cell[] {
  const cells: Cell[] = [];
  let run = '';

  function endRun(): void {
    const words = isJapanese && !/[a-z]/.test(run) ? run.split(/(\s)/) : [run];
    for (const word of words.filter(Boolean)) {
      if (isJapanese && SHARES_A_CELL.test(word)) cells.push({ text: word, pose: 'upright' });
      else if (isJapanese && STANDS.test(word))
        for (const text of word) cells.push({ text, pose: 'upright' });
      else cells.push({ text: word, pose: 'turned' });
    }
    run = '';
  }

  // Half-width katakana have no upright form.
  const fullWidth = line.replace(/[｡-ﾟ]+/g, (kana) => kana.normalize('NFKC'));
  for (const text of segmentsOf(fullWidth, 'grapheme')) {
    const pose = poseOf(text, isJapanese);
    if (pose) {
      endRun();
      cells.push({ text, pose });
    } else run += text;
  }
  endRun();
  return cells;
}

/** Nothing for a character that is part of a run of some other script. */
function poseOf(character: string, isJapanese: boolean): Cell['pose'] | undefined {
  if (TURNED.test(character)) return isJapanese ? 'turned' : undefined;
  if (STOP.test(character)) return 'stop';
  if (SMALL.test(character)) return 'small';
  return UPRIGHT.test(character) ? 'upright' : undefined;
}
