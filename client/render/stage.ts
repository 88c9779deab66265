import { type Camera, Group, MathUtils, type Scene, Vector3, type WebGLRenderer } from 'three';
import { copy, vec3 } from '../../shared/math/vector.ts';
import { type Sun, USUAL_SUN, placeSun } from '../../shared/sky/sun.ts';
import type { SkyView } from '../../shared/sky/view.ts';
import { driftAt } from '../../shared/wind/wind.ts';
import type { SmokeFormat, SmokeUpdate } from '../smoke/output/pages.ts';
import { Crowd, type Audience } from './crowd/crowd.ts';
import type { Display } from './display.ts';
import { FIRST_VIEW } from './first-view.ts';
import { Flags } from './flags/flags.ts';
import { GridOutlines } from './grid-outlines.ts';
import { Backdrop } from './scene/backdrop.ts';
import type { BannerPrints } from './scene/banner-print.ts';
import { type FlightModels, createFlightModels } from './scene/flight-models.ts';
import { Labels } from './scene/labels.ts';
import { tagFlights } from './scene/name-tags.ts';
import type { Paint } from './scene/paint.ts';
import { takeSun } from './scene/palette.ts';
import { Repainter } from './scene/repainter.ts';
import { type Riverside, createRiverside } from './scene/riverside.ts';
import { BrickAtlas } from './slices/brick-atlas.ts';
import { SmokeRenderer } from './slices/smoke-renderer.ts';

export interface Comfort {
  readonly lessMotion: boolean;
  readonly fewerFlashes: boolean;
}

const eye = new Vector3();

/** Everything that is drawn: the riverside, its guests, what flies over it, and the smoke. */
export class Stage {
  readonly root = new Group();
  readonly smoke: SmokeRenderer;
  /** Where it was last seen from, and the sun that lights it. */
  readonly viewing = { eye: copy(vec3(), FIRST_VIEW.eye), zoom: 1, sun: USUAL_SUN };
  readonly outlines = new GridOutlines();
  atlas: BrickAtlas | undefined;
  comfort: Comfort = { lessMotion: false, fewerFlashes: false };
  audience: Audience | undefined;

  readonly #renderer: WebGLRenderer;
  readonly #riverside: Riverside;
  readonly #backdrop: Backdrop;
  readonly #flights: FlightModels;
  readonly #crowd: Crowd;
  readonly #repainter = new Repainter((sun, paint) => this.#takeSun(sun, paint));
  readonly #labels: Labels;
  readonly #flags: Flags;
  #format: SmokeFormat | undefined;

  constructor(renderer: WebGLRenderer, sun = USUAL_SUN) {
    this.#renderer = renderer;
    placeSun((this.viewing.sun = sun));
    takeSun();
    this.smoke = new SmokeRenderer(renderer);
    this.#riverside = createRiverside();
    this.#backdrop = new Backdrop(renderer, this.#riverside);
    this.#flights = createFlightModels();
    this.#crowd = new Crowd();
    this.#labels = new Labels(renderer);
    this.#flags = new Flags(renderer);
    this.root.add(
      this.#flags.mesh,
      this.#labels.mesh,
      this.outlines.root,
      this.#crowd.root,
      this.#riverside.root,
      this.#backdrop.mesh,
      this.#flights.root,
      this.smoke.root,
    );
    this.outlines.root.visible = false;
  }

  /** Light is painted into the scenery. A worker paints it again, and all takes the new sun when that is done. */
  showSun(sun: Sun): Promise<void> | undefined {
    return this.#repainter.want(sun, this.viewing.sun);
  }

  showPrints(prints: BannerPrints | undefined): void {
    this.#riverside.showPrints(prints);
  }

  /** As `BrickAtlas.upload`. An update with a new `format` object replaces all the smoke that was there. */
  showSmoke(format: SmokeFormat, update: SmokeUpdate, share = 1): number {
    if (!this.atlas || format !== this.#format) {
      this.atlas?.dispose();
      this.atlas = new BrickAtlas(format);
      this.#format = format;
    }
    if (share === 1) this.outlines.show(update.grids);
    const ofMaps = share === 1 ? this.#riverside.smoke.show(update) : 0;
    return ofMaps + this.atlas.upload(this.#renderer, update, share);
  }

  /** Call before each render of the scene that holds `root`. */
  prepare(scene: Scene, camera: Camera, sky: SkyView, time: number, display: Display): void {
    this.lookFrom(camera);
    this.#riverside.update(sky.wind, time, this.comfort.lessMotion);
    this.#riverside.showDetail(display.sceneryDetail);
    const isKept = display.keepsScenery && !this.#renderer.xr.isPresenting && !('isArrayCamera' in camera);
    this.#backdrop.update(isKept ? camera : undefined, performance.now(), display.settling);
    this.#flights.update(sky, time, this.comfort.fewerFlashes);
    this.#flags.update(sky, time, this.comfort.lessMotion);
    this.#labels.clear();
    tagFlights(this.#labels, sky, time, eye);
    if (this.audience)
      this.#crowd.update(this.audience, eye, this.#labels, this.comfort.lessMotion ? 0 : time);

    const drift = driftAt(this.outlines.root.position, sky.wind, time);
    if (this.atlas) this.smoke.draw(scene, camera, this.atlas, drift, display.slices, time);
  }

  /** Call when the WebGL context is lost. Once it is back three uploads what it has in memory, but this was only on the GPU. */
  forgetGpuContents(): void {
    this.atlas?.dispose();
    this.atlas = undefined;
    this.smoke.root.visible = false;
    this.smoke.target.dispose();
    this.#labels.forget();
    this.#flags.forget();
    this.#riverside.freePrints();
    this.#backdrop.free();
  }

  dispose(): void {
    this.atlas?.dispose();
    this.outlines.dispose();
    this.#labels.dispose();
    this.#flags.dispose();
    this.#repainter.dispose();
    for (const part of [this.smoke, this.#backdrop, this.#riverside, this.#flights, this.#crowd])
      part.dispose();
  }

  /** A wider view than the first gets no coarser smoke, since its guest may zoom in again. */
  lookFrom(camera: Camera): void {
    copy(this.viewing.eye, camera.getWorldPosition(eye));
    this.viewing.zoom = Math.max(
      1,
      camera.projectionMatrix.elements[5] * Math.tan(MathUtils.degToRad(FIRST_VIEW.field / 2)),
    );
  }

  #takeSun(sun: Sun, paint?: Paint): void {
    placeSun((this.viewing.sun = sun));
    takeSun();
    if (paint) this.#riverside.repaint(paint);
    this.#backdrop.outdate();
  }
}
