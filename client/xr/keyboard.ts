import { toKana } from 'wanakana';
import { currentLanguage, t } from '../base/text/language.ts';
import '../base/text/other-pages.ts';
import { inLines, padded, proseOf } from './text-lines.ts';
import type { Rows, Widget } from './widgets.ts';

const LETTER_ROWS = ['1234567890', 'qwertyuiop', "asdfghjkl'", 'zxcvbnm'];
const MARKS = '-,.!?';

/** What shows of the text, which is its end. */
const TEXT_ROWS = 3;
const LINE_LETTERS = 46;

export interface TypingTask {
  readonly text: string;
  /** UTF-16 units. */
  readonly longest: number;
  readonly action: 'chat.send' | 'vr.keep';
  /** Gives what went wrong, if anything did. The keyboard then stays, with its text. */
  submit(text: string): Promise<string | undefined> | void;
  close(): void;
}

/** Keys on the wrist menu, since a page in VR has none of the headset's. They write Latin letters, or kana by romaji. */
export class Keyboard {
  readonly #task: TypingTask;
  #text: string;
  /** Letters that do not make a kana yet. */
  #romaji = '';
  #writesKana = currentLanguage() === 'ja';
  /** For one capital, or for katakana until it is pressed again. */
  #isShifted = false;
  #trouble: string | undefined;
  #isSubmitting = false;

  constructor(task: TypingTask) {
    this.#task = task;
    this.#text = task.text;
  }

  rows(): Rows {
    const keys = (characters: string) => [...characters].map((character) => this.#key(character));
    const [digits, upper, middle, lower] = LETTER_ROWS.map(keys);
    const lines = inLines(`${this.#text}${this.#romaji}▏`, LINE_LETTERS);
    if (this.#trouble) lines.push(...inLines(this.#trouble, LINE_LETTERS));

    return [
      ...padded(
        proseOf(lines.slice(-2 * TEXT_ROWS)).map((prose) => [prose]),
        TEXT_ROWS,
      ),
      digits,
      upper,
      middle,
      [
        {
          label: this.#writesKana ? 'カナ' : '⇧',
          span: 1.5,
          isOn: this.#isShifted,
          act: () => (this.#isShifted = !this.#isShifted),
        },
        ...lower,
        { label: '⌫', span: 1.5, act: () => this.#erase() },
      ],
      [
        { label: this.#writesKana ? 'ABC' : 'かな', span: 1.5, act: () => this.#switchScript() },
        { label: t('vr.spaceBar'), span: 3.5, act: () => this.#type(' ') },
        ...keys(MARKS),
      ],
      [
        { label: t('vr.cancel'), act: this.#task.close },
        { label: t(this.#task.action), span: 2, isPrimary: true, act: () => void this.#submit() },
      ],
    ];
  }

  #key(character: string): Widget {
    const typed = this.#isShifted && !this.#writesKana ? character.toUpperCase() : character;
    const label = this.#writesKana && MARKS.includes(character) ? toKana(character) : typed;
    return { label, act: () => this.#type(typed) };
  }

  #type(character: string): void {
    const romaji = this.#romaji + character;
    const typed = this.#writesKana ? this.#inKana(romaji) : character;
    if (this.#text.length + typed.length > this.#task.longest) {
      this.#trouble = t('vr.tooLong', { most: this.#task.longest });
      return;
    }

    this.#romaji = this.#writesKana ? /[a-z]*$/.exec(typed)![0] : '';
    this.#text += typed.slice(0, typed.length - this.#romaji.length);
    this.#isShifted &&= this.#writesKana;
    this.#trouble = undefined;
  }

  #inKana(romaji: string): string {
    return toKana(romaji, { IMEMode: this.#isShifted ? 'toKatakana' : 'toHiragana' });
  }

  #erase(): void {
    if (this.#romaji) this.#romaji = this.#romaji.slice(0, -1);
    else this.#text = this.#text.replace(/.$/su, '');
    this.#trouble = undefined;
  }

  /** A last n can no longer begin a syllable. */
  #settle(): void {
    this.#text += this.#romaji === 'n' ? this.#inKana('nn') : this.#romaji;
    this.#romaji = '';
  }

  #switchScript(): void {
    this.#settle();
    this.#writesKana = !this.#writesKana;
    this.#isShifted = false;
  }

  async #submit(): Promise<void> {
    if (this.#isSubmitting) return;
    this.#settle();
    this.#isSubmitting = true;
    this.#trouble = (await this.#task.submit(this.#text)) || undefined;
    this.#isSubmitting = false;
    if (!this.#trouble) this.#task.close();
  }
}
