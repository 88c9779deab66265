import { type Vec3, vec3 } from '../../../shared/math/vector.ts';

export interface EddyOctave {
  /** Metres. */
  readonly wavelength: number;
  /** Root mean square of each component, in metres a second, before age weakens it. */
  readonly speed: number;
  /** Metres a second at which the pattern slides through the air. */
  readonly slide: Vec3;
  /** Seconds. See `Octave` in density/eddies.wgsl. */
  readonly fullAge: number;
  readonly halfAge: number;
}

/** Small eddies come first and die soonest, so billows grow with the smoke's age. */
export const EDDY_OCTAVES: readonly EddyOctave[] = [
  { wavelength: 1.1, speed: 0.3, slide: vec3(0.21, 0.13, -0.17), fullAge: 0.3, halfAge: 2.5 },
  { wavelength: 2.4, speed: 0.17, slide: vec3(-0.13, 0.17, 0.1), fullAge: 1.5, halfAge: 10 },
  { wavelength: 6, speed: 0.06, slide: vec3(0.09, -0.11, 0.13), fullAge: 8, halfAge: 100 },
];
