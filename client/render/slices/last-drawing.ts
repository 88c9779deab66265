import { Matrix4, Vector2, Vector3 } from 'three';
import type { Vec3 } from '../../../shared/math/vector.ts';
import type { Eyes } from './eyes.ts';

/** Seconds of sky time. The solids that hide smoke move too, and so do its lumps. */
const OLDEST = 0.25;

/** Texels by which the wind may have carried the nearest smoke. */
const MOST_DRIFT = 1.5;

/** The view from which smoke was last drawn into its target, to tell whether drawing it again would show. */
export class LastDrawing {
  readonly #pose = new Matrix4();
  readonly #lens = new Matrix4();
  readonly #frameSize = new Vector2();
  readonly #drift = new Vector3();
  #time = NaN;
  #metresPerTexel = 0;

  /** `nearest` is metres to the nearest smoke, and `resolution` the target's share of the frame's. */
  note(
    { list: [{ camera }], frameSize }: Eyes,
    drift: Vec3,
    time: number,
    nearest: number,
    resolution: number,
  ): void {
    this.#pose.copy(camera.matrixWorld);
    this.#lens.copy(camera.projectionMatrix);
    this.#frameSize.copy(frameSize);
    this.#drift.copy(drift);
    this.#time = time;
    this.#metresPerTexel = (2 * nearest) / (this.#lens.elements[5] * frameSize.y * resolution);
  }

  forget(): void {
    this.#time = NaN;
  }

  serves({ list: [{ camera }], frameSize }: Eyes, drift: Vec3, time: number): boolean {
    return (
      Math.abs(time - this.#time) < OLDEST &&
      this.#drift.distanceTo(drift) < MOST_DRIFT * this.#metresPerTexel &&
      this.#pose.equals(camera.matrixWorld) &&
      this.#lens.equals(camera.projectionMatrix) &&
      this.#frameSize.equals(frameSize)
    );
  }
}
