import { Vector3 } from 'three';
import { smoothstep } from '../../../shared/math/scalar.ts';
import { RIVER, WATER_LEVEL } from '../../../shared/sky/venue.ts';
import { noise } from './noise.ts';

/** How far along z the valley has swung at `x`. It is straight past the venue, and winds beyond. */
export function meander(x: number): number {
  return smoothstep(110, 520, Math.abs(x)) * (70 * Math.sin(x / 170) - 45);
}

/** Height in metres: level but for the river's bed and a levee behind the audience. */
export function groundHeight(x: number, z: number): number {
  const across = z - meander(x);
  const inland =
    Math.max(across - RIVER.nearZ, RIVER.farZ - across) + 2.4 * (noise(x / 7, across / 40) - 0.5);
  const bed = 2 * WATER_LEVEL * (1 - smoothstep(-4, 4, inland));
  const levee = 3 * smoothstep(15, 27, across) * (1 - smoothstep(33, 46, across));
  return bed + levee;
}

export function onGround(x: number, z: number, height = 0): Vector3 {
  return new Vector3(x, groundHeight(x, z) + height, z);
}

/** The x of each column of ground and river: 2 m apart at the audience, and wider out to the hills. */
export const VALLEY_COLUMNS = Array.from({ length: 73 }, (_, index) => 14 * Math.sinh((index - 36) * 0.155));
