import type { ColorName } from '../sky/colors.ts';
import type { Recipe, StarRecipe } from './recipe.ts';

/** Server, launcher, wrist menu and pictures all read this catalogue: a new effect is one more entry. */
export interface Effect {
  readonly name: { readonly en: string; readonly ja: string };
  /** The fewest and the most colours that it takes. */
  readonly colorCount: readonly [number, number];
  /** What it shows when nobody has chosen. */
  readonly colors: readonly ColorName[];
  /**
   * Places of the sky that a size 2.5 takes, for each canopy or for the whole shell. An effect that takes none
   * waits in no queue for them, and goes up in volleys.
   */
  readonly places: number;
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

export const EFFECTS = {
  dragon: {
    name: { en: 'Dragon', ja: '煙竜' },
    colorCount: [1, 1],
    colors: ['red'],
    places: 1,
    recipe: { body: 'canopies', haste: 1 },
  },
  streamer: {
    name: { en: 'Streamer', ja: '昇り竜' },
    colorCount: [1, 1],
    colors: ['yellow'],
    places: 0,
    recipe: { body: 'comet', haste: 6 },
  },
  dragons: {
    name: { en: 'Dragon flock', ja: '群竜' },
    colorCount: [2, 5],
    colors: ['red', 'yellow', 'green'],
    places: 1,
    recipe: { body: 'canopies', haste: 1 },
  },
  chrysanthemum: {
    name: { en: 'Chrysanthemum', ja: '煙菊' },
    colorCount: [1, 3],
    colors: ['yellow', 'magenta'],
    places: 1.6,
    recipe: {
      body: 'shell',
      haste: 2.6,
      stars: {
        counts: [34, 36, 38, 40],
        speed: 50,
        fallSpeed: 8.8,
        lowest: -1,
        burnSeconds: 1.1,
        stagger: 0,
        unevenness: 0.04,
        girth: 0.75,
        banded: true,
        report: 0,
      },
    },
  },
  willow: {
    name: { en: 'Willow', ja: '煙柳' },
    colorCount: [1, 3],
    colors: ['lime', 'green'],
    places: 1.6,
    recipe: {
      body: 'shell',
      haste: 2.2,
      stars: {
        counts: [14, 15, 16, 17],
        speed: 17,
        fallSpeed: 10,
        lowest: 0.05,
        burnSeconds: 4.2,
        stagger: 0,
        unevenness: 0.14,
        girth: 0.7,
        banded: false,
        report: 0,
      },
    },
  },
  salute: {
    name: { en: 'Salute', ja: '号砲' },
    colorCount: [1, 1],
    colors: ['white'],
    places: 0.25,
    recipe: { body: 'shell', haste: 3, stars: BANG },
  },
  'stepped-salute': {
    name: { en: 'Stepped salute', ja: '段雷' },
    colorCount: [1, 5],
    colors: ['white'],
    places: 0.25,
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
    places: 0.5,
    recipe: {
      body: 'shell',
      haste: 3,
      stars: {
        ...BANG,
        counts: [14, 16, 19, 22],
        speed: 30,
        burnSeconds: 0.65,
        stagger: 0.035,
        unevenness: 0.3,
        report: 2,
      },
    },
  },
  figure: {
    name: { en: 'Paper carp', ja: '袋物' },
    colorCount: [1, 1],
    colors: ['red'],
    places: 0.5,
    recipe: { body: 'figure', haste: 5, stars: { ...BANG, report: 1.5 } },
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
  return EFFECTS[name].places === 0;
}
