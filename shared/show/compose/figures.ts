import type { Random } from '../../math/random.ts';
import type { Spot } from './placing.ts';

/** Volleys in the order in which they burst. Each spot is also its mirror image. */
export type Figure = readonly (readonly Spot[])[];

/** Such as `0,1 0.5,0.4+1,0`: spaces part the volleys, and `+` the spots of one. */
function figureOf(notation: string): Figure {
  return notation.split(' ').map((volley) =>
    volley.split('+').map((spot): Spot => {
      const [across, height] = spot.split(',').map(Number);
      return [across, height];
    }),
  );
}

/** What flowers draw on the sky. */
export const FLOWER_FIGURES = Object.values({
  pair: '0.5,0.8',
  peak: '0.65,0.35 0,1',
  valley: '0,0.3 0.7,0.95',
  wings: '0.35,0.3 0.85,0.9',
  diamond: '0,0 0.55,0.5 0,1',
  arch: '0,1 0.5,0.7 0.95,0.15',
  gather: '0.95,0.2 0.5,0.65 0,1',
  vee: '0,0.05 0.45,0.5 0.9,1',
  zigzag: '1,0.9 0.5,0.25 0,0.95',
  ring: '0.3,0 0.8,0.5 0.32,1',
  cross: '0.75,0.05 0,0.55 0.75,1',
  wideArch: '0,1 0.45,0.85 0.8,0.45 1,0',
  crown: '0.35,0.1 0.95,0.3 0.6,0.9 0,1',
  fountain: '0,0 0,1 0.55,0.8 0.95,0.25',
  twoRows: '0.3,0.1 0.9,0.1 0.9,0.95 0.3,1',
  wall: '0,0.1+0.9,0.2 0.45,0.55 0.9,1 0,1',
}).map(figureOf);

/** Dragons sink and drift for half a minute, so they start high and keep from the sides. */
export const DRAGON_FIGURES = [
  '0,1 0.22,0.9 0.44,0.8 0.66,0.7 0.85,0.6',
  '0,0.65 0.2,0.75 0.4,0.87 0.6,1 0.8,1',
  '0.12,1 0.62,0.7 0.37,0.85 0.85,0.6',
  '0.7,1 0.42,1 0.14,1 0.9,0.6',
].map(figureOf);

/** Rows of mines or streamers. */
export const GROUND_FIGURES = ['0,0 0.4,0 0.8,0', '0.8,0 0.4,0 0,0', '0.8,0 0.2,0', '0,0+0.8,0 0.4,0'].map(
  figureOf,
);

/** Covers the whole view, with each volley far from the last. */
export const STARMINE_FIGURE = figureOf('0.55,1 0,0.1 0.95,0.45 0.28,0.55 0.6,0 0,1 1,0.95 0.3,0.3 1,0');

export function shellsIn(figure: Figure): number {
  return figure.flat().reduce((count, [across]) => count + (across === 0 ? 1 : 2), 0);
}

export function pick<Item>(items: readonly Item[], random: Random): Item {
  return items[Math.floor(random() * items.length)];
}

export function shuffled<Item>(items: readonly Item[], random: Random): Item[] {
  return items
    .map((item) => ({ item, key: random() }))
    .toSorted((a, b) => a.key - b.key)
    .map(({ item }) => item);
}
