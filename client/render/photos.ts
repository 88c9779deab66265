import type { Camera, Scene, WebGLRenderer } from 'three';
import type { SkyView } from '../../shared/sky/view.ts';
import { saveFile } from '../base/browser/save-file.ts';
import { DISPLAYS } from './display.ts';
import type { Stage } from './stage.ts';

/** Pixels. A photo is as sharp as this allows, whatever the quality that the device can hold in motion. */
const PHOTO_PIXELS = 3.7e6;

/** Saves a frame as a file, drawn again at a photo's size and quality. */
export class Photos {
  readonly #renderer: WebGLRenderer;
  readonly #stage: Stage;
  #requests: ((isSaved: boolean) => void)[] = [];

  constructor(renderer: WebGLRenderer, stage: Stage) {
    this.#renderer = renderer;
    this.#stage = stage;
  }

  /** Resolves to whether the next frame has been saved. */
  request(): Promise<boolean> {
    return new Promise((resolve) => this.#requests.push(resolve));
  }

  /** Call in each frame, before the stage is prepared for the screen. */
  takeIfRequested(scene: Scene, camera: Camera, sky: SkyView, time: number): void {
    if (this.#requests.length === 0) return;
    const requests = this.#requests.splice(0);

    const renderer = this.#renderer;
    const canvas = renderer.domElement;
    const ratio = renderer.getPixelRatio();
    renderer.setPixelRatio(
      Math.max(ratio, Math.sqrt(PHOTO_PIXELS / (canvas.clientWidth * canvas.clientHeight))),
    );
    this.#stage.prepare(scene, camera, sky, time, DISPLAYS.desktop);
    renderer.render(scene, camera);
    // A lost context gives a black picture.
    const isDrawn = !renderer.getContext().isContextLost();
    canvas.toBlob(
      (photo) => {
        if (photo && isDrawn) save(photo);
        for (const answer of requests) answer(photo !== null && isDrawn);
      },
      'image/jpeg',
      0.93,
    );
    renderer.setPixelRatio(ratio);
  }
}

function save(photo: Blob): void {
  const stamp = new Date().toLocaleString('sv').replace(' ', '-').replaceAll(':', '');
  saveFile(photo, `enryu-${stamp}.jpg`);
}
