import { vec3 } from '../../shared/math/vector.ts';

/** What a flat screen shows on arrival: the bursts at the top, the river at the bottom. */
export const FIRST_VIEW = {
  eye: vec3(0, 1.6, 0),
  /** Radians. */
  yaw: 0,
  pitch: 0.39,
  /** Degrees from bottom to top. A phone held upright takes more, or it would see three dragons of twelve. */
  field: 58,
  uprightField: 72,
};
