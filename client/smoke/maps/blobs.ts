import type { Brick, BrickPool } from '../bricks/brick-pool.ts';
import { BRICK, PACKED, ROW_BRICKS, ROW_WIDTH } from '../output/pages.ts';
import { thickestFor, thinnestFor } from '../physics/lighting.ts';

/** A lump of smoke in the drifting frame: metres, square metres of extinction, and its colour as shown, red lowest. */
export type BlobVisitor = (
  x: number,
  y: number,
  z: number,
  radius: number,
  amount: number,
  color: number,
) => void;

/** Smoke as a few thousand lumps, which is enough for its shadows and its reflection. */
export interface BlobSource {
  forEachBlob(visit: BlobVisitor): void;
}

const OCTANTS = 8;
const HALF = BRICK / 2;

/** A blob for each eighth of each brick, from the texels that the renderer gets. */
export class BrickBlobs implements BlobSource {
  readonly #pool: BrickPool;
  readonly #measured: (Brick | undefined)[];
  readonly #amounts: Float32Array;
  readonly #colors: Uint32Array;

  constructor(pool: BrickPool) {
    this.#pool = pool;
    this.#measured = Array.from({ length: pool.capacity }, () => undefined);
    this.#amounts = new Float32Array(OCTANTS * pool.capacity);
    this.#colors = new Uint32Array(OCTANTS * pool.capacity);
  }

  /** Reads every other texel along each axis. `texels` and `place` are as in `SmokeUpdate`. */
  measure(brick: Brick, texels: Uint32Array, place: number): void {
    const cellSize = this.#pool.cellSizeAt(brick.level);
    const [thinnest, thickest] = [thinnestFor(cellSize), thickestFor(cellSize) / 255 ** 2];
    const first = Math.floor(place / ROW_BRICKS) * ROW_WIDTH * PACKED ** 2 + (place % ROW_BRICKS) * PACKED;
    this.#measured[brick.slot] = brick;

    for (let octant = 0; octant < OCTANTS; octant++) {
      const corner = first + HALF * offsetOf(octant);
      let [density, red, green, blue, alphas] = [0, 0, 0, 0, 0];
      for (let sample = 0; sample < OCTANTS; sample++) {
        const texel = texels[corner + offsetOf(7) + 2 * offsetOf(sample)];
        const alpha = texel >>> 24;
        if (alpha === 0) continue;
        density += thinnest + thickest * alpha * alpha;
        red += texel & 255;
        green += (texel >> 8) & 255;
        blue += (texel >> 16) & 255;
        alphas += alpha / 255;
      }
      const at = OCTANTS * brick.slot + octant;
      this.#amounts[at] = density * (2 * cellSize) ** 3;
      this.#colors[at] = (red / alphas) | ((green / alphas) << 8) | ((blue / alphas) << 16);
    }
  }

  /** Square metres of extinction that a brick showed at its last step. */
  amountIn(brick: Brick): number {
    if (this.#measured[brick.slot] !== brick) return 0;
    return this.#amounts
      .subarray(OCTANTS * brick.slot, OCTANTS * (brick.slot + 1))
      .reduce((sum, part) => sum + part);
  }

  forEachBlob(visit: BlobVisitor): void {
    for (const brick of this.#pool.all()) {
      if (this.#measured[brick.slot] !== brick) continue;
      const side = HALF * this.#pool.cellSizeAt(brick.level);

      for (let octant = 0; octant < OCTANTS; octant++) {
        const at = OCTANTS * brick.slot + octant;
        if (this.#amounts[at] === 0) continue;
        const x = side * (2 * brick.x + (octant & 1) + 0.5);
        const y = side * (2 * brick.y + ((octant >> 1) & 1) + 0.5);
        const z = side * (2 * brick.z + (octant >> 2) + 0.5);
        visit(x, y, z, side, this.#amounts[at], this.#colors[at]);
      }
    }
  }
}

/** Texels from a corner of a cube of side 1 to the corner with these three bits. */
function offsetOf(corner: number): number {
  return (corner & 1) + ROW_WIDTH * (((corner >> 1) & 1) + PACKED * (corner >> 2));
}
