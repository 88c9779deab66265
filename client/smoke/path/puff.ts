import { sinTurns } from '../../../shared/math/scalar.ts';
import { type Vec3, addScaled, subtract, vec3 } from '../../../shared/math/vector.ts';
import { type Wind, gustPhase, shearExcess, driftAt } from '../../../shared/wind/wind.ts';
import type { Fading } from '../fading.ts';
import type { Rgb } from '../lighting.ts';

/** A ball of smoke whose density falls off as (1 − r²/R²)². */
export interface Puff {
  /** In the drifting frame. */
  readonly center: Vec3;
  readonly radius: number;
  /** Extinction per metre at the centre. */
  readonly peak: number;
  readonly albedo: Rgb;
  readonly bornAt: number;
  /** The flight that drew it. */
  readonly trail: number;
  /** It ages this many times as fast as a dragon's smoke. */
  readonly haste: number;
}

/** The stretch of time whose smoke is wanted, as it is at the end of it. */
export interface PuffSpan {
  readonly from: number;
  readonly to: number;
  readonly cellSize: number;
  readonly fading: Fading;
}

/** A narrower puff would fall between the cells' centres. */
export const FEWEST_CELLS_IN_RADIUS = 1.4;

/** Volume of a puff of radius 1, weighted by its profile. */
export const PUFF_VOLUME = (32 * Math.PI) / 105;

/** Metres by which eddies have spread a dragon's smoke of this age. */
export function spreadAt(age: number): number {
  return (0.35 * age) / (age + 0.5) + 0.19 * Math.sqrt(age);
}

/** Adds what shear and gusts do to a point that stays near where it is. */
export function carry(position: Vec3, wind: Wind, since: number, age: number): void {
  const start = { ...position };
  const drift = driftAt(vec3(), wind, since);
  const excess = shearExcess(wind, start.y + drift.y);
  addScaled(position, position, subtract(drift, driftAt(vec3(), wind, since + age), drift), excess);
  for (const wave of wind.waves) {
    const phase = gustPhase(wave, start, since) + 0.25;
    const swept = sinTurns(phase) - sinTurns(phase + wave.frequency * age);
    addScaled(position, position, wave.amplitude, swept / (2 * Math.PI * wave.frequency));
  }
}
