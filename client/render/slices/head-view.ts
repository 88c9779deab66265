import type { Vec3 } from '../../../shared/math/vector.ts';

/** A rectangle in tangents of the angles from the head's forward axis. */
export interface Window {
  left: number;
  right: number;
  bottom: number;
  top: number;
}

/** What both eyes see together. Lengths are in cells of level 0, in the drifting frame. */
export interface HeadView {
  readonly position: Vec3;
  readonly right: Vec3;
  readonly up: Vec3;
  readonly forward: Vec3;
  readonly window: Window;
  /** How far beyond the window smoke is still listed, for a head that turns a little. */
  readonly margin: number;
  /** How far an eye may be from `position`. */
  readonly eyeDistance: number;
}
