import { EFFECTS, EFFECT_NAMES, type EffectName } from '../../../effects/catalogue.ts';
import { Vocabulary, type Words, wordsIn } from './vocabulary.ts';

/** Beside the catalogue's own names. The `nearest` are mostly night effects. */
const EFFECT_WORDS: Readonly<Partial<Record<EffectName, Words>>> = {
  dragon: {
    same: 'smoke dragon, enryu, 竜, 龍, 煙龍, えんりゅう, エンリュウ, ドラゴン',
    nearest: 'parachute, flare, smoke, 吊り物, 吊物, 落下傘, パラシュート',
  },
  dragons: { same: 'flock, 群龍' },
  'changing-dragon': { same: '変化龍' },
  streamer: {
    same: '昇竜, 昇龍, 昇り龍, 登り竜, 登り龍, 上り竜, のぼり竜',
    nearest: `
      comet, candle, fountain, gerb, gerbe, tail, whistle, serpent, tourbillon, rocket, flame,
      fireball, pearl, 虎の尾, トラ, 曲導, コメット`,
  },
  chrysanthemum: {
    same: 'smoke chrysanthemum, chrys, chrysanth, kiku, 菊, きく, キク',
    nearest: 'ring, crossette, spider, strobe, glitter, star, shell, aerial, 割物',
  },
  willow: {
    same: 'smoke willow, yanagi, 柳, やなぎ, ヤナギ',
    nearest: `
      brocade, kamuro, palm, horsetail, waterfall, crown, coconut, falling leaves, nishiki, 錦冠,
      錦冠菊, 冠菊, 冠, かむろ, 椰子, 椰子菊, ヤシ, 葉落, niagara, ナイアガラ`,
  },
  salute: {
    same: 'signal, gouhou, 単発雷, 雷, ごうほう, 祝砲, 礼砲',
    nearest: 'report, maroon, bang, flash, concussion, 音花火, 音物',
  },
  'stepped-salute': { same: 'danrai, step salute, triple salute, だんらい' },
  thunder: {
    same: 'banrai, 萬雷, ばんらい',
    nearest: 'crackle, crackling, dragon egg, popcorn, bees, 花雷, 蜂',
  },
  figure: { same: 'paper figure, carp, fukuromono, 袋もの, 鯉, こいのぼり', nearest: 'fish, 旗物' },
  'heart-chrysanthemum': {
    same: '芯入り菊',
    nearest: 'pistil, 八重芯, 三重芯, 四重芯, 五重芯, 芯入り, 芯入, 芯',
  },
  peony: { same: 'peonies, botan, ぼたん, ボタン', nearest: 'dahlia, ダリア' },
  'thousand-flowers': {
    same: 'senrin, 千輪菊, せんりん, thousand flower',
    nearest: 'bouquet, 小割, 小割物, 小花',
  },
  shape: { same: 'かたもの, 形物', nearest: 'pattern, heart, ハート' },
  mine: { nearest: 'ザラ星, pot a feu' },
};

export const EFFECT_VOCABULARY = new Vocabulary(
  EFFECT_NAMES.map((name) => {
    const { same = '', nearest } = EFFECT_WORDS[name] ?? {};
    return [name, { same: `${Object.values(EFFECTS[name].name)}, ${same}`, nearest }] as const;
  }),
);

/** Words that name an effect only where nothing more telling stands beside them. */
export const VAGUE_WORDS: ReadonlySet<string> = new Set(
  wordsIn(`
    shell, aerial, star, tail, smoke, strobe, glitter, pistil, crackle, crackling, report, flash,
    whistle, dragon egg, pearl, 割物, 型物, 曲導, 小花, パラシュート`),
);

/** Words that say how the stars are thrown. A "willow mine" is a mine. */
export const BODY_WORDS: ReadonlySet<string> = new Set(['mine', 'comet']);
