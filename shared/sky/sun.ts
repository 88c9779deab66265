import { sinTurns, smoothstep } from '../math/scalar.ts';
import { type Vec3, normalize, set, vec3 } from '../math/vector.ts';

/** Degrees. A bearing of 0 is straight behind the audience, and a negative one is over their left shoulder. */
export interface Sun {
  readonly bearing: number;
  readonly elevation: number;
}

/** It stays behind the audience, since smoke against the sun is hard to see. */
export const SUN_LIMITS = { bearing: 80, lowest: 8, highest: 70 } as const;

/** Low and to the left, so that colours glow and coils show their form. */
export const USUAL_SUN: Sun = { bearing: -48, elevation: 27 };

/** Toward the sun. A thread has one. */
export const SUN_DIRECTION: Vec3 = vec3();

export function placeSun({ bearing, elevation }: Sun): void {
  const level = sinTurns(elevation / 360 + 0.25);
  set(
    SUN_DIRECTION,
    level * sinTurns(bearing / 360),
    sinTurns(elevation / 360),
    level * sinTurns(bearing / 360 + 0.25),
  );
  normalize(SUN_DIRECTION, SUN_DIRECTION);
}

/** How golden the light is: 0 from the usual height up, and 1 at the lowest. */
export function dusk(): number {
  return 1 - smoothstep(0.13, 0.45, SUN_DIRECTION.y);
}

placeSun(USUAL_SUN);
