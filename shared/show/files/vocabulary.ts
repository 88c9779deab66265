import { EFFECTS, EFFECT_NAMES, type EffectName } from '../../effects/catalogue.ts';
import type { ColorName } from '../../effects/colors.ts';

/** What a word stands for, and whether that is only the nearest thing that daylight has. */
export interface Meaning<Name> {
  readonly name: Name;
  readonly isSubstitute: boolean;
}

/** Before the bar, other names for the same thing; after it, night effects for which it stands in. */
const EFFECT_WORDS: Readonly<Partial<Record<EffectName, string>>> = {
  dragon: 'smoke dragon,enryu,竜,龍,煙龍,えんりゅう,ドラゴン|parachute,flare,smoke,吊り物,吊物,落下傘',
  dragons: 'flock,群龍|',
  streamer:
    '昇竜,昇り龍,登り竜|comet,candle,fountain,gerb,gerbe,tail,whistle,serpent,tourbillon,rocket,flame,fireball,虎の尾,トラ,曲導',
  chrysanthemum:
    'smoke chrysanthemum,chrys,kiku,菊,きく|ring,crossette,spider,pistil,strobe,glitter,heart,star,shell,割物,型物,star mine,starmine,スターマイン',
  willow:
    'smoke willow,yanagi,柳,やなぎ|brocade,kamuro,palm,horsetail,waterfall,crown,coconut,falling leaves,錦冠,冠菊,冠,椰子',
  salute: 'signal,gouhou,単発雷,雷|report,maroon,bang,flash,concussion',
  'stepped-salute': 'danrai,三段雷,五段雷,3段雷,5段雷|',
  thunder: 'banrai,萬雷|crackle,crackling,dragon egg,popcorn,bees,花雷',
  figure: 'paper figure,carp,fukuromono,袋もの,鯉|fish',
  'heart-chrysanthemum': '芯入り菊|八重芯',
  peony: 'botan,ぼたん|dahlia',
  'thousand-flowers': 'senrin,千輪菊|',
  mine: '|ザラ星',
};

const COLOR_WORDS: Readonly<Record<ColorName, string>> = {
  red: '赤,紅,あか,レッド|crimson,scarlet,ruby',
  orange: '橙,だいだい,オレンジ|amber,peach,copper',
  yellow: '黄,きいろ,イエロー|gold,golden,lemon,金,錦',
  lime: '黄緑,きみどり,ライム|chartreuse',
  green: '緑,みどり,グリーン|emerald',
  turquoise: '青緑,水色,ターコイズ|aqua,cyan,teal,sky blue',
  blue: '青,あお,ブルー|indigo,navy,紺',
  purple: '紫,むらさき,パープル|violet,lavender',
  magenta: '赤紫,マゼンタ|fuchsia',
  pink: '桃,ピンク|rose',
  white: '白,しろ,ホワイト|silver,titanium,銀',
  black: '黒,くろ,ブラック|grey,gray,charcoal,灰',
};

const fold = (text: string) => text.toLowerCase().replace(/[\s_-]+/g, ' ');

/** Finds the words of one kind in free text. */
class Vocabulary<Name extends string> {
  readonly #meanings = new Map<string, Meaning<Name>>();
  readonly #pattern: RegExp;

  constructor(entries: readonly (readonly [Name, string])[]) {
    for (const [name, words] of entries) {
      `${name},${words}`.split('|').forEach((list, part) => {
        for (const word of list.split(',').filter(Boolean))
          this.#meanings.set(fold(word), { name, isSubstitute: part > 0 });
      });
    }
    const words = [...this.#meanings.keys()].toSorted((a, b) => b.length - a.length);
    this.#pattern = new RegExp(
      `(?<![a-z])(${words.filter(isLatin).join('|')})s?(?![a-z])|(${words.filter((word) => !isLatin(word)).join('|')})色?`,
      'g',
    );
  }

  /** In the order of the text, and what is left of it without them. */
  find(text: string): { found: (Meaning<Name> & { word: string })[]; rest: string } {
    const found: (Meaning<Name> & { word: string })[] = [];
    const rest = fold(text).replace(this.#pattern, (_, latin?: string, japanese?: string) => {
      const word = latin ?? japanese!;
      found.push({ ...this.#meanings.get(word)!, word });
      return ' ';
    });
    return { found, rest };
  }
}

function isLatin(word: string): boolean {
  return /^[a-z]/.test(word);
}

export const EFFECT_VOCABULARY = new Vocabulary(
  EFFECT_NAMES.map(
    (name) => [name, `${Object.values(EFFECTS[name].name)},${EFFECT_WORDS[name] ?? ''}`] as const,
  ),
);

export const COLOR_VOCABULARY = new Vocabulary(Object.entries(COLOR_WORDS) as [ColorName, string][]);

/** Words that name an effect only where nothing more telling stands beside them. */
export const VAGUE_WORDS = new Set(
  'shell,star,tail,smoke,strobe,glitter,pistil,crackle,crackling,report,flash,whistle,dragon egg,star mine,starmine,スターマイン'.split(
    ',',
  ),
);
