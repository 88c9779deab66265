import { type Camera, Group, type Scene, type WebGLRenderer } from 'three';
import type { SkyView } from '../../shared/sky/view.ts';
import { driftAt } from '../../shared/wind/wind.ts';
import { createDragonModels } from '../scene/dragons.ts';
import { createRiverside } from '../scene/riverside.ts';
import { BrickAtlas } from '../slices/brick-atlas.ts';
import { type SliceSettings, SmokeRenderer } from '../slices/smoke-renderer.ts';
import type { SmokeFormat, SmokeUpdate } from '../smoke/bricks/pages.ts';
import { GridOutlines } from './grid-outlines.ts';

/** Everything that is drawn: the riverside, the dragons and their smoke. */
export class Stage {
  readonly root = new Group();
  readonly smoke: SmokeRenderer;
  readonly outlines = new GridOutlines();
  atlas: BrickAtlas | undefined;

  readonly #renderer: WebGLRenderer;
  readonly #riverside = createRiverside();
  readonly #dragons = createDragonModels();
  #format: SmokeFormat | undefined;

  constructor(renderer: WebGLRenderer) {
    this.#renderer = renderer;
    this.smoke = new SmokeRenderer(renderer);
    this.root.add(this.#riverside.root, this.#dragons.root, this.smoke.root, this.outlines.root);
    this.outlines.root.visible = false;
  }

  /** As `BrickAtlas.upload`. An update with a new `format` object replaces all the smoke that was there. */
  showSmoke(format: SmokeFormat, update: SmokeUpdate, share = 1): number {
    if (!this.atlas || format !== this.#format) {
      this.atlas?.dispose();
      this.atlas = new BrickAtlas(format);
      this.#format = format;
    }
    if (share === 1) this.outlines.show(update.grids);
    return this.atlas.upload(this.#renderer, update, share);
  }

  /** Call before each render of the scene that holds `root`. */
  prepare(scene: Scene, camera: Camera, sky: SkyView, time: number, slices: SliceSettings): void {
    this.#riverside.update(sky.wind, time);
    this.#dragons.update(sky, time);

    const drift = driftAt(this.outlines.root.position, sky.wind, time);
    if (this.atlas) this.smoke.draw(scene, camera, this.atlas, drift, slices);
  }

  dispose(): void {
    this.atlas?.dispose();
    this.smoke.dispose();
    this.outlines.dispose();
    this.#riverside.dispose();
    this.#dragons.dispose();
  }
}
