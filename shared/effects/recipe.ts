/** Shell sizes in go (号), a go being about 30 mm of calibre. */
export const SIZES = [2.5, 3, 4, 5] as const;
export type Size = (typeof SIZES)[number];

/** One value for each of `SIZES`. */
export type BySize<Value = number> = readonly [Value, Value, Value, Value];

export function forSize<Value>(values: BySize<Value>, size: Size = SIZES[0]): Value {
  return values[SIZES.indexOf(size)];
}

/** What the server flies: a parachute for each colour, a shell that ends at its burst, a paper figure, or a comet. */
export const BODIES = ['canopies', 'shell', 'figure', 'comet'] as const;
export type Body = (typeof BODIES)[number];

/** The stars that a burst throws, as for size 2.5. A larger shell draws the same shape, larger and more slowly. */
export interface StarRecipe {
  readonly counts: BySize;
  /** Metres a second, out of the burst. */
  readonly speed: number;
  /** Metres a second at which a star would end up falling. It stands for the star's weight against its drag. */
  readonly fallSpeed: number;
  /** Sine of the lowest elevation at which one is thrown: −1 fills the sphere. */
  readonly lowest: number;
  readonly burnSeconds: number;
  /** Each star burns this many seconds longer than the one before, in any size. */
  readonly stagger: number;
  /** Share by which speeds and burns differ from star to star. */
  readonly unevenness: number;
  /** Width of its trail, where 1 is a dragon's. At 0 it draws none. */
  readonly girth: number;
  /** Each star passes through all the shell's colours. Otherwise the stars take one each, in turn. */
  readonly banded: boolean;
  /** Radius in metres of the puff with which it bangs as it goes out. At 0 it goes out in silence. */
  readonly report: number;
  /** Share of its burn for which a star draws no smoke, as a peony's until they near the rim. */
  readonly darkShare?: number;
  /** A second, inner sphere of stars, which takes the first of the shell's colours. */
  readonly heart?: Heart;
  /** What each star bursts into as it goes out. */
  readonly florets?: Florets;
  /** Metres across the figure that the stars draw in place of a sphere. Its lines come with each launch. */
  readonly patternSide?: number;
}

/** Both are shares of the outer sphere's. */
export interface Heart {
  readonly count: number;
  readonly speed: number;
}

/** A small flower, in the colour of the star that carried it. The fields are as in `StarRecipe`. */
export interface Florets extends Pick<StarRecipe, 'speed' | 'fallSpeed' | 'burnSeconds' | 'girth'> {
  readonly count: number;
}

/** All that decides how an effect flies. A log carries a copy. */
export interface Recipe {
  readonly body: Body;
  /** Its smoke ages this many times as fast as a dragon's. */
  readonly haste: number;
  readonly stars?: StarRecipe;
  /** No shell climbs: the mortar itself throws the stars. */
  readonly fromMortar?: boolean;
  /** One canister burns through all the colours, in place of a canopy for each. */
  readonly changesColor?: boolean;
}

/** How many things the server flies for a shell of these colours. */
export function partsOf({ body, changesColor }: Recipe, colors: readonly unknown[]): number {
  return body === 'canopies' && !changesColor ? colors.length : 1;
}
