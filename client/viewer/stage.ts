import { type Camera, Group, type Scene, type WebGLRenderer } from 'three';
import { vec3 } from '../../shared/math/vector.ts';
import type { SkyView } from '../../shared/sky/view.ts';
import { driftAt } from '../../shared/wind/wind.ts';
import { createDragonModels } from '../scene/dragons.ts';
import { createRiverside } from '../scene/riverside.ts';
import { BrickAtlas } from '../slices/brick-atlas.ts';
import { type SliceSettings, SmokeRenderer } from '../slices/smoke-renderer.ts';
import type { SmokeFormat, SmokeUpdate } from '../smoke/bricks/pages.ts';

/** Everything that is drawn: the riverside, the dragons and their smoke. */
export class Stage {
  readonly root = new Group();
  readonly smoke: SmokeRenderer;
  atlas: BrickAtlas | undefined;

  readonly #renderer: WebGLRenderer;
  readonly #riverside = createRiverside();
  readonly #dragons = createDragonModels();
  readonly #drift = vec3();
  #format: SmokeFormat | undefined;

  constructor(renderer: WebGLRenderer) {
    this.#renderer = renderer;
    this.smoke = new SmokeRenderer(renderer);
    this.root.add(this.#riverside.root, this.#dragons.root, this.smoke.root);
  }

  /** An update with a new `format` object replaces all the smoke that was there. Gives the bytes uploaded. */
  showSmoke(format: SmokeFormat, update: SmokeUpdate): number {
    if (!this.atlas || format !== this.#format) {
      this.atlas?.dispose();
      this.atlas = new BrickAtlas(format);
      this.#format = format;
    }
    return this.atlas.upload(this.#renderer, update);
  }

  /** Call before each render of the scene that holds `root`. */
  prepare(scene: Scene, camera: Camera, sky: SkyView, time: number, slices: SliceSettings): void {
    this.#riverside.update(sky.wind, time);
    this.#dragons.update(sky, time);
    if (this.atlas) this.smoke.draw(scene, camera, this.atlas, driftAt(this.#drift, sky.wind, time), slices);
  }

  dispose(): void {
    this.atlas?.dispose();
    this.smoke.dispose();
    this.#riverside.dispose();
    this.#dragons.dispose();
  }
}
