import type { Brick, BrickPool } from '../bricks/brick-pool.ts';
import { BRICK, PACKED, PADDED, ROW_BRICKS, ROW_WIDTH } from '../bricks/pages.ts';
import { type LightTap, THINNEST, lightTaps, shade, thickestFor } from '../lighting.ts';

const CELLS = BRICK ** 3;

function cellIndex(x: number, y: number, z: number): number {
  return ((z & (BRICK - 1)) * BRICK + (y & (BRICK - 1))) * BRICK + (x & (BRICK - 1));
}

/** The passes emit, light and pack of shaders/density/, on the CPU. */
export class BrickPainter {
  readonly #pool: BrickPool;
  readonly #cellSize: number;
  readonly #taps: readonly LightTap[];
  readonly #cells: Float32Array;
  readonly #lit: Uint32Array;
  readonly #smoky = new Uint16Array(CELLS);
  readonly #sunDepths = new Float32Array(CELLS);
  readonly #skyDepths = new Float32Array(CELLS);
  readonly #nearSlots = new Int32Array(8);

  constructor(pool: BrickPool, cellSize: number) {
    this.#pool = pool;
    this.#cellSize = cellSize;
    this.#taps = lightTaps(cellSize);
    this.#cells = new Float32Array(4 * CELLS * pool.capacity);
    this.#lit = new Uint32Array(CELLS * pool.capacity);
  }

  /** Replaces a brick's smoke with the sum of its puffs. */
  fill(brick: Brick): void {
    const cells = this.#cells;
    const base = brick.slot * CELLS;
    cells.fill(0, 4 * base, 4 * (base + CELLS));

    for (const { center, radius, peak, albedo } of brick.puffs) {
      const reach = radius / this.#cellSize;
      const middleX = center.x / this.#cellSize - brick.x * BRICK - 0.5;
      const middleY = center.y / this.#cellSize - brick.y * BRICK - 0.5;
      const middleZ = center.z / this.#cellSize - brick.z * BRICK - 0.5;

      for (let z = firstCell(middleZ, reach); z <= lastCell(middleZ, reach); z++) {
        for (let y = firstCell(middleY, reach); y <= lastCell(middleY, reach); y++) {
          const onRow = 1 - ((y - middleY) ** 2 + (z - middleZ) ** 2) / reach ** 2;
          const across = reach * Math.sqrt(Math.max(0, onRow));

          for (let x = firstCell(middleX, across); x <= lastCell(middleX, across); x++) {
            const density = peak * Math.max(0, onRow - ((x - middleX) / reach) ** 2) ** 2;
            const at = 4 * (base + cellIndex(x, y, z));
            cells[at] += density * albedo[0];
            cells[at + 1] += density * albedo[1];
            cells[at + 2] += density * albedo[2];
            cells[at + 3] += density;
          }
        }
      }
    }
  }

  light(brick: Brick): void {
    const cells = this.#cells;
    const base = brick.slot * CELLS;
    this.#lit.fill(0, base, base + CELLS);

    let count = 0;
    for (let cell = 0; cell < CELLS; cell++) {
      if (cells[4 * (base + cell) + 3] > THINNEST) this.#smoky[count++] = cell;
    }
    if (count === 0) return;

    this.#sunDepths.fill(0);
    this.#skyDepths.fill(0);
    for (const tap of this.#taps) this.#addShade(brick, tap, count);

    const thickest = thickestFor(this.#cellSize);
    for (let index = 0; index < count; index++) {
      const cell = base + this.#smoky[index];
      this.#lit[cell] = shade(cells, 4 * cell, this.#sunDepths[index], this.#skyDepths[index], thickest);
    }
  }

  /** Writes a brick, with its apron, to its place among the rows. Gives its occupancy. */
  pack(brick: Brick, texels: Uint8Array, place: number): number {
    const words = new Uint32Array(texels.buffer);
    const first = Math.floor(place / ROW_BRICKS) * ROW_WIDTH * PACKED ** 2 + (place % ROW_BRICKS) * PACKED;
    let occupancy = 0;

    for (let z = -1; z <= BRICK; z++) {
      for (let y = -1; y <= BRICK; y++) {
        const row = first + (z * PACKED + y) * ROW_WIDTH;
        let owner: Brick | undefined;

        for (let x = -1; x <= BRICK; x++) {
          if (x <= 0 || x === BRICK)
            owner = this.#pool.at(brick.x + (x >> 3), brick.y + (y >> 3), brick.z + (z >> 3));
          const color = owner ? this.#lit[owner.slot * CELLS + cellIndex(x, y, z)] : 0;
          if (Math.min(x, y, z) >= 0) words[row + x] = color;
          if (color !== 0)
            occupancy |= (1 << (x + 1)) | (1 << (PADDED + y + 1)) | (1 << (2 * PADDED + z + 1));
        }
      }
    }
    return occupancy;
  }

  /** A brick, moved by a tap's offset, lies across eight others. */
  #addShade(brick: Brick, { offset, lengths }: LightTap, count: number): void {
    const near = this.#nearSlots;
    for (let corner = 0; corner < 8; corner++) {
      const x = brick.x + (offset.x >> 3) + (corner & 1);
      const y = brick.y + (offset.y >> 3) + ((corner >> 1) & 1);
      near[corner] = this.#pool.at(x, y, brick.z + (offset.z >> 3) + (corner >> 2))?.slot ?? -1;
    }

    for (let index = 0; index < count; index++) {
      const cell = this.#smoky[index];
      const x = (cell & 7) + (offset.x & 7);
      const y = ((cell >> 3) & 7) + (offset.y & 7);
      const z = (cell >> 6) + (offset.z & 7);
      const slot = near[(x >> 3) | ((y >> 3) << 1) | ((z >> 3) << 2)];
      if (slot < 0) continue;

      const density = this.#cells[4 * (slot * CELLS + cellIndex(x, y, z)) + 3];
      this.#sunDepths[index] += lengths[0] * density;
      this.#skyDepths[index] += lengths[1] * density;
    }
  }
}

function firstCell(middle: number, reach: number): number {
  return Math.max(0, Math.ceil(middle - reach));
}

function lastCell(middle: number, reach: number): number {
  return Math.min(BRICK - 1, Math.floor(middle + reach));
}
