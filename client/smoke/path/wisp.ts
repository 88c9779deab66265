import { sinTurns, smoothstep } from '../../../shared/math/scalar.ts';
import { type Vec3, addScaled, copy, subtract, vec3 } from '../../../shared/math/vector.ts';
import { type Wind, driftAt, gustPhase, shearExcess } from '../../../shared/wind/wind.ts';
import type { Rgb } from '../physics/lighting.ts';
import { spreadAt } from '../physics/spreading.ts';
import { thermalRise } from './thermal.ts';

/** A piece of a trail, as its source left it. It becomes a puff in bricks, or a point of a thread. */
export interface Wisp {
  readonly source: 'canister' | 'star' | 'bang';
  /** The flight that drew it. */
  readonly trail: number;
  /** Its number along the trail, which decides how long it outlasts the thinning. */
  readonly index: number;
  readonly bornAt: number;
  /** In the drifting frame. */
  readonly center: Vec3;
  /** Unit vector along the trail, and metres to the next wisp. A spacing of 0 is never thinned. */
  readonly direction: Vec3;
  readonly spacing: number;
  /** Seconds that its source takes to draw it. */
  readonly seconds: number;
  readonly radius: number;
  /** Square metres of extinction. */
  readonly amount: number;
  readonly albedo: Rgb;
  /** It ages this many times as fast as a dragon's smoke, and spreads this many times as wide. */
  readonly haste: number;
  readonly girth: number;
  /** Where eddies take it, in units of its spread. */
  readonly scatter: Vec3;
  /** Radius of the thermal that carries it up, or 0. */
  readonly thermal: number;
}

/** The stretch of time whose smoke is wanted: after or at `from`, and before `to`. */
export interface Span {
  readonly from: number;
  readonly to: number;
}

/** A ball's radius is three times its standard deviation. A wisp takes this much of that, and scatters by the rest. */
const RADIUS_PER_SPREAD = 2.3;

/** The longest stride of the thinning, in wisps. */
const LONGEST_STRIDE = 256;

export function radiusAt(
  { radius, girth, haste }: Pick<Wisp, 'radius' | 'girth' | 'haste'>,
  age: number,
): number {
  const grown = RADIUS_PER_SPREAD * girth * spreadAt(age * haste);
  return Math.sqrt(radius * radius + grown * grown);
}

/** How many wisps of a trail one can stand for, if they are to lie `perRadius` to a radius. */
export function strideFor(spacing: number, radius: number, perRadius: number): number {
  return spacing > 0 ? Math.min(LONGEST_STRIDE, Math.max(1, radius / (perRadius * spacing))) : 1;
}

/**
 * A wide trail needs fewer wisps. As the stride doubles, every other one gives its smoke to its neighbours, so the
 * weights always average 1. A wisp whose weight has fallen to 0 never returns.
 */
export function weightOf(index: number, stride: number): number {
  const whole = 1 << (31 - Math.clz32(stride));
  if (index % whole !== 0) return 0;
  return index % (2 * whole) === 0 ? stride : 2 * whole - stride;
}

/** Share of a wisp that has been drawn by this age. */
export function drawnShare({ seconds }: Wisp, age: number): number {
  return age < seconds ? smoothstep(0, seconds, age) : 1;
}

/** From where the air has carried a wisp to where its eddies and its own heat have taken it. */
export function displace(out: Vec3, carried: Vec3, wisp: Wisp, age: number): Vec3 {
  addScaled(out, carried, wisp.scatter, wisp.girth * spreadAt(age * wisp.haste));
  if (wisp.thermal > 0) out.y += thermalRise(wisp.thermal, age);
  return out;
}

const [before, after] = [vec3(), vec3()];

/** Where shear and gusts have carried a wisp by this age. It holds for one that stays near where it was. */
export function carry(out: Vec3, { center, bornAt }: Wisp, wind: Wind, age: number): Vec3 {
  const excess = shearExcess(wind, center.y + driftAt(before, wind, bornAt).y);
  addScaled(out, copy(out, center), subtract(after, driftAt(after, wind, bornAt + age), before), excess);
  for (const wave of wind.waves) {
    const phase = gustPhase(wave, center, bornAt) + 0.25;
    const swept = sinTurns(phase) - sinTurns(phase + wave.frequency * age);
    addScaled(out, out, wave.amplitude, swept / (2 * Math.PI * wave.frequency));
  }
  return out;
}
