import { type Quat, type Vec3, vec3 } from '../math/vector.ts';

/** Where a dragon is at one moment, in scene axes. Before the burst, payload and canopy are both the shell. */
export interface Pose {
  readonly payload: Vec3;
  /** Centre of the canopy's skirt. */
  readonly canopy: Vec3;
  /** Turns a canopy modelled with its apex along +y into the scene. */
  readonly attitude: Quat;
  /** Unit vector along which the canister's jet leaves. */
  readonly nozzle: Vec3;
  /** The canopy's area as a share of its full area: 0 inside the shell, 1 when open. */
  opening: number;
}

export function createPose(): Pose {
  return {
    payload: vec3(),
    canopy: vec3(),
    attitude: { x: 0, y: 0, z: 0, w: 1 },
    nozzle: vec3(0, -1, 0),
    opening: 0,
  };
}
