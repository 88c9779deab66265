import { type Camera, Group, type Scene, Vector3, type WebGLRenderer } from 'three';
import { type Sun, USUAL_SUN, placeSun } from '../../shared/sky/sun.ts';
import type { SkyView } from '../../shared/sky/view.ts';
import { driftAt } from '../../shared/wind/wind.ts';
import { Crowd, type Gathering } from '../crowd/crowd.ts';
import { type FlightModels, createFlightModels } from '../scene/flight-models.ts';
import { Labels } from '../scene/labels.ts';
import { tagFlights } from '../scene/name-tags.ts';
import { takeSun } from '../scene/palette.ts';
import { type Riverside, createRiverside } from '../scene/riverside.ts';
import { BrickAtlas } from '../slices/brick-atlas.ts';
import { type SliceSettings, SmokeRenderer } from '../slices/smoke-renderer.ts';
import type { SmokeFormat, SmokeUpdate } from '../smoke/bricks/pages.ts';
import { GridOutlines } from './grid-outlines.ts';

export interface Comfort {
  readonly lessMotion: boolean;
  readonly fewerFlashes: boolean;
}

const eye = new Vector3();

/** Everything that is drawn: the riverside, its guests, what flies over it, and the smoke. */
export class Stage {
  readonly root = new Group();
  smoke!: SmokeRenderer;
  /** The sun that it is lit by. It is the same object until that moves. */
  sun = USUAL_SUN;
  readonly outlines = new GridOutlines();
  atlas: BrickAtlas | undefined;
  comfort: Comfort = { lessMotion: false, fewerFlashes: false };
  gathering: Gathering | undefined;

  readonly #renderer: WebGLRenderer;
  #riverside!: Riverside;
  #flights!: FlightModels;
  #crowd!: Crowd;
  readonly #labels: Labels;
  #format: SmokeFormat | undefined;

  constructor(renderer: WebGLRenderer, sun = USUAL_SUN) {
    this.#renderer = renderer;
    this.#labels = new Labels(renderer);
    this.root.add(this.#labels.mesh, this.outlines.root);
    this.outlines.root.visible = false;
    this.#paint(sun);
  }

  /** Light is painted in, so a sun that has moved costs a few tenths of a second. */
  showSun(sun: Sun): void {
    if (sun.bearing === this.sun.bearing && sun.elevation === this.sun.elevation) return;
    this.#disposeLit();
    this.#paint(sun);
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
    this.#riverside.update(sky.wind, time, this.comfort.lessMotion);
    this.#flights.update(sky, time, this.comfort.fewerFlashes);
    this.#labels.clear();
    tagFlights(this.#labels, sky, time);
    if (this.gathering)
      this.#crowd.update(
        this.gathering,
        camera.getWorldPosition(eye),
        this.#labels,
        this.comfort.lessMotion ? 0 : time,
      );

    const drift = driftAt(this.outlines.root.position, sky.wind, time);
    if (this.atlas) this.smoke.draw(scene, camera, this.atlas, drift, slices);
  }

  dispose(): void {
    this.atlas?.dispose();
    this.outlines.dispose();
    this.#labels.dispose();
    this.#disposeLit();
  }

  #paint(sun: Sun): void {
    placeSun((this.sun = sun));
    takeSun();
    this.smoke = new SmokeRenderer(this.#renderer);
    this.#riverside = createRiverside();
    this.#flights = createFlightModels();
    this.#crowd = new Crowd();
    this.root.add(this.#crowd.root, this.#riverside.root, this.#flights.root, this.smoke.root);
  }

  #disposeLit(): void {
    for (const part of [this.smoke, this.#riverside, this.#flights, this.#crowd]) {
      part.root.removeFromParent();
      part.dispose();
    }
  }
}
