import { type Vec3, vec3 } from '../../../shared/math/vector.ts';
import { FINENESS, THRESHOLD } from './constants.ts';
import { Lattice } from './lattice.ts';
import { PER_CELL, type Particles } from './particles.ts';

/** Points along a sample's box at which it is tried, where the surface passes through. */
const PROBES = 3;

/**
 * The water as it is drawn and measured: the particles' density on a finer grid, smoothed, and read between its
 * samples by trilinear interpolation (Sunouchi 2023, sections 3.4 and 4.3).
 */
export class Surface {
  readonly lattice: Lattice;
  /** 1 in water at rest. The layer beyond the walls repeats the one inside. */
  readonly density: Float32Array;
  readonly #point = new Float32Array(3);

  constructor(cells: Vec3) {
    this.lattice = new Lattice(vec3(FINENESS * cells.x, FINENESS * cells.y, FINENESS * cells.z));
    this.density = new Float32Array(this.lattice.size);
  }

  build({ positions, count }: Particles): void {
    const { lattice, density } = this;
    const point = this.#point;
    density.fill(0);
    for (let at = 0; at < 3 * count; at += 3) {
      for (let axis = 0; axis < 3; axis++) point[axis] = FINENESS * positions[at + axis];
      lattice.locate(point, 0, -1);
      lattice.add(density, FINENESS ** 3 / PER_CELL);
    }
    lattice.fold(density);
    lattice.smooth(density);
  }

  /** At a point in cells of the flow. */
  densityAt(x: number, y: number, z: number): number {
    const point = this.#point;
    point[0] = FINENESS * x;
    point[1] = FINENESS * y;
    point[2] = FINENESS * z;
    this.lattice.locate(point, 0, -1);
    return this.lattice.read(this.density);
  }

  /** Inside the surface, in cells of the flow. */
  volume(threshold = THRESHOLD): number {
    const { lattice, density } = this;
    const [, up, deep] = lattice.strides;
    const { cells } = lattice;
    const corners = [0, 1, up, up + 1, deep, deep + 1, deep + up, deep + up + 1];
    let boxes = 0;

    // A box lies between eight samples. One at a wall is half outside the tank.
    for (let z = -1; z < cells.z; z++) {
      for (let y = -1; y < cells.y; y++) {
        for (let x = -1; x < cells.x; x++) {
          const index = lattice.indexOf(x, y, z);
          let inside = 0;
          for (let corner = 0; corner < 8; corner++)
            if (density[index + corners[corner]] > threshold) inside++;
          if (inside === 0) continue;
          const share = shareInTank(x, cells.x) * shareInTank(y, cells.y) * shareInTank(z, cells.z);
          boxes += share * (inside === 8 ? 1 : this.#probe(x, y, z, threshold));
        }
      }
    }
    return boxes / FINENESS ** 3;
  }

  #probe(x: number, y: number, z: number, threshold: number): number {
    let inside = 0;
    for (let c = 0.5; c < PROBES; c++) {
      for (let b = 0.5; b < PROBES; b++) {
        for (let a = 0.5; a < PROBES; a++) {
          const density = this.densityAt(
            (x + 0.5 + a / PROBES) / FINENESS,
            (y + 0.5 + b / PROBES) / FINENESS,
            (z + 0.5 + c / PROBES) / FINENESS,
          );
          if (density > threshold) inside++;
        }
      }
    }
    return inside / PROBES ** 3;
  }
}

const shareInTank = (box: number, samples: number) => (box < 0 || box === samples - 1 ? 0.5 : 1);
