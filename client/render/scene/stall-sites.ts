import { type Vec3, vec3 } from '../../../shared/math/vector.ts';
import type { StallName } from '../../../shared/site/stalls.ts';

/** Metres. Each faces the river, from behind the footpath. */
export const STALL = { z: 9.4, width: 3.2, depth: 2, eaves: 2.5, counter: 0.95 } as const;

export const STALL_X: Readonly<Record<StallName, number>> = { steam: -2.1, ramune: 2.1, water: -10.5 };

/** The middle of the top of its counter. */
export function counterOf(name: StallName): Vec3 {
  return vec3(STALL_X[name], STALL.counter + 0.03, STALL.z - STALL.depth / 2 + 0.33);
}
