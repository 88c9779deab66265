import { clamp } from '../../../shared/math/scalar.ts';

/** How smoke thins with age. The names are those of `Fading` in density/transport.wgsl. */
export interface Fading {
  /**
   * Shares a second, which add. Each sets in along an S between its two ages: the first from the start, the second
   * as a trail turns into a veil, and the third to end it.
   */
  readonly rates: readonly number[];
  readonly starts: readonly number[];
  readonly ends: readonly number[];
}

/** In lifetimes. */
const USUAL: Fading = { rates: [0.8, 2, 110], starts: [-1, 0.24, 0.87], ends: [0, 0.44, 1.06] };

/** An infinite lifetime turns fading off. */
export function fadingFor(lifetime: number): Fading {
  if (!Number.isFinite(lifetime)) return { ...USUAL, rates: [0, 0, 0] };
  return {
    rates: USUAL.rates.map((rate) => rate / lifetime),
    starts: USUAL.starts.map((start) => start * lifetime),
    ends: USUAL.ends.map((end) => end * lifetime),
  };
}

/** The share of smoke that is left after so many seconds, if it ages `haste` times as fast: the shader's rate, integrated. */
export function survival({ rates, starts, ends }: Fading, seconds: number, haste = 1): number {
  const age = seconds * haste;
  let exponent = rates[0] * age;
  for (let part = 1; part < rates.length; part++) {
    const span = ends[part] - starts[part];
    const s = clamp((age - starts[part]) / span, 0, 1);
    exponent += rates[part] * (span * s * s * s * (1 - s / 2) + Math.max(0, age - ends[part]));
  }
  return Math.exp(-exponent);
}
