import { COLOR_NAMES, type ColorName, SMOKE_COLORS } from '../../../shared/effects/colors.ts';
import { type Vec3, normalize, vec3 } from '../../../shared/math/vector.ts';
import { SUN_DIRECTION, dusk } from '../../../shared/sky/sun.ts';

export type Rgb = readonly [number, number, number];

const DAYLIGHT: Rgb = [3, 2.7, 2.2];

/** It reddens as the sun sinks. */
export function sunlight(): Rgb {
  const gold = dusk();
  return gold > 0 ? [3, 2.7 - 0.9 * gold, 2.2 - 1.1 * gold] : DAYLIGHT;
}

/**
 * Light on smoke, in linear units that 1 − exp(−x) maps to the screen. The names are those of `Lighting` in
 * density/light.wgsl.
 *
 * Sunlight is dimmed by the optical depth toward the sun, though less than by Beer's law, since smoke scatters
 * mostly forward. What is scattered many times reaches deeper, and has met the dye more often. Skylight is dimmed
 * by the smoke above and around. The sheen is sunlight that the grains reflect without the dye's colour.
 */
export const LIGHT = {
  sunReach: 1.45,
  scattered: [0.7, 0.5, 0.5],
  scatterReach: 0.45,
  skylight: [0.2, 0.26, 0.46],
  groundLight: [0.04, 0.045, 0.055],
  sheen: 0.016,
} as const;

/** Smoke is not drawn, and needs no brick, where it is below both: per metre, and across a cell. */
export const THINNEST = { thinnest: 0.02, thinnestCell: 0.006 } as const;

/** Extinction per metre. */
export function thinnestFor(cellSize: number): number {
  return Math.min(THINNEST.thinnest, THINNEST.thinnestCell / cellSize);
}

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

/** A dye under these optical depths, red in the lowest byte. As `shade` in density/light.wgsl. */
export function shownColor(albedo: Rgb, sunDepth: number, skyDepth: number): number {
  const direct = Math.exp(-LIGHT.sunReach * sunDepth);
  const scattered = 1 / ((1 + LIGHT.scatterReach * sunDepth) * Math.max(albedo[0], albedo[1], albedo[2]));
  const light = sunlight();

  let color = 0;
  for (let channel = 0; channel < 3; channel++) {
    const sun = light[channel] * direct;
    const inner = LIGHT.scattered[channel] * scattered * albedo[channel];
    const ambient = LIGHT.groundLight[channel] + LIGHT.skylight[channel] / (1 + skyDepth);
    const radiance = albedo[channel] * (sun + inner + ambient) + LIGHT.sheen * sun;
    const tone = TONES[Math.round(TONE_STEPS * Math.sqrt(Math.min(1, radiance / BRIGHTEST)))];
    color |= Math.round(255 * tone) << (8 * channel);
  }
  return color;
}

/** A cell, some way off, that shades the cell being lit. The names are those of `LightTap` in density/light.wgsl. */
export interface LightTap {
  readonly offset: Vec3;
  /** Cells of the way to the sun for which it stands, and cells from the lit one at which they begin. */
  readonly toSun: number;
  readonly reached: number;
  /** Cells of the way to the sky. */
  readonly toSky: number;
}

const SUN_TAPS = 6;
const SKY_DIRECTIONS = [vec3(0, 1, 0), vec3(1, 0.3, 0.6), vec3(-0.9, 0.3, -0.7)];

export const TAP_COUNT = SUN_TAPS + SKY_DIRECTIONS.length;

/** They reach 16 cells toward the sun, at any level. Smoke that is further off shades through `ShadeVolume`. */
export function lightTaps(): LightTap[] {
  const taps: LightTap[] = [];

  // The strides lengthen, so near shadows are crisp and far ones soft.
  for (let reached = 0.5, stride = 1; taps.length < SUN_TAPS; reached += stride, stride *= 1.38) {
    taps.push({ offset: cellsAlong(SUN_DIRECTION, reached + stride / 2), toSun: stride, reached, toSky: 0 });
  }
  for (const direction of SKY_DIRECTIONS) {
    taps.push({
      offset: cellsAlong(normalize(vec3(), direction), 2),
      toSun: 0,
      reached: 0,
      toSky: 1.2 + 1.2 * direction.y,
    });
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
