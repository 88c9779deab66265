import { type Quat, type Vec3, vec3 } from '../math/vector.ts';
import type { Wind } from '../wind/wind.ts';
import type { ColorName } from './colors.ts';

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

/** Lengths of a rig, in metres. */
export interface RigShape {
  readonly canopyRadius: number;
  /** From the centre of the skirt to where the suspension lines meet. */
  readonly lineDrop: number;
  readonly cordLength: number;
}

/** One dragon as a watcher knows it. Times are seconds of sky time. */
export interface DragonView {
  /** Unique within a sky, and rising with each launch. */
  readonly id: number;
  readonly color: ColorName;
  readonly shape: RigShape;
  /** Width of its jet and its trail, where 1 is a full dragon's. */
  readonly girth: number;
  readonly firedAt: number;
  /** The shell bursts and the canister lights. */
  readonly burstAt: number;
  /** The canister runs out. */
  readonly burnOutAt: number;
  /** Writes the pose at `time`. False, with `out` untouched, before the firing and after the landing. */
  poseAt(out: Pose, time: number): boolean;
}

/** All that smoke and scene know of a sky, whether it comes from a room or from a log. */
export interface SkyView {
  readonly wind: Wind;
  /** By rising id: every dragon that is aloft or whose smoke may still be. */
  readonly dragons: readonly DragonView[];
}

/** Seconds after which a puff of smoke has faded away. A sky keeps a dragon at least this long after burn-out. */
export const SMOKE_LIFETIME = 45;

export function createPose(): Pose {
  return {
    payload: vec3(),
    canopy: vec3(),
    attitude: { x: 0, y: 0, z: 0, w: 1 },
    nozzle: vec3(0, -1, 0),
    opening: 0,
  };
}
