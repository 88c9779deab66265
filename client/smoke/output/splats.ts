import { clamp } from '../../../shared/math/scalar.ts';
import type { Vec3 } from '../../../shared/math/vector.ts';

/** 32-bit words of one splat, as slices/splat.glsl reads them. */
export const SPLAT_WORDS = 8;

/** Splats in a row of the renderer's texture. An update has whole rows. */
export const SPLATS_ACROSS = 256;

/** Steps to a metre in a splat's axis and radius. */
export const SPLAT_STEPS = 512;

/**
 * The points of threads, as the renderer gets them. Each is a soft ellipsoid: x, y and z from `origin` and its square
 * metres of extinction, as floats; its axis and radius, as four 16-bit integers; and its colours in sun and in shade.
 */
export interface Splats {
  /** In the drifting frame. */
  readonly origin: Vec3;
  readonly count: number;
  readonly words: Uint32Array<ArrayBuffer>;
}

export interface Splat {
  /** In the drifting frame. */
  readonly center: Vec3;
  readonly direction: Vec3;
  /** Metres. It reaches √(length² + radius²) along its direction. */
  readonly length: number;
  readonly radius: number;
  readonly amount: number;
  /** As shown on screen, red in the lowest byte. */
  readonly sunny: number;
  readonly shaded: number;
}

export function splatBytes(count: number): number {
  return 4 * SPLAT_WORDS * SPLATS_ACROSS * Math.ceil(count / SPLATS_ACROSS);
}

function inSteps(metres: number): number {
  return clamp(Math.round(metres * SPLAT_STEPS), -32_767, 32_767) & 0xffff;
}

/** Writes them into `buffer`, from byte `first` on. */
export function packSplats(
  splats: readonly Splat[],
  origin: Vec3,
  buffer: ArrayBuffer,
  first: number,
): Splats {
  const words = new Uint32Array(buffer, first, splatBytes(splats.length) / 4);
  const floats = new Float32Array(buffer, first, words.length);

  splats.forEach(({ center, direction, length, radius, amount, sunny, shaded }, index) => {
    const at = index * SPLAT_WORDS;
    floats[at] = center.x - origin.x;
    floats[at + 1] = center.y - origin.y;
    floats[at + 2] = center.z - origin.z;
    floats[at + 3] = amount;
    words[at + 4] = inSteps(length * direction.x) | (inSteps(length * direction.y) << 16);
    words[at + 5] = inSteps(length * direction.z) | (inSteps(radius) << 16);
    words[at + 6] = sunny;
    words[at + 7] = shaded;
  });
  return { origin, count: splats.length, words };
}
