import { describe, expect, it } from 'vitest';
import { en } from '../../../client/base/text/en.ts';
import { ja } from '../../../client/base/text/ja.ts';
import { otherPagesEn } from '../../../client/base/text/other-pages-en.ts';
import { otherPagesJa } from '../../../client/base/text/other-pages-ja.ts';
import { wordFilter } from '../../../server/words/word-filter.ts';
import { EFFECTS } from '../../../shared/effects/catalogue.ts';
import { ANIMALS } from '../../../shared/protocol/nicknames.ts';
import { ENGLISH_DISGUISES, JAPANESE_DISGUISES } from '../../words/disguises.ts';

const isCaught = wordFilter([]);
const list = (texts: string) => texts.trim().split(/\s*[/\n]\s*/);
const missed = (texts: string) => list(texts).filter((text) => !isCaught(text));
const caught = (texts: string) => list(texts).filter(isCaught);

const stringsIn = (value: unknown): string[] =>
  typeof value === 'string' ? [value] : Object.values(value ?? {}).flatMap(stringsIn);

describe('the word filter', () => {
  it.each([
    [
      'plain English',
      'fuck / you dick / what an ass! / piss off / wankers / blow job / kill yourself / shite',
    ],
    [
      'plain Japanese',
      '死ね / 田中しね / たなかばか / おまえはかす / おまえはばかだ / ばかじゃないの / ちんこ / うんこまん / まじきもい / クソゲー',
    ],
    [
      'gaps',
      'f u c k / f.u.c.k / fu ck / sh it / di ck / u r a d i c k / f🔥u🔥c🔥k / ま ん こ / 死　ね / ば・か',
    ],
    ['width, case and accents', 'ｆｕｃｋ / FuCk / dIcK / fück / s̶h̶i̶t̶ / ﾁﾝｺ / ﾊﾞｶ / は゛か / fu\u200Dck'],
    [
      'look-alikes',
      'sh1t / SHlT / a$$ / b!tch / d1ck / fvck / сосk / 𝐟𝐮𝐜𝐤 / 🅵🆄🅲🅺 / f*ck / f**k / バ力 / ま○こ / ﾀﾋね',
    ],
    [
      'stretching',
      'fuuuuuck / shiit / diiiick / asssss / bbiittcchh / ばーか / ばぁぁか / しねえええ / あほっ / バ〜カ',
    ],
    ['either kana', 'マンコ / まンこ / せっくす / セツクス / シネ'],
    [
      'words run together',
      'BigDick69 / bigdick / fuckyou / xXfuckerXx / asshat / shitass / suckmydick / JohnPenis',
    ],
    ['romaji and emoji', 'chinko / Manko / baka yarou / 🖕 / 🖕🏽'],
    [
      'a rude word beside an innocent one',
      'Scunthorpe cunt / Yamashita shit / shit a brick / holyshit! / パチンコとチンコ',
    ],
  ])('catches %s', (_, texts) => expect(missed(texts)).toEqual([]));

  it.each([
    [
      'English names',
      'Scunthorpe / Dickens / Hancock / Essex / Cummings / Wang / Moby Dick / Ana1 / Nigeria',
    ],
    [
      'English words',
      'classic / assassin / cocktail / shiitake / analysis / grape / therapist / rapping / assess / hello',
    ],
    [
      'words side by side',
      "the pen is / push it / ThePenIsRed / go ok / who're you / it's hit / an us / うん、この花火",
    ],
    [
      'innocent words in disguise',
      'c l a s s i c / cl@ss / cLaSs / Sсunthоrре / Yamash1ta / S c u n t h o r p e / パ チ ン コ / ば か り',
    ],
    [
      'romaji',
      'Matsushita / Yamashita / Kinoshita / Takeshita / Yoshitaka / Fukuda / Fukushima / Fukuoka / Shota / ashita',
    ],
    [
      'katakana',
      'パチンコ / ピエロ / イエロー / シネマ / カスタム / バカンス / ブース / ダウンコート / アナログ / ファンタジー',
    ],
    [
      'Japanese words',
      'ばかり / うんこう / 運行 / 金玉糖 / 女の子 / 楽しいしね / 少しね / 必死ね / 星くず / はげしい / かすみ / きもの',
    ],
    [
      'fireworks',
      '尺玉 / 玉屋 / たまやー / 菊 / 芯入 / 噴出 / bang / shell / blow / smoke balls / golden shower / big black smoke',
    ],
    [
      'colours and identities',
      'black / white / yellow / gay / lesbian / transgender / queer / レズビアン / ゲイ',
    ],
    [
      'endings of verbs',
      '動かす / 燃えろ / もえろ / 答えろ / 行きちがい / やきそばか / 彼氏ね / 異性交流 / 一日中出して',
    ],
    [
      'phrases',
      'the only fans / my wet back / dogs hit it / Harshit / Nishiitsutsuji / therapists / therapist’s',
    ],
    ['numbers and signs', '455 / 8008 / 10:55 / $5 / !!! / *hugs*'],
  ])('leaves alone %s', (_, texts) => expect(caught(texts)).toEqual([]));

  it.each([
    [ENGLISH_DISGUISES, 'fuck / dick / bollocks / wanker', 'classic / Hancock / cocktail / grape'],
    [JAPANESE_DISGUISES, 'まんこ / 死ね / ばか / セックス', 'ばかり / シネマ / カスタム / ピエロ'],
  ])('gives the same answer in every disguise (%#)', (disguises, rude, innocent) => {
    for (const disguise of Object.values(disguises))
      expect([...list(rude), ...list(innocent)].map(disguise).filter(isCaught)).toEqual(
        list(rude).map(disguise),
      );
  });

  it('leaves alone every name that Enryu makes up', () => {
    const names = Object.values(ANIMALS)
      .flat()
      .flatMap((animal) =>
        Array.from({ length: 90 }, (_, index) => [`${animal} ${index + 10}`, `${animal}${index + 10}`]),
      );
    expect(names.flat().filter(isCaught)).toEqual([]);
  });

  it("leaves alone the pages' own sentences and the names of the effects", () => {
    const texts = stringsIn([en, ja, otherPagesEn, otherPagesJa, EFFECTS]);
    expect(texts.length).toBeGreaterThan(500);
    expect(texts.filter(isCaught)).toEqual([]);
  });

  it.each(['!', '!?', 'w', 'ha', 'あー', '8', '🎆', '*a', 'a1!|', '㌖'])(
    'leaves alone %s repeated to the greatest length',
    (piece) => expect(isCaught(piece.repeat(200 / piece.length))).toBe(false),
  );
});
