import type { Vec3 } from '../../../shared/math/vector.ts';

/**
 * Samples of the tank's cells, with one layer more all round. Cell (0, 0, 0) is at `origin`. A component of the
 * velocity is kept with the cell whose low face it is on.
 */
export class Lattice {
  readonly cells: Vec3;
  readonly strides: readonly [number, number, number];
  readonly origin: number;
  readonly size: number;
  /** A wall across at a whole `x`, from `lift` upward. No point reaches the samples on its other side. */
  gate: { readonly x: number; readonly lift: number } | undefined;

  /** Set by `locate`: the lowest of the eight samples around a point, and how far the point is toward the others. */
  #index = 0;
  #x = 0;
  #y = 0;
  #z = 0;

  constructor(cells: Vec3) {
    this.cells = cells;
    this.strides = [1, cells.x + 2, (cells.x + 2) * (cells.y + 2)];
    this.origin = 1 + this.strides[1] + this.strides[2];
    this.size = this.strides[2] * (cells.z + 2);
  }

  indexOf(x: number, y: number, z: number): number {
    return this.origin + x + y * this.strides[1] + z * this.strides[2];
  }

  /** Chooses the point for `read` and `add`, among the faces across `axis`, or with −1 among the centres. */
  locate(positions: Float32Array, at: number, axis: number): void {
    const { gate } = this;
    let x = positions[at] + (axis === 0 ? 1 : 0.5);
    if (gate && axis !== 0 && (x | 0) === gate.x && positions[at + 1] > gate.lift) x = Math.round(x);
    const y = positions[at + 1] + (axis === 1 ? 1 : 0.5);
    const z = positions[at + 2] + (axis === 2 ? 1 : 0.5);
    this.#index = (x | 0) + (y | 0) * this.strides[1] + (z | 0) * this.strides[2];
    this.#x = x - (x | 0);
    this.#y = y - (y | 0);
    this.#z = z - (z | 0);
  }

  read(field: Float32Array): number {
    const x = this.#x;
    const a = this.#index;
    const b = a + this.strides[1];
    const c = a + this.strides[2];
    const d = b + this.strides[2];
    const nearLow = field[a] + x * (field[a + 1] - field[a]);
    const farLow = field[c] + x * (field[c + 1] - field[c]);
    const near = nearLow + this.#y * (field[b] + x * (field[b + 1] - field[b]) - nearLow);
    const far = farLow + this.#y * (field[d] + x * (field[d + 1] - field[d]) - farLow);
    return near + this.#z * (far - near);
  }

  add(field: Float32Array, amount: number): void {
    for (let corner = 0; corner < 4; corner++) {
      const at = this.#index + (corner & 1) * this.strides[1] + (corner >> 1) * this.strides[2];
      const share = amount * (corner & 1 ? this.#y : 1 - this.#y) * (corner >> 1 ? this.#z : 1 - this.#z);
      field[at] += share * (1 - this.#x);
      field[at + 1] += share * this.#x;
    }
  }

  /** Adds what fell beyond the walls to the samples inside, as the water's mirror image would. Not along `but`. */
  fold(field: Float32Array, but = -1): void {
    this.#alongWalls(but, (outer, inner) => (field[inner] += field[outer]));
  }

  /** Copies the samples beside the walls to those beyond, so that the water slips. Not along `but`. */
  extend(field: Float32Array, but = -1): void {
    this.#alongWalls(but, (outer, inner) => (field[outer] = field[inner]));
  }

  /** Blurs by ¼, ½, ¼ along each axis, as if the walls were mirrors. */
  smooth(field: Float32Array): void {
    for (const stride of this.strides) {
      this.extend(field);
      for (let index = this.size - 1; index >= stride; index--) field[index] += field[index - stride];
      for (let index = 0; index < this.size - stride; index++)
        field[index] = (field[index] + field[index + stride]) / 4;
    }
    this.extend(field);
  }

  #alongWalls(but: number, visit: (outer: number, inner: number) => void): void {
    const counts = [this.cells.x + 2, this.cells.y + 2, this.cells.z + 2];
    for (let axis = 0; axis < 3; axis++) {
      if (axis === but) continue;
      const [first, second] = [(axis + 1) % 3, (axis + 2) % 3];
      const stride = this.strides[axis];
      const far = (counts[axis] - 1) * stride;
      for (let b = 0; b < counts[second]; b++) {
        for (let a = 0; a < counts[first]; a++) {
          const at = a * this.strides[first] + b * this.strides[second];
          visit(at, at + stride);
          visit(at + far, at + far - stride);
        }
      }
    }
  }
}
