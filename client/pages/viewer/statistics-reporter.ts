import { type Camera, MathUtils, Vector3 } from 'three';
import type { ViewerStore } from '../../guest/viewer-store.ts';
import type { SmokeRenderer } from '../../render/slices/smoke-renderer.ts';
import type { SmokeProgress } from './smoke-stream.ts';

/** Seconds between two reports. */
const INTERVAL = 0.5;

/** Keeps the store's `statistics`, which the overlay shows. */
export class StatisticsReporter {
  readonly #store: ViewerStore;
  readonly #renderer: SmokeRenderer;
  readonly #smoke: Readonly<SmokeProgress>;
  #frames = 0;
  #seconds = 0;

  constructor(store: ViewerStore, renderer: SmokeRenderer, smoke: Readonly<SmokeProgress>) {
    this.#store = store;
    this.#renderer = renderer;
    this.#smoke = smoke;
  }

  update(seconds: number, time: number, camera: Camera): void {
    this.#frames++;
    this.#seconds += seconds;
    if (this.#seconds < INTERVAL) return;

    const forward = camera.getWorldDirection(new Vector3());
    const statistics = {
      frameSeconds: this.#seconds / this.#frames,
      stepSeconds: this.#smoke.latency,
      steps: this.#smoke.steps,
      bricks: this.#smoke.bricks,
      slices: this.#renderer.stack.count,
      resolution: this.#renderer.resolution,
      skyTime: time,
      smokeTime: this.#smoke.time ?? time,
      eye: new Vector3().setFromMatrixPosition(camera.matrixWorld).toArray(),
      heading: MathUtils.radToDeg(Math.atan2(forward.x, -forward.z)),
    };
    this.#store.setState({ statistics });
    this.#frames = this.#seconds = 0;
  }
}
