import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { comparable, printable } from '../../../shared/protocol/user-text.ts';

const INVISIBLE = [
  ...'\u3164\u200B\u2800\uFFA0\u115F\u1160\u200C\u200D\u2060\uFEFF\u00AD\u034F\u180E\u17B4\u2063\uFE0F\uFFFC\u3000',
  ...'\u00A0\u202E\u061C\u0301\u0600\u{E0041}\u{E0100}\u{1D159}\u{1D173}\u{13441}\u{16FE4}\u{FFFF}\u0085\0',
];

test('text that would show nothing is empty, in any mixture', () => {
  for (const character of INVISIBLE) expect(printable(character), escape(character)).toBe('');
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom(...INVISIBLE) }), (text) => printable(text) === ''),
    { seed: 11, numRuns: 1000 },
  );
});

test.each([
  ['a family', '👨\u200D👩\u200D👧\u200D👦'],
  ['a rainbow flag', '🏳\uFE0F\u200D🌈'],
  ['a skin tone and a job', '👩🏽\u200D🚀'],
  ['a keycap', '1\uFE0F\u20E3'],
  ["Scotland's flag", '🏴\u{E0067}\u{E0062}\u{E0073}\u{E0063}\u{E0074}\u{E007F}'],
  ["Japan's flag", '🇯🇵'],
  ['Persian with a non-joiner', 'علی\u200Cرضا'],
  ['Arabic that ends in a joiner', 'ه\u200D'],
  ['Arabic joined with no ligature', 'ل\u200D\u200C\u200Dا'],
  ['Hebrew with points', 'שָׂרָה כהן'],
  ['Sinhala with a joiner', 'ශ්\u200Dරී'],
  ['Malayalam that ends in a joiner', 'അവന്\u200D'],
  ['a variant of a kanji', '葛\u{E0100}城'],
  ['a compatibility kanji', '\uFA19田'],
  ['a Japanese name with a wide space', '山田\u3000花子'],
  ['half-width kana', 'ﾊﾅﾋﾞ'],
  ['Korean', '민준'],
  ['braille', '⠓⠊'],
])('%s stays whole', (_what, text) => {
  expect(printable(`\u200B ${text} \u3164`)).toBe(text);
});

test.each([
  ['Ha\u200Bna\u00AD', 'Hana'],
  ['\u200DHana\u200D', 'Hana'],
  ['Hana\u{E0068}\u{E0069}', 'Hana'],
  ['one\r\n\ttwo\u2028three \u2800 four', 'one two three four'],
  ['\u202Eabc\uD83D', 'abc'],
])('%j becomes %j', (text, clean) => {
  expect(printable(text)).toBe(clean);
});

test('texts that look alike compare alike, and others do not', () => {
  const alike = ['Zoé 7', 'ZOE\u0301  7', 'ｚｏé\u3000７', 'Z\u200Doé\u200B 7\uFE0F', '\u3164zoé\t7'];
  expect(new Set(alike.map(comparable))).toEqual(new Set(['zoé 7']));
  expect(comparable('STRASSE ΟΔΟΣ')).toBe(comparable('Straße οδοσ'));
  expect(comparable('ﾊﾅﾋﾞ')).toBe('ハナビ');
  expect(new Set(['Zoé 7', 'Zoe 7', 'Zoé7'].map(comparable)).size).toBe(3);
});

test('cleaning never lengthens a text, and a second cleaning changes nothing', () => {
  const unit = fc.oneof(
    fc.constantFrom(...INVISIBLE, ...'aه👩🏴 \n'),
    fc.string({ unit: 'binary', minLength: 1, maxLength: 1 }),
  );
  fc.assert(
    fc.property(fc.string({ unit }), (text) => {
      const clean = printable(text);
      expect(clean.length).toBeLessThanOrEqual(text.length);
      expect(printable(clean)).toBe(clean);
      expect(comparable(clean)).toBe(comparable(text));
    }),
    { seed: 11, numRuns: 3000 },
  );
});
