import { Poisson } from '../common/poisson.ts';
import type { Mesh } from './mesh.ts';

/** What the two phases are in each leaf. */
export interface Mixture {
  readonly density: Float64Array;
  /** The share of the pressure jump that has been crossed, from 0 in the gas to 1 in the liquid. */
  readonly crossed: Float64Array;
  /** Surface tension times curvature. It counts only where `crossed` changes. */
  readonly jump: Float64Array;
}

/**
 * Surface tension (CSF, eq. 5), gravity and pressure. All three act on the faces, through one gradient, so that a
 * bubble at rest stays so however light it is (as in Popinet 2009). The pressure is kept less its hydrostatic part,
 * which leaves gravity to act at the interface alone, where the cells are all of one size.
 */
export class Projection {
  readonly #poisson: Poisson;
  /** For each face: its length over the distance across it and the density, and its acceleration by the interface. */
  readonly #weights: Float64Array;
  readonly #pulls: Float64Array;
  readonly #source: Float64Array;
  /** The area that a step may leave unaccounted for in any leaf. */
  readonly #tolerance: number;

  constructor(leaves: number, tolerance: number) {
    this.#poisson = new Poisson(leaves, 8);
    [this.#weights, this.#pulls, this.#source] = Array.from(
      { length: 3 },
      () => new Float64Array(2 * leaves),
    );
    this.#tolerance = tolerance;
  }

  /** `velocity` and `changes` are by axis. The changes are added to. */
  apply(
    mesh: Mesh,
    mixture: Mixture,
    gravity: number,
    velocity: readonly Float64Array[],
    changes: readonly Float64Array[],
    pressure: Float64Array,
    dt: number,
  ): void {
    const { faceCells, faceAxis, size, y } = mesh;
    const { density, crossed, jump } = mixture;
    const poisson = this.#poisson;
    const source = this.#source.fill(0, 0, mesh.leaves);
    poisson.clear(mesh.leaves);

    for (let face = 0, at = 0; face < mesh.faces; face++, at += 4) {
      const low = faceCells[at];
      const otherLow = faceCells[at + 1];
      const high = faceCells[at + 2];
      const otherHigh = faceCells[at + 3];
      const length = Math.max(size[low], size[high]);
      const distance = (size[low] + size[high]) / 2;
      const inertia = (distance * (density[low] + density[high])) / 2;
      const weight = (this.#weights[face] = length / inertia);

      const tension = ((jump[low] + jump[high]) / 2) * (crossed[low] - crossed[high]);
      const buoyancy = ((gravity * (y[low] + y[high])) / 2) * (density[high] - density[low]);
      const pull = (this.#pulls[face] = (tension + buoyancy) / inertia);

      const speeds = velocity[faceAxis[face]];
      const change = changes[faceAxis[face]];
      const before = speeds[low] + change[low] + speeds[otherLow] + change[otherLow];
      const after = speeds[high] + change[high] + speeds[otherHigh] + change[otherHigh];
      const halfFlux =
        (length * ((before * size[high] + after * size[low]) / (4 * distance * dt) + pull)) / 2;
      source[low] -= halfFlux;
      source[otherLow] -= halfFlux;
      source[high] += halfFlux;
      source[otherHigh] += halfFlux;

      if (size[low] === size[high]) {
        poisson.link(low, high, weight);
      } else {
        // The gradient runs from the coarse leaf to the mean of the two fine ones (Losasso, Fedkiw and Osher 2006).
        poisson.link(low, high, weight / 2);
        poisson.link(otherLow, otherHigh, weight / 2);
        if (low === otherLow) poisson.link(high, otherHigh, -weight / 4);
        else poisson.link(low, otherLow, -weight / 4);
      }
    }

    poisson.ground(mesh.leaves - 1, 1 / density[mesh.leaves - 1]);
    poisson.factor();
    poisson.solve(pressure, source, this.#tolerance / dt ** 2);

    // A leaf takes the mean of the accelerations on its two sides. A wall's is zero.
    for (let face = 0, at = 0; face < mesh.faces; face++, at += 4) {
      const low = faceCells[at];
      const otherLow = faceCells[at + 1];
      const high = faceCells[at + 2];
      const otherHigh = faceCells[at + 3];
      const rise = (pressure[high] + pressure[otherHigh] - pressure[low] - pressure[otherLow]) / 2;
      const half =
        (dt * (this.#pulls[face] - (rise * this.#weights[face]) / Math.max(size[low], size[high]))) / 2;
      const change = changes[faceAxis[face]];
      change[low] += half;
      change[high] += half;
      if (otherLow !== low) change[otherLow] += half;
      if (otherHigh !== high) change[otherHigh] += half;
    }
  }
}
