// The one place where text that a user typed is cleaned, and where two such texts are made comparable.

/** Line breaks, and the characters that are drawn as a blank though Unicode does not call them spaces. */
const BLANKS = /[\t-\r\x85\u2028\u2029\u2800\u{13441}\u{13442}\u{1D159}]/gu;

/** Never kept: control characters, halves of a pair, marks that turn the text around, fillers and placeholders. */
const UNPRINTABLE =
  /[\p{Cc}\p{Cs}\p{Bidi_Control}\p{Noncharacter_Code_Point}\u115F\u1160\u3164\uFFA0\uFFF9-\uFFFC\u200B\uFEFF]/gu;

const IGNORABLE = /\p{Default_Ignorable_Code_Point}/gu;
const VISIBLE = String.raw`[^\s\p{Default_Ignorable_Code_Point}]`;
const SELECTOR = String.raw`\p{Variation_Selector}`;

/** Characters that show nothing themselves, where they change how their neighbours are drawn. */
const SHAPING = [
  // A region's flag, such as Scotland's.
  String.raw`(?<=\u{1F3F4})[\u{E0030}-\u{E007A}]{3,7}\u{E007F}`,
  // The form of an emoji, or of a kanji in a name.
  `(?<=${VISIBLE})${SELECTOR}`,
  // A joiner or non-joiner within a word or an emoji.
  String.raw`(?<=${VISIBLE}${SELECTOR}?)[\u200C\u200D\u2060\u034F\u180E]{1,3}(?=${VISIBLE})`,
  // One that ends a word, after an Arabic letter or an Indic virama.
  String.raw`(?<=[\p{Script=Arabic}\p{Mn}])(?<=${VISIBLE})[\u200C\u200D]`,
];
const SHAPING_OR_IGNORABLE = new RegExp(`(${SHAPING.join('|')})|${IGNORABLE.source}`, 'gu');

/** Accents and format characters need something to stand on. */
const SHOWS_ALONE = /[^\s\p{M}\p{Cf}]/u;

/** A user's text as one plain line, never longer than it was. It is empty if it would show nothing. */
export function printable(text: string): string {
  const line = text
    .replace(BLANKS, ' ')
    .replace(UNPRINTABLE, '')
    .replace(SHAPING_OR_IGNORABLE, '$1')
    .replace(/(\s)\s+/g, '$1')
    .trim();
  return SHOWS_ALONE.test(line) ? line : '';
}

/** The same for texts that differ only in letter case, width, the encoding of accents, or what cannot be seen. */
export function comparable(text: string): string {
  const plain = printable(text).replace(IGNORABLE, '').normalize('NFKC');
  // By way of capitals, so that ß is ss, and a final sigma is any other.
  return printable(plain.toLowerCase().toUpperCase().toLowerCase().replaceAll('ς', 'σ'));
}
