import { type Vec3, cross, dot, normalize, scale, subtract, vec3 } from '../../../shared/math/vector.ts';
import { SUN_DIRECTION } from '../../../shared/sky/sun.ts';
import type { BlobSource } from './blobs.ts';
import { Raster } from './raster.ts';

/** Cells across the sunlight, up it and along it, and their sizes in metres. */
const CELLS = vec3(112, 80, 48);
const WIDTH = 6;
const LENGTH = 14;

/** Cells toward the sun within which smoke does not count. A brick's own taps, or a thread's own depth, stand for it. */
const OWN_REACH = 1.5;

/** Share of its optical depth by which far smoke shades. Most of what it scatters goes on, and light comes in from the sides. */
const SHADING = 0.42;

const depth = new Float32Array(1);

/** How much smoke lies between each part of the sky and the sun, coarsely, so that one shell can shade another. */
export class ShadeVolume {
  /** Its layers lie one above another, the one nearest the sun first. */
  readonly #raster = new Raster(CELLS.x, CELLS.y * CELLS.z, 1);
  readonly #across = vec3();
  readonly #up = vec3();
  readonly #along = vec3();
  /** Cells from its first to the origin of the drifting frame. */
  readonly #offset = vec3(Infinity);

  /** `middle` is in the drifting frame. */
  refresh(sources: readonly BlobSource[], middle: Vec3): void {
    const [across, up, along, offset] = [this.#across, this.#up, this.#along, this.#offset];
    normalize(across, cross(across, vec3(0, 1, 0), SUN_DIRECTION));
    scale(up, cross(vec3(), SUN_DIRECTION, across), 1 / WIDTH);
    scale(across, across, 1 / WIDTH);
    scale(along, SUN_DIRECTION, -1 / LENGTH);
    // Whole cells, so that shadows stay still while the air drifts.
    const whole = vec3(
      Math.round(dot(middle, across)),
      Math.round(dot(middle, up)),
      Math.round(dot(middle, along)),
    );
    subtract(offset, scale(offset, CELLS, 0.5), whole);

    const raster = this.#raster;
    const { values } = raster;
    values.fill(0);
    for (const source of sources) {
      source.forEachBlob((x, y, z, radius, amount) => {
        const column = x * across.x + z * across.z + offset.x;
        const row = x * up.x + y * up.y + z * up.z + offset.y;
        const layer = Math.round(x * along.x + y * along.y + z * along.z + offset.z);
        if (row < 2 || row > CELLS.y - 3) return;
        depth[0] = (SHADING * amount) / (WIDTH * WIDTH);
        const reach = Math.min(2, radius / WIDTH);
        raster.add(column, row + CELLS.y * Math.max(0, layer), reach, reach, depth);
      });
    }

    const plane = CELLS.x * CELLS.y;
    for (let at = plane; at < values.length; at++) values[at] += values[at - plane];
  }

  /** Optical depth toward the sun, from a point of the drifting frame. */
  depthAt(x: number, y: number, z: number): number {
    const [across, up, along, offset] = [this.#across, this.#up, this.#along, this.#offset];
    const column = x * across.x + z * across.z + offset.x;
    const row = x * up.x + y * up.y + z * up.z + offset.y;
    const layer = Math.min(CELLS.z - 1.001, x * along.x + y * along.y + z * along.z + offset.z - OWN_REACH);
    if (!(column >= 0 && column < CELLS.x - 1 && row >= 0 && row < CELLS.y - 1 && layer >= 0)) return 0;

    const at = ((layer | 0) * CELLS.y + (row | 0)) * CELLS.x + (column | 0);
    const near = this.#inLayer(at, column % 1, row % 1);
    return near + (layer % 1) * (this.#inLayer(at + CELLS.x * CELLS.y, column % 1, row % 1) - near);
  }

  #inLayer(at: number, right: number, up: number): number {
    const { values } = this.#raster;
    const low = values[at] + right * (values[at + 1] - values[at]);
    const high = values[at + CELLS.x] + right * (values[at + CELLS.x + 1] - values[at + CELLS.x]);
    return low + up * (high - low);
  }
}
