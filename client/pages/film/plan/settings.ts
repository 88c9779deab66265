import { SHOW_LIMITS } from '../../../../shared/show/show.ts';
import { TIER_NAMES, type TierName } from '../../../smoke/tiers.ts';

export const SOURCES = ['show', 'replay'] as const;
export type Source = (typeof SOURCES)[number];

export const SHAPES = ['wide', 'upright'] as const;
export type Shape = (typeof SHAPES)[number];

/** Pixels. */
export interface Size {
  readonly width: number;
  readonly height: number;
}

/** The heights that each shape may have. The greatest are 4K. */
export const HEIGHTS = { wide: { least: 72, most: 2160 }, upright: { least: 128, most: 3840 } } as const;

/** Seconds that a video lasts at least. */
export const SHORTEST = 0.01;

const ASPECT = 16 / 9;

export interface Settings {
  readonly source: Source;
  /** The id of a number or another chapter. With none, all are filmed. */
  readonly number?: string;
  /** Seconds from show time 0 of the first or the chosen number. */
  readonly from?: number;
  readonly to?: number;
  readonly size: Size;
  readonly quality: TierName;
}

/** A parameter of the address that cannot be used. */
export interface Fault {
  readonly name: 'source' | 'number' | 'from' | 'to' | 'shape' | 'height' | 'quality';
  readonly value: string;
}

export interface Presets extends Partial<Omit<Settings, 'size'>> {
  readonly shape: Shape;
  readonly height?: number;
  readonly faults: readonly Fault[];
}

/** Encoders need even sides. */
const even = (pixels: number) => 2 * Math.round(pixels / 2);

export function sizeWithHeight(shape: Shape, height: number): Size {
  return { width: even(shape === 'wide' ? height * ASPECT : height / ASPECT), height: even(height) };
}

export function sizeWithShortSide(shape: Shape, side: number): Size {
  const long = even(side * ASPECT);
  return shape === 'wide' ? { width: long, height: side } : { width: side, height: long };
}

export function shapeOf({ width, height }: Size): Shape {
  return width > height ? 'wide' : 'upright';
}

/** What an address presets. A bad value is left out, and listed. */
export function readPresets(query: URLSearchParams): Presets {
  const faults: Fault[] = [];

  function read<Value>(name: Fault['name'], parse: (text: string) => Value | undefined): Value | undefined {
    const value = query.get(name);
    if (value === null) return undefined;
    const parsed = parse(value);
    if (parsed === undefined) faults.push({ name, value });
    return parsed;
  }

  const shape = read('shape', oneOf(SHAPES)) ?? 'wide';
  const from = read('from', within(0, SHOW_LIMITS.seconds));
  return {
    source: read('source', oneOf(SOURCES)),
    number: query.get('number') ?? undefined,
    from,
    to: read('to', within((from ?? 0) + SHORTEST, SHOW_LIMITS.seconds)),
    shape,
    height: read('height', within(HEIGHTS[shape].least, HEIGHTS[shape].most)),
    quality: query.get('quality') === 'auto' ? undefined : read('quality', oneOf(TIER_NAMES)),
    faults,
  };
}

function oneOf<Name extends string>(names: readonly Name[]): (text: string) => Name | undefined {
  return (text) => names.find((name) => name === text);
}

function within(least: number, most: number): (text: string) => number | undefined {
  return (text) => {
    const value = text.trim() === '' ? NaN : Number(text);
    return value >= least && value <= most ? value : undefined;
  };
}
