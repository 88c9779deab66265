import { Poisson } from '../common/poisson.ts';
import type { Lattice } from './lattice.ts';
import type { Particles } from './particles.ts';

const DRY = -1;

/** The cells that hold water, and the pressure equation over them: zero in the air, and no flow through walls. */
export class FreeSurface {
  /** By axis: 1 on each face that water may cross. The top is open to the pressure, or water would cling to it. */
  readonly open: readonly Uint8Array[];
  /** The lattice's index of each wet cell. */
  readonly wet: Int32Array;
  count = 0;
  /** By wet cell: what the next `project` is to make flow out of it, over what flows out now. */
  readonly source: Float64Array;

  readonly #lattice: Lattice;
  readonly #poisson: Poisson;
  readonly #numbers: Int32Array;
  readonly #pressure: Float64Array;

  constructor(lattice: Lattice) {
    const { size, cells } = lattice;
    this.#lattice = lattice;
    this.#poisson = new Poisson(size, 3);
    [this.wet, this.#numbers] = [new Int32Array(size), new Int32Array(size)];
    [this.source, this.#pressure] = [new Float64Array(size), new Float64Array(size)];

    this.open = [0, 1, 2].map((axis) => {
      const open = new Uint8Array(size);
      for (let z = Number(axis === 2); z < cells.z; z++)
        for (let y = Number(axis === 1); y < cells.y + Number(axis === 1); y++)
          for (let x = Number(axis === 0); x < cells.x; x++) open[lattice.indexOf(x, y, z)] = 1;
      return open;
    });
  }

  /** Finds the water, and sets the equation up for it. */
  survey({ positions, count }: Particles): void {
    const [lattice, numbers, poisson] = [this.#lattice, this.#numbers.fill(DRY), this.#poisson];
    for (let at = 0; at < 3 * count; at += 3)
      numbers[lattice.indexOf(positions[at] | 0, positions[at + 1] | 0, positions[at + 2] | 0)] = 0;
    this.count = 0;
    for (let index = 0; index < lattice.size; index++)
      if (numbers[index] !== DRY) this.wet[(numbers[index] = this.count++)] = index;

    poisson.clear(this.count);
    for (let cell = 0; cell < this.count; cell++) {
      const index = this.wet[cell];
      // Water that is shut in on all sides would leave the equation singular.
      poisson.ground(cell, 1e-6);
      for (let axis = 0; axis < 3; axis++) {
        const stride = lattice.strides[axis];
        if (this.open[axis][index] && numbers[index - stride] === DRY) poisson.ground(cell, 1);
        if (!this.open[axis][index + stride]) continue;
        if (numbers[index + stride] === DRY) poisson.ground(cell, 1);
        else poisson.link(cell, numbers[index + stride], 1);
      }
    }
    poisson.factor();
  }

  touchesAir(index: number): boolean {
    for (let axis = 0; axis < 3; axis++) {
      const [open, stride] = [this.open[axis], this.#lattice.strides[axis]];
      if (
        (open[index] && this.#numbers[index - stride] === DRY) ||
        (open[index + stride] && this.#numbers[index + stride] === DRY)
      )
        return true;
    }
    return false;
  }

  /** Subtracts from a field on the faces the gradient that gives it `source`. */
  project(field: readonly Float32Array[], tolerance: number): void {
    const pressure = this.#pressure.fill(0, 0, this.count);
    this.#poisson.solve(pressure, this.source, tolerance);

    for (let axis = 0; axis < 3; axis++) {
      const [faces, open, stride] = [field[axis], this.open[axis], this.#lattice.strides[axis]];
      for (let cell = 0; cell < this.count; cell++) {
        const index = this.wet[cell];
        if (open[index]) faces[index] -= pressure[cell];
        if (open[index + stride]) faces[index + stride] += pressure[cell];
      }
    }
  }
}
