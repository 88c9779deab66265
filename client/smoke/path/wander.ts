import { hash, hashUnit } from '../../../shared/math/random.ts';
import { smoothstep } from '../../../shared/math/scalar.ts';
import { type Vec3, set } from '../../../shared/math/vector.ts';

function wanderAlong(key: number, place: number): number {
  const knot = Math.floor(place);
  const share = smoothstep(0, 1, place - knot);
  return 2 * ((1 - share) * hashUnit(key, knot) + share * hashUnit(key, knot + 1)) - 1;
}

/** A seeded vector with components in [−1, 1], which takes a new value for each unit of `place`, smoothly. */
export function wander(out: Vec3, seed: number, place: number): Vec3 {
  const x = wanderAlong(hash(seed, 0), place);
  const y = wanderAlong(hash(seed, 1), place + 0.33);
  return set(out, x, y, wanderAlong(hash(seed, 2), place + 0.67));
}
