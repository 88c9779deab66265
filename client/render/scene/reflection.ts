import { type BufferGeometry, ClampToEdgeWrapping, type Texture, Vector3 } from 'three';
import { WATER_LEVEL } from '../../../shared/sky/venue.ts';
import { createTexture } from './texture.ts';

const WIDTH = 1024;
const HEIGHT = 64;

/** The audience's eye, mirrored in the river. */
export const MIRRORED_EYE = new Vector3(0, 2 * WATER_LEVEL - 1.6, 0);

/** Rise over run at the panorama's top. */
export const PANORAMA_SLOPE = 0.25;

/** Metres. What is nearer stands on the audience's own bank, and its reflection cannot be seen. */
const NEAREST = 55;

/**
 * What the river reflects, painted once: a panorama of painted geometry from the mirrored eye, premultiplied,
 * and clear where there is sky. Each triangle fills its bounding box, which is all that ripples leave of it.
 */
export function createPanorama(geometries: readonly BufferGeometry[]): Texture {
  const bytes = new Uint8ClampedArray(4 * WIDTH * HEIGHT);
  const nearest = new Float32Array(WIDTH * HEIGHT).fill(Infinity);
  for (const geometry of geometries) paint(bytes, nearest, geometry);

  const panorama = createTexture(bytes, WIDTH, HEIGHT);
  panorama.wrapT = ClampToEdgeWrapping;
  return panorama;
}

function paint(bytes: Uint8ClampedArray, nearest: Float32Array, geometry: BufferGeometry): void {
  const { columns, rows, ranges } = project(geometry.attributes.position.array);
  const colors = geometry.attributes.color.array;
  const indices = geometry.index?.array ?? [];

  for (let index = 0; index < indices.length; index += 3) {
    const a = indices[index];
    const b = indices[index + 1];
    const c = indices[index + 2];
    const left = Math.round(Math.min(columns[a], columns[b], columns[c]));
    const right = Math.round(Math.max(columns[a], columns[b], columns[c]));
    if (ranges[a] < NEAREST || right - left > WIDTH / 8) continue;

    const bottom = Math.max(0, Math.floor(Math.min(rows[a], rows[b], rows[c])));
    const top = Math.min(HEIGHT - 2, Math.max(rows[a], rows[b], rows[c]));
    for (let row = bottom; row < top; row++) {
      for (let texel = row * WIDTH + left; texel < row * WIDTH + right; texel++) {
        if (ranges[a] >= nearest[texel]) continue;
        nearest[texel] = ranges[a];
        bytes[4 * texel] = 255 * colors[3 * a];
        bytes[4 * texel + 1] = 255 * colors[3 * a + 1];
        bytes[4 * texel + 2] = 255 * colors[3 * a + 2];
        bytes[4 * texel + 3] = 255;
      }
    }
  }
}

/** Each vertex's place in the panorama, in texels, and its range over the ground, in metres. */
function project(positions: ArrayLike<number>) {
  const count = positions.length / 3;
  const columns = new Float32Array(count);
  const rows = new Float32Array(count);
  const ranges = new Float32Array(count);

  for (let index = 0; index < count; index++) {
    const x = positions[3 * index];
    const z = positions[3 * index + 2];
    ranges[index] = Math.sqrt(x * x + z * z);
    columns[index] = WIDTH * (0.5 + Math.atan2(x, -z) / (2 * Math.PI));
    rows[index] = (HEIGHT * (positions[3 * index + 1] - MIRRORED_EYE.y)) / (ranges[index] * PANORAMA_SLOPE);
  }
  return { columns, rows, ranges };
}
