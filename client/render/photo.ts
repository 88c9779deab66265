import type { WebGLRenderer } from 'three';
import { saveFile } from '../base/browser/save-file.ts';

/** Pixels. A photo is as sharp as this allows, whatever the quality that the device can hold in motion. */
const PHOTO_PIXELS = 3.7e6;

/** Has `draw` render one frame at a photo's size, and saves it. */
export function takePhoto(renderer: WebGLRenderer, draw: () => void): void {
  const canvas = renderer.domElement;
  const ratio = renderer.getPixelRatio();
  renderer.setPixelRatio(
    Math.max(ratio, Math.sqrt(PHOTO_PIXELS / (canvas.clientWidth * canvas.clientHeight))),
  );
  draw();
  canvas.toBlob((photo) => photo && save(photo), 'image/jpeg', 0.93);
  renderer.setPixelRatio(ratio);
}

function save(photo: Blob): void {
  const stamp = new Date().toLocaleString('sv').replace(' ', '-').replaceAll(':', '');
  saveFile(photo, `enryu-${stamp}.jpg`);
}
