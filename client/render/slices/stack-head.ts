import { Vector3, type Vector4 } from 'three';
import type { Vec3 } from '../../../shared/math/vector.ts';
import { CORNERS, type Eye, type Eyes } from './eyes.ts';
import type { HeadView, Window } from './head-view.ts';

/** Metres and radians by which the head may move and turn before a stack no longer serves. */
const SLACK = { metres: 0.1, radians: 0.02 };

const SIDES = ['left', 'right', 'bottom', 'top'] as const;

const ray = new Vector3();

/** The head as it was when a slice stack was built. The shaders draw that stack exactly for any eye close to it. */
export class StackHead implements HeadView {
  readonly position = new Vector3();
  readonly right = new Vector3();
  readonly up = new Vector3();
  readonly forward = new Vector3();
  readonly window: Window = { left: 0, right: 0, bottom: 0, top: 0 };
  margin = 0;
  eyeDistance = 0;
  #cellSize = 1;

  /** `drift` is how far the smoke's frame has moved through the scene. */
  take(eyes: Eyes, drift: Vec3, cellSize: number): void {
    const { left, right, bottom, top } = Object.assign(this.window, eyes.window);
    this.#cellSize = cellSize;
    this.position.copy(eyes.position).sub(drift).divideScalar(cellSize);
    this.right.copy(eyes.right);
    this.up.copy(eyes.up);
    this.forward.copy(eyes.forward);
    this.eyeDistance = (eyes.list[0].position.distanceTo(eyes.position) + SLACK.metres) / cellSize;
    // A turn about any axis moves a corner of the window furthest.
    this.margin = 1.5 * SLACK.radians * (1 + Math.max(-left, right) ** 2 + Math.max(-bottom, top) ** 2);
  }

  isCloseTo(eyes: Eyes, drift: Vec3): boolean {
    for (const side of SIDES) if (Math.abs(eyes.window[side] - this.window[side]) > 1e-4) return false;
    return (
      this.offsetOf(ray, eyes.position, drift).length() * this.#cellSize < SLACK.metres &&
      this.forward.distanceTo(eyes.forward) < SLACK.radians &&
      this.up.distanceTo(eyes.up) < SLACK.radians
    );
  }

  /** From here to a point of the scene, in cells. */
  offsetOf(out: Vector3, point: Vec3, drift: Vec3): Vector3 {
    return out.copy(point).sub(drift).divideScalar(this.#cellSize).sub(this.position);
  }

  /** The rectangle, in an eye's clip coordinates, around a part of the window. */
  clipBounds(out: Vector4, eye: Eye, part: Window): Vector4 {
    out.set(1, 1, -1, -1);
    for (let at = 0; at < CORNERS.length; at += 2) {
      ray.copy(this.forward);
      ray.addScaledVector(this.right, CORNERS[at] < 0 ? part.left : part.right);
      ray.addScaledVector(this.up, CORNERS[at + 1] < 0 ? part.bottom : part.top);
      const { x, y } = ray.add(eye.position).project(eye.camera);
      out.set(Math.min(out.x, x), Math.min(out.y, y), Math.max(out.z, x), Math.max(out.w, y));
    }
    return out;
  }
}
