import { clamp } from '../../../shared/math/scalar.ts';

/** Shares of the pool above which smoke's life is cut, and below which it is given back. */
const CROWDED = 0.88;
const ROOMY = 0.8;

/** Seconds of lifetime a second. */
const CUT_RATE = 3;
const RETURN_RATE = 0.5;

const SHORTEST_LIFETIME = 6;

/** A crowded pool shortens the life of all smoke, so the oldest and thinnest fades before any must be evicted. */
export function adjustedLifetime(lifetime: number, longest: number, fullness: number, dt: number): number {
  const change = fullness > CROWDED ? -CUT_RATE : fullness < ROOMY ? RETURN_RATE : 0;
  return clamp(lifetime + change * dt, Math.min(SHORTEST_LIFETIME, longest), longest);
}
