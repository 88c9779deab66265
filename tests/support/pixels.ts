import { PNG } from 'pngjs';
import { PerspectiveCamera, Vector3 } from 'three';
import type { Vec3 } from '../../shared/math/vector.ts';

/** Where the picture of one eye lies in a screenshot, and how that eye looks at the scene. */
export interface EyeView {
  readonly position: Vec3;
  readonly pitch: number;
  /** Vertical, in degrees. */
  readonly field: number;
  /** Shares of the screenshot's width. */
  readonly left: number;
  readonly width: number;
}

export const isGreen = ([red, green, blue]) => green > red + 60 && green > blue + 10;

export function readPicture(png: Buffer) {
  const { width, height, data } = PNG.sync.read(png);

  function at(x: number, y: number) {
    const first = 4 * (y * width + x);
    return [data[first], data[first + 1], data[first + 2]];
  }

  /** The pixels of a rectangle, with their places, for which `wanted` holds. */
  function find(wanted, { left = 0, right = width, top = 0, bottom = height } = {}) {
    const found: { x: number; y: number }[] = [];
    for (let y = top; y < bottom; y++) {
      for (let x = left; x < right; x++) if (wanted(at(x, y))) found.push({ x, y });
    }
    return found;
  }

  function project(point: Vec3, eye: EyeView) {
    const camera = new PerspectiveCamera(eye.field, (eye.width * width) / height);
    camera.position.copy(eye.position);
    camera.rotation.x = eye.pitch;
    camera.updateMatrixWorld();
    const { x, y } = new Vector3().copy(point).project(camera);
    return { x: width * (eye.left + (eye.width * (x + 1)) / 2), y: (height * (1 - y)) / 2 };
  }
  return { width, height, at, find, project };
}
