import { type Brick, type BrickPool, ageOf } from './brick-pool.ts';
import { handoverRate } from './handover.ts';

/** Corners, as bits, that a brick shares with its neighbour at −1, 0 and +1 on one axis. */
const SHARED_ALONG_X = [0x55, 0xff, 0xaa];
const SHARED_ALONG_Y = [0x33, 0xff, 0xcc];
const SHARED_ALONG_Z = [0x0f, 0xff, 0xf0];

/** Values at a brick's eight corners, x fastest. */
export interface Corners {
  readonly ages: number[];
  /** As `handoverRate`. */
  readonly rates: number[];
}

/**
 * At each corner, the least of the bricks that touch it. Bricks of a level agree on the corners that they share,
 * so whatever depends on these has no seam.
 */
export function cornersOf(pool: BrickPool, brick: Brick, time: number): Corners {
  const ages = Array<number>(8).fill(Infinity);
  const rates = Array<number>(8).fill(Infinity);

  for (let z = 0; z < 3; z++) {
    for (let y = 0; y < 3; y++) {
      for (let x = 0; x < 3; x++) {
        const neighbor = pool.at(brick.x + x - 1, brick.y + y - 1, brick.z + z - 1, brick.level);
        if (!neighbor) continue;

        const [age, rate] = [ageOf(neighbor, time), handoverRate(neighbor, time)];
        const shared = SHARED_ALONG_X[x] & SHARED_ALONG_Y[y] & SHARED_ALONG_Z[z];
        for (let corner = 0; corner < 8; corner++) {
          if ((shared & (1 << corner)) === 0) continue;
          ages[corner] = Math.min(ages[corner], age);
          rates[corner] = Math.min(rates[corner], rate);
        }
      }
    }
  }
  return { ages, rates };
}
