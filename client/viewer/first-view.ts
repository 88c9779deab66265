import { type Vec3, vec3 } from '../../shared/math/vector.ts';

/** What a flat screen shows on arrival: the bursts at the top, the river at the bottom. Radians, but `field` in degrees. */
export const FIRST_VIEW: { eye: Vec3; yaw: number; pitch: number; field: number } = {
  eye: vec3(0, 1.6, 0),
  yaw: 0,
  pitch: 0.39,
  field: 58,
};
