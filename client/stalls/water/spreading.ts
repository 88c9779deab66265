import type { Vec3 } from '../../../shared/math/vector.ts';
import type { Particles } from './particles.ts';

/**
 * The correction of particles' positions of Sunouchi 2023, eq. 2.17 and 2.19: each moves away from those within its
 * radius. The particles are first sorted into bins of that radius, in which order they then stay.
 */
export class Spreading {
  readonly #radius: number;
  readonly #bins: readonly [number, number, number];
  readonly #ends: Int32Array;
  readonly #binOf: Int32Array;
  readonly #spare: Float32Array;
  readonly #order: Int32Array;

  /** `radius` is in cells. */
  constructor(cells: Vec3, count: number, radius: number) {
    // A layer of empty bins all round spares the search its bounds.
    const across = (length: number) => Math.ceil(length / radius) + 2;
    this.#radius = radius;
    this.#bins = [across(cells.x), across(cells.y), across(cells.z)];
    this.#ends = new Int32Array(this.#bins[0] * this.#bins[1] * this.#bins[2] + 2);
    [this.#binOf, this.#order] = [new Int32Array(count), new Int32Array(count)];
    this.#spare = new Float32Array(3 * count);
  }

  sort({ positions, velocities, count }: Particles): void {
    const [ends, binOf, order, spare] = [this.#ends.fill(0), this.#binOf, this.#order, this.#spare];
    const [across, up] = this.#bins;
    const scale = 1 / this.#radius;
    for (let particle = 0, at = 0; particle < count; particle++, at += 3) {
      const bin =
        ((positions[at] * scale + 1) | 0) +
        across * (((positions[at + 1] * scale + 1) | 0) + up * ((positions[at + 2] * scale + 1) | 0));
      ends[(binOf[particle] = bin) + 1]++;
    }
    for (let bin = 1; bin < ends.length; bin++) ends[bin] += ends[bin - 1];
    for (let particle = 0; particle < count; particle++) order[ends[binOf[particle]]++] = particle;

    for (const values of [positions, velocities]) {
      spare.set(values);
      for (let place = 0; place < count; place++)
        for (let axis = 0; axis < 3; axis++) values[3 * place + axis] = spare[3 * order[place] + axis];
    }
  }

  /** Call after `sort`. Adds each particle's move to `moves`. `strength` is the paper's γ times Δt. */
  push({ positions, count }: Particles, moves: Float32Array, strength: number): void {
    const [ends, radius] = [this.#ends, this.#radius];
    const [across, up] = this.#bins;
    // Each pair is met once: the rest of this row of bins, and the four rows that come after it.
    const rows = [0, across, across * (up - 1), across * up, across * (up + 1)];
    const reach = radius * radius;

    for (let particle = 0, at = 0; particle < count; particle++, at += 3) {
      const bin = this.#binOf[this.#order[particle]];
      const x = positions[at];
      const y = positions[at + 1];
      const z = positions[at + 2];
      for (let row = 0; row < rows.length; row++) {
        const end = 3 * ends[bin + rows[row] + 1];
        for (let other = row === 0 ? at + 3 : 3 * ends[bin + rows[row] - 2]; other < end; other += 3) {
          const dx = positions[other] - x;
          const dy = positions[other + 1] - y;
          const dz = positions[other + 2] - z;
          const square = dx * dx + dy * dy + dz * dz;
          if (square >= reach || square === 0) continue;

          const share = (strength * radius * (1 - square / reach)) / Math.sqrt(square);
          moves[at] -= share * dx;
          moves[at + 1] -= share * dy;
          moves[at + 2] -= share * dz;
          moves[other] += share * dx;
          moves[other + 1] += share * dy;
          moves[other + 2] += share * dz;
        }
      }
    }
  }
}
