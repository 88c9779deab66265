import { type Brick, type BrickPool, ageOf } from './brick-pool.ts';

/** Corners, as bits, that a brick shares with its neighbour at −1, 0 and +1 on one axis. */
const SHARED_ALONG_X = [0x55, 0xff, 0xaa];
const SHARED_ALONG_Y = [0x33, 0xff, 0xcc];
const SHARED_ALONG_Z = [0x0f, 0xff, 0xf0];

/**
 * Age of the smoke at a brick's eight corners, x fastest: that of the youngest brick to touch each. Bricks agree on
 * the corners they share, so whatever depends on age has no seam.
 */
export function cornerAges(pool: BrickPool, brick: Brick, time: number): number[] {
  const own = ageOf(brick, time);
  const ages = [own, own, own, own, own, own, own, own];

  for (let z = 0; z < 3; z++) {
    for (let y = 0; y < 3; y++) {
      for (let x = 0; x < 3; x++) {
        const neighbor = pool.at(brick.x + x - 1, brick.y + y - 1, brick.z + z - 1);
        const age = neighbor ? ageOf(neighbor, time) : own;
        if (age >= own) continue;

        const shared = SHARED_ALONG_X[x] & SHARED_ALONG_Y[y] & SHARED_ALONG_Z[z];
        for (let corner = 0; corner < 8; corner++) {
          if (shared & (1 << corner)) ages[corner] = Math.min(ages[corner], age);
        }
      }
    }
  }
  return ages;
}
