import { type Vec3, normalize, vec3 } from '../../shared/math/vector.ts';
import { COLOR_NAMES, type ColorName, SMOKE_COLORS } from '../../shared/sky/colors.ts';
import { SUN_DIRECTION, dusk } from '../../shared/sky/sun.ts';

export type Rgb = readonly [number, number, number];

const DAYLIGHT: Rgb = [3, 2.7, 2.2];

/**
 * Light on smoke, in linear units that 1 − exp(−x) maps to the screen. The names are those of `Lighting` in
 * density/light.wgsl.
 *
 * Sunlight is dimmed by the optical depth toward the sun, though less than by Beer's law, since smoke scatters
 * mostly forward. What is scattered many times reaches deeper, and has met the dye more often. Skylight is dimmed
 * by the smoke above and around. The sheen is sunlight that the grains reflect without the dye's colour.
 */
export const LIGHT = {
  get sunlight(): Rgb {
    return dusk() > 0 ? [3, 2.7 - 0.9 * dusk(), 2.2 - 1.1 * dusk()] : DAYLIGHT;
  },
  sunReach: 1.1,
  scattered: [0.7, 0.5, 0.5],
  scatterReach: 0.35,
  skylight: [0.2, 0.26, 0.46],
  groundLight: [0.04, 0.045, 0.055],
  sheen: 0.022,
} as const;

/** Extinction per metre below which smoke is not drawn, and needs no brick. */
export const THINNEST = 0.02;

/** Optical depth of a cell whose alpha is 1. Thicker smoke would turn opaque within one slice, and show it. */
export const FULL_CELL_DEPTH = 2;

/** Extinction per metre of a cell whose alpha is 1. */
export function thickestFor(cellSize: number): number {
  return FULL_CELL_DEPTH / cellSize;
}

/** What the screen shows of each radiance, in steps that are finer among the dark ones. */
const TONE_STEPS = 256;
const BRIGHTEST = 4;
const TONES = Float32Array.from({ length: TONE_STEPS + 1 }, (_, step) => {
  return (1 - Math.exp(-BRIGHTEST * (step / TONE_STEPS) ** 2)) ** (1 / 2.2);
});

/** The texel of the cell at `smoke[at]`, as `shade` in density/light.wgsl gives it. */
export function shade(
  smoke: Float32Array,
  at: number,
  sunDepth: number,
  skyDepth: number,
  thickest: number,
): number {
  const density = smoke[at + 3];
  const alpha = 255 * Math.sqrt(Math.min(1, (density - THINNEST) / thickest));
  const direct = Math.exp(-LIGHT.sunReach * sunDepth);
  const scattered = 1 / (1 + LIGHT.scatterReach * sunDepth);

  const strongest = Math.max(smoke[at], smoke[at + 1], smoke[at + 2]);

  const { sunlight } = LIGHT;
  let texel = Math.round(alpha) << 24;
  for (let channel = 0; channel < 3; channel++) {
    const albedo = smoke[at + channel] / density;
    const sun = sunlight[channel] * direct;
    const inner = (LIGHT.scattered[channel] * scattered * smoke[at + channel]) / strongest;
    const ambient = LIGHT.groundLight[channel] + LIGHT.skylight[channel] / (1 + skyDepth);
    const radiance = albedo * (sun + inner + ambient) + LIGHT.sheen * sun;
    const tone = TONES[Math.round(TONE_STEPS * Math.sqrt(Math.min(1, radiance / BRIGHTEST)))];
    texel |= Math.round(alpha * tone) << (8 * channel);
  }
  return texel;
}

/** A cell, some way off, that shades the cell being lit. */
export interface LightTap {
  readonly offset: Vec3;
  /** Metres of the way to the sun, and to the sky, for which it stands. */
  readonly lengths: readonly [number, number];
}

/** Metres. Far enough for one turn of a coil to shade the next. */
const SHADOW_REACH = 7.5;
const SKY_REACH = 0.7;
const SKY_DIRECTIONS = [vec3(0, 1, 0), vec3(1, 0.3, 0.5), vec3(-0.8, 0.3, -0.7), vec3(0.1, 0.2, 1)];

export function lightTaps(cellSize: number): LightTap[] {
  const taps: LightTap[] = [{ offset: vec3(), lengths: [0.25 * cellSize, 0] }];

  // The strides lengthen, so near shadows are crisp and far ones soft.
  for (let reached = 0.5, stride = 1; reached * cellSize < SHADOW_REACH; reached += stride, stride *= 1.3) {
    const softening = 1 / (1 + 0.4 * reached * cellSize);
    const length = stride * cellSize * softening;
    taps.push({ offset: cellsAlong(SUN_DIRECTION, reached + stride / 2), lengths: [length, 0] });
  }

  for (const direction of SKY_DIRECTIONS) {
    const offset = cellsAlong(normalize(vec3(), direction), Math.max(1.5, SKY_REACH / cellSize));
    taps.push({ offset, lengths: [0, 0.25 + 0.5 * direction.y] });
  }
  return taps;
}

function cellsAlong(direction: Vec3, cells: number): Vec3 {
  return vec3(
    Math.round(direction.x * cells),
    Math.round(direction.y * cells),
    Math.round(direction.z * cells),
  );
}

const ALBEDOS = new Map(
  COLOR_NAMES.map((color): [ColorName, Rgb] => {
    const channel = (at: number): number =>
      (parseInt(SMOKE_COLORS[color].slice(at, at + 2), 16) / 255) ** 2.2;
    return [color, [channel(1), channel(3), channel(5)]];
  }),
);

/** A dye's colour in linear light. The same dye always gives the same array. */
export function albedoOf(color: ColorName): Rgb {
  return ALBEDOS.get(color)!;
}
