// Takes out of a text the differences that never change a word.

const INVISIBLE = /\p{Default_Ignorable_Code_Point}/gu;
/** Each stands for a whole Arabic phrase, which would make a text 18 times as long. */
const PHRASE_LIGATURES = /[\uFDFA\uFDFB]/g;
/** Voicing marks typed as characters of their own. */
const SPACING_VOICE_MARKS = /[゛゜]/g;
/** All marks that go on any script's letters, but for the voicing marks of kana. */
const ACCENTS = /(?![\u3099\u309A])\p{Script=Inherited}/gu;
const LONG_RUN = /(\D)\1{3,}/gu;

const LETTER = String.raw`[\p{L}\p{M}\p{N}$@]`;
const SEPARATOR = String.raw`[^\p{L}\p{M}\p{N}$@]`;
/** Three or more lone letters, with the same separator between each two. */
const SPELLED_OUT = new RegExp(
  String.raw`(?<!${LETTER}|\p{L}['’])${LETTER}(${SEPARATOR}{1,3})${LETTER}(?:\1${LETTER})+(?!${LETTER})`,
  'gu',
);

/** The text in one width and without accents, with runs cut to three and "w o r d" closed up. Case is kept. */
export function plainText(text: string): string {
  return text
    .replace(INVISIBLE, '')
    .replace(PHRASE_LIGATURES, ' ')
    .replace(SPACING_VOICE_MARKS, (mark) => (mark === '゛' ? '\u3099' : '\u309A'))
    .normalize('NFKD')
    .replace(ACCENTS, '')
    .normalize('NFC')
    .replace(/[ßẞ]/g, 'ss')
    .replace(SPELLED_OUT, (letters, separator: string) => letters.replaceAll(separator, ''))
    .replace(LONG_RUN, '$1$1$1');
}
