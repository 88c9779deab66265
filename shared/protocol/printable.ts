/** Control characters, and the marks that would turn the text around a word. */
const UNPRINTABLE = /[\p{Cc}\p{Cs}\p{Bidi_Control}\p{Zl}\p{Zp}]/gu;

/** Somebody's text as one plain line. */
export function printable(text: string): string {
  return text
    .replace(/[\t\n]+/g, ' ')
    .replace(UNPRINTABLE, '')
    .trim();
}
