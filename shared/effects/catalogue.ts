import type { Bilingual } from '../site/bilingual.ts';
import type { ColorName } from './colors.ts';
import type { Recipe, StarRecipe } from './recipe.ts';

/** Server, launcher, wrist menu and pictures all read this catalogue: a new effect is one more entry. */
export interface Effect {
  readonly name: Bilingual;
  /** The fewest and the most colours that it takes. */
  readonly colorCount: readonly [number, number];
  /** What it shows when nobody has chosen. */
  readonly colors: readonly ColorName[];
  /**
   * Units of the smoke budget that a size 2.5 takes, for each canopy or for the whole shell. An effect that costs
   * nothing goes up in volleys, and does not wait for the budget.
   */
  readonly cost: number;
  readonly recipe: Recipe;
}

const BANG: StarRecipe = {
  counts: [1, 1, 1, 1],
  speed: 0,
  fallSpeed: 9,
  lowest: -1,
  burnSeconds: 0,
  stagger: 0,
  unevenness: 0,
  girth: 0,
  banded: false,
  report: 5.5,
};

/** It opens to 50 m at size 2.5. */
const FLOWER: StarRecipe = {
  counts: [56, 72, 112, 150],
  speed: 92,
  fallSpeed: 9.5,
  lowest: -1,
  burnSeconds: 1.5,
  stagger: 0,
  unevenness: 0.05,
  girth: 0.5,
  banded: true,
  report: 0,
};

export const EFFECTS = {
  dragon: {
    name: { en: 'Dragon', ja: '煙竜' },
    colorCount: [1, 1],
    colors: ['red'],
    cost: 1,
    recipe: { body: 'canopies', haste: 1 },
  },
  streamer: {
    name: { en: 'Streamer', ja: '昇り竜' },
    colorCount: [1, 1],
    colors: ['yellow'],
    cost: 0,
    recipe: { body: 'comet', haste: 6 },
  },
  dragons: {
    name: { en: 'Dragon flock', ja: '群竜' },
    colorCount: [2, 5],
    colors: ['red', 'yellow', 'green'],
    cost: 1,
    recipe: { body: 'canopies', haste: 1 },
  },
  chrysanthemum: {
    name: { en: 'Chrysanthemum', ja: '煙菊' },
    colorCount: [1, 3],
    colors: ['yellow', 'magenta'],
    cost: 1.15,
    recipe: { body: 'shell', haste: 2.6, stars: FLOWER },
  },
  willow: {
    name: { en: 'Willow', ja: '煙柳' },
    colorCount: [1, 3],
    colors: ['lime', 'green'],
    cost: 1.3,
    recipe: {
      body: 'shell',
      haste: 2.2,
      stars: {
        counts: [30, 38, 56, 72],
        speed: 27,
        fallSpeed: 10.5,
        lowest: -0.1,
        burnSeconds: 4,
        stagger: 0,
        unevenness: 0.12,
        girth: 0.5,
        banded: false,
        report: 0,
      },
    },
  },
  salute: {
    name: { en: 'Salute', ja: '号砲' },
    colorCount: [1, 1],
    colors: ['white'],
    cost: 0.35,
    recipe: { body: 'shell', haste: 3, stars: BANG },
  },
  'stepped-salute': {
    name: { en: 'Stepped salute', ja: '段雷' },
    colorCount: [1, 5],
    colors: ['white'],
    cost: 0.35,
    recipe: {
      body: 'shell',
      haste: 3,
      stars: { ...BANG, counts: [3, 3, 5, 5], speed: 9, fallSpeed: 15, stagger: 0.75, report: 3 },
    },
  },
  thunder: {
    name: { en: 'Thunder', ja: '万雷' },
    colorCount: [1, 5],
    colors: ['white'],
    cost: 1.4,
    recipe: {
      body: 'shell',
      haste: 3,
      stars: {
        ...BANG,
        counts: [14, 16, 19, 22],
        speed: 42,
        burnSeconds: 0.65,
        stagger: 0.035,
        unevenness: 0.3,
        report: 2.6,
      },
    },
  },
  figure: {
    name: { en: 'Paper carp', ja: '袋物' },
    colorCount: [1, 1],
    colors: ['red'],
    cost: 0.5,
    recipe: { body: 'figure', haste: 5, stars: { ...BANG, report: 1.5 } },
  },
  'heart-chrysanthemum': {
    name: { en: 'Chrysanthemum with a heart', ja: '芯入菊' },
    colorCount: [2, 3],
    colors: ['red', 'white'],
    cost: 1.3,
    recipe: {
      body: 'shell',
      haste: 2.6,
      stars: { ...FLOWER, darkShare: 0.17, heart: { count: 0.6, speed: 0.17 } },
    },
  },
  peony: {
    name: { en: 'Peony', ja: '牡丹' },
    colorCount: [1, 3],
    colors: ['pink', 'magenta'],
    cost: 0.8,
    recipe: {
      body: 'shell',
      haste: 2.6,
      stars: { ...FLOWER, counts: [72, 96, 140, 190], girth: 0.95, banded: false, darkShare: 0.5 },
    },
  },
  'thousand-flowers': {
    name: { en: 'Thousand flowers', ja: '千輪' },
    colorCount: [1, 5],
    colors: ['red', 'yellow', 'turquoise', 'white'],
    cost: 1.2,
    recipe: {
      body: 'shell',
      haste: 2.6,
      stars: {
        ...FLOWER,
        counts: [12, 15, 22, 28],
        speed: 62,
        burnSeconds: 1.2,
        unevenness: 0.12,
        girth: 0,
        banded: false,
        florets: { count: 14, speed: 34, fallSpeed: 6, burnSeconds: 0.55, girth: 0.36 },
      },
    },
  },
  'changing-dragon': {
    name: { en: 'Changing dragon', ja: '変化竜' },
    colorCount: [2, 5],
    colors: ['red', 'yellow', 'green', 'turquoise'],
    cost: 1,
    recipe: { body: 'canopies', haste: 1, changesColor: true },
  },
  mine: {
    name: { en: 'Mine', ja: 'マイン' },
    colorCount: [1, 3],
    colors: ['orange', 'yellow'],
    cost: 0.5,
    recipe: {
      body: 'shell',
      haste: 3.2,
      fromMortar: true,
      stars: {
        counts: [18, 22, 30, 36],
        speed: 62,
        fallSpeed: 17,
        lowest: 0.91,
        burnSeconds: 1.7,
        stagger: 0,
        unevenness: 0.25,
        girth: 0.55,
        banded: false,
        report: 0,
      },
    },
  },
  shape: {
    name: { en: 'Shape', ja: '型物' },
    colorCount: [1, 3],
    colors: ['pink'],
    cost: 0.8,
    recipe: {
      body: 'shell',
      haste: 2.2,
      stars: {
        ...FLOWER,
        counts: [36, 36, 48, 48],
        burnSeconds: 1.4,
        unevenness: 0,
        girth: 1.2,
        banded: false,
        darkShare: 0.55,
        patternSide: 36,
      },
    },
  },
} as const satisfies Record<string, Effect>;

export type EffectName = keyof typeof EFFECTS;

export const EFFECT_NAMES = Object.keys(EFFECTS) as [EffectName, ...EffectName[]];

export function effectOf(name: EffectName): Effect {
  return EFFECTS[name];
}

/** Only what hangs from a canopy or whirls as it climbs has any use for a spin. */
export function takesSpin(name: EffectName): boolean {
  return ['canopies', 'comet'].includes(EFFECTS[name].recipe.body);
}

export function goesInVolleys(name: EffectName): boolean {
  return EFFECTS[name].cost === 0;
}
