import type { Vec3 } from '../../../shared/math/vector.ts';

/** Particles in a cell of water at rest: two along each side. */
export const PER_CELL = 8;

/** Cells that a particle keeps from a wall. */
export const MARGIN = 0.02;

/** The water's particles. Lengths are in cells from the tank's low corner, and speeds in cells a second. */
export class Particles {
  readonly count: number;
  /** x, y and z in turn. */
  readonly positions: Float32Array;
  readonly velocities: Float32Array;

  /** A block of water at rest in the low corner, this many cells each way. */
  constructor(block: Vec3) {
    this.count = PER_CELL * block.x * block.y * block.z;
    this.positions = new Float32Array(3 * this.count);
    this.velocities = new Float32Array(3 * this.count);
    let at = 0;
    for (let z = 0.25; z < block.z; z += 0.5)
      for (let y = 0.25; y < block.y; y += 0.5)
        for (let x = 0.25; x < block.x; x += 0.5, at += 3) this.positions.set([x, y, z], at);
  }
}
