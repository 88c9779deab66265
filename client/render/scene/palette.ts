import { Color, LinearSRGBColorSpace, Vector3 } from 'three';
import { COLOR_NAMES, type ColorName, SMOKE_COLORS } from '../../../shared/effects/colors.ts';
import { smoothstep } from '../../../shared/math/scalar.ts';
import { SUN_DIRECTION, dusk } from '../../../shared/sky/sun.ts';

/** The scene is mixed like paint, in display sRGB, so a colour keeps its numbers and no shader converts it. */
export function pigment(style: string): Color {
  return new Color().setStyle(style, LinearSRGBColorSpace);
}

export const DYES = Object.fromEntries(
  COLOR_NAMES.map((name) => [name, pigment(SMOKE_COLORS[name])]),
) as Record<ColorName, Color>;

export const SUN = new Vector3();

/** What a low sun does to every colour. */
export const GLOW = new Color();

const FULL_GLOW = pigment('#ffd0a8');

/** The uniforms of daylight.glsl, which all materials share. */
export const DAYLIGHT = { SUN: { value: SUN }, GLOW: { value: GLOW }, DUSK: { value: 0 } };

/** Call after `placeSun`. Shaders follow at once, but what has been painted keeps the light that it had. */
export function takeSun(): void {
  SUN.copy(SUN_DIRECTION);
  GLOW.setScalar(1).lerp(FULL_GLOW, dusk());
  DAYLIGHT.DUSK.value = dusk();
}

takeSun();

/** Colours at even steps, from deepest shade to full sun. */
export type Ramp = readonly Color[];

export function createRamp(...styles: string[]): Ramp {
  return styles.map(pigment);
}

/** The colour at `light`, which is clamped to [0, 1]. */
export function sampleRamp(out: Color, ramp: Ramp, light: number): Color {
  const place = Math.min(0.9999, Math.max(0, light)) * (ramp.length - 1);
  const step = Math.floor(place);
  return out.lerpColors(ramp[step], ramp[step + 1], place - step);
}

const SHADE_TINT = pigment('#8f97bd');
const SUN_TINT = pigment('#fff9ec');

/** A surface of colour `base`: warm toward the sun, and blue where only the sky lights it. */
export function sunlit(out: Color, base: Color, normal: Vector3): Color {
  const light = smoothstep(-0.25, 0.6, normal.dot(SUN));
  return out.lerpColors(SHADE_TINT, SUN_TINT, light).multiply(base);
}

export const HAZE = pigment('#8cb2dc');

/** Metres of air that replace 63% of a colour with haze. */
export const HAZE_DEPTH = 1750;

/** Haze is painted as the audience sees it: no viewpoint is far enough from them to tell. */
export function addHaze(color: Color, position: Vector3): Color {
  return color.lerp(HAZE, 1 - Math.exp(-position.length() / HAZE_DEPTH));
}
