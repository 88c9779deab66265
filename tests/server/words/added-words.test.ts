import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { plainText } from '../../../server/words/plain-text.ts';
import { wordFilter } from '../../../server/words/word-filter.ts';
import { printable } from '../../../shared/protocol/user-text.ts';

describe("a host's words", () => {
  it.each([
    [
      'noob',
      ['NOOB', 'n o o b', 'ｎｏｏｂ', 'n00b', 'nooooob', 'noobs', 'BigNoob7', 'きみはnoobだ'],
      ['snoob', 'nob'],
    ],
    ['ant', ['an ant!', 'a.n.t'], ['want', 'antique', 'giant', 'p l a n t']],
    ['ali', ['Ali'], ['all', 'Alice']],
    ['red', ['RED'], ['redhead', 'reed', 'bored']],
    ['skibidi', ['skibiditoilet', 'ski bidi'], ['ski']],
    ['Mr Smith', ['mrsmith', 'MR. SMITH'], ['Smith', 'Mr Jones']],
    ['ぴえん', ['ピエン', 'ﾋﾟｴﾝ', 'もうぴえんだ', 'ぴ え ん', 'ぴーえん'], ['ひえん', 'ハッピ、えんぴつ']],
    ['ブタ', ['ぶた', 'おまえはぶただ'], ['まぶた', 'ぶたい']],
    ['宿題', ['宿 題', '夏休宿題帳'], ['宿']],
    ['дурак', ['ДУРАК', 'д у р а к'], ['дура']],
    ['Straße', ['STRASSE'], ['Stress']],
    ['c++', ['I like C++'], ['c', 'abc++']],
    ['.*', ['a.*b'], ['anything']],
    ['(a+)+$', ['(a+)+$'], ['aaa']],
    ['67', ['six 67'], ['1967', '670']],
    ['💩', ['a💩b'], ['🎆']],
    ['パチンコ', ['ぱちんこ'], []],
    ['Scunthorpe', ['scunthorpe'], []],
  ])('%s is seen through disguises, and catches nothing else', (word, rude, innocent) => {
    expect([...rude, ...innocent].filter(wordFilter([word]))).toEqual(rude);
    expect(rude.filter(wordFilter([]))).toEqual([]);
  });

  it('keep the built-in lists in force', () => expect(wordFilter(['noob'])('f u c k')).toBe(true));

  it('catch nothing if they are blank', () => expect(wordFilter(['', ' ', '\u200D'])('a b')).toBe(false));

  it('are not confused with those of another list', () => {
    expect(wordFilter(['ab', 'cd'])('cd')).toBe(true);
    expect(wordFilter(['ab,cd'])('cd')).toBe(false);
  });

  it('each catch themselves, in any script', () => {
    const unit = fc.oneof(
      fc.constantFrom(..."aAnsSoI1$*.' ーっあぁカ゛死"),
      fc.string({ unit: 'grapheme', maxLength: 1 }),
    );
    const word = fc
      .string({ unit, maxLength: 8 })
      .map(printable)
      .filter((text) => plainText(text).trim() !== '');
    fc.assert(
      fc.property(word, (text) => wordFilter([text])(text)),
      { seed: 1, numRuns: 5000 },
    );
  });

  it('leave a text to the host when it has too many readings to try', () => {
    const words = Array.from({ length: 1000 }, (_, index) => `a${String.fromCodePoint(0x4e00 + index)}z`);
    expect(wordFilter(words)('a*b ')).toBe(false);
    expect(wordFilter(words)('a*b '.repeat(50))).toBe(true);
  });
});
