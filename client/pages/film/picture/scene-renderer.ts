import { Scene, WebGLRenderer } from 'three';
import type { Sun } from '../../../../shared/sky/sun.ts';
import { DISPLAYS, type Display } from '../../../render/display.ts';
import type { BannerPrints } from '../../../render/scene/banner-print.ts';
import { Stage } from '../../../render/stage.ts';
import { FilmError } from '../plan/film-error.ts';
import type { Settings } from '../plan/settings.ts';
import type { Moment } from '../plan/timeline.ts';
import type { FilmCamera } from './film-camera.ts';
import { SteppedSmoke } from './stepped-smoke.ts';

type Look = Pick<Settings, 'size' | 'quality'>;

/** A video has time for this many times the smoke fragments of a live frame of its size. */
const MORE_FRAGMENTS = 2;

/** As the tier is drawn live, but with nothing that depends on how fast frames come. */
function displayFor({ size, quality }: Look): Display {
  const display = DISPLAYS[quality];
  const fragments =
    MORE_FRAGMENTS * display.slices.fragments * Math.max(1, (size.width * size.height) / display.pixels);
  return {
    ...display,
    settling: 0,
    slices: { ...display.slices, resolution: 1, fragments, keepsPicture: false },
  };
}

/** The stage and its smoke, on a WebGL context and a WebGPU device of their own. After a failure it is thrown away. */
export class SceneRenderer {
  readonly smoke: SteppedSmoke;
  readonly #renderer: WebGLRenderer;
  readonly #stage: Stage;
  readonly #scene = new Scene();
  readonly #displays: { readonly still: Display; readonly moving: Display };

  constructor(look: Look, sun: Sun, prints: BannerPrints | undefined) {
    const { width, height } = look.size;
    const display = displayFor(look);
    // Scenery that is kept has been multisampled already.
    this.#renderer = new WebGLRenderer({
      antialias: !display.keepsScenery,
      powerPreference: 'high-performance',
    });
    this.#renderer.setSize(width, height, false);
    const gl = this.#renderer.getContext();
    if (!gl.isContextLost() && (gl.drawingBufferWidth < width || gl.drawingBufferHeight < height)) {
      this.#renderer.forceContextLoss();
      throw new FilmError('tooLarge');
    }

    this.#displays = { still: display, moving: { ...display, keepsScenery: false } };
    this.#stage = new Stage(this.#renderer, sun);
    this.#stage.showPrints(prints);
    this.#scene.add(this.#stage.root);
    this.smoke = new SteppedSmoke(this.#stage, look.quality);
  }

  /** Rejects if either GPU context has been lost. */
  async draw(onto: CanvasRenderingContext2D, { camera, isClose }: FilmCamera, moment: Moment): Promise<void> {
    const stage = this.#stage;
    await stage.showSun(moment.staging.sun);
    stage.lookFrom(camera);
    await this.smoke.advance(moment);

    stage.prepare(
      this.#scene,
      camera,
      moment.sky,
      moment.time,
      isClose ? this.#displays.moving : this.#displays.still,
    );
    this.#renderer.render(this.#scene, camera);
    onto.drawImage(this.#renderer.domElement, 0, 0);
    if (this.#renderer.getContext().isContextLost()) throw new Error('The WebGL context was lost.');
  }

  dispose(): void {
    this.smoke.dispose();
    this.#stage.dispose();
    this.#renderer.dispose();
    if (!this.#renderer.getContext().isContextLost()) this.#renderer.forceContextLoss();
  }
}
