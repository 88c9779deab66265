import type { ColorName } from '../../effects/colors.ts';

export type PaletteName = 'rainbow' | 'festive' | 'spring' | 'summer' | 'autumn' | 'ocean';

export const PALETTES: Record<PaletteName, readonly ColorName[]> = {
  rainbow: ['red', 'orange', 'yellow', 'lime', 'green', 'turquoise', 'purple', 'magenta', 'white'],
  festive: ['red', 'white'],
  spring: ['pink', 'white', 'lime', 'magenta', 'yellow'],
  summer: ['yellow', 'green', 'turquoise', 'orange', 'white'],
  autumn: ['red', 'orange', 'yellow', 'purple'],
  ocean: ['blue', 'turquoise', 'white', 'green'],
};

export const LIVELINESS = ['calm', 'lively', 'wild'] as const;
export type Liveliness = (typeof LIVELINESS)[number];

export interface ComposeOptions {
  /** A whole number. The same song, options and seed give the same show. */
  readonly seed: number;
  /** At least one. No other colour is used. */
  readonly colors: readonly ColorName[];
  readonly liveliness: Liveliness;
}

/** Seconds of a song, or of a show without one. */
export const COMPOSE_LIMITS = { shortest: 10, longest: 1200 } as const;
