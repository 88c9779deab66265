/** Share of the dropped fill that the factor's diagonal makes up for, and the least that may leave of it. */
const MODIFICATION = 0.97;
const SAFETY = 0.25;

const MOST_ITERATIONS = 400;

/**
 * A pressure equation on any graph of cells: for each, the sum of weight × (own − neighbour's pressure) is its source.
 * It is solved by conjugate gradients with a modified incomplete Cholesky factor. The sky's multigrid needs a box of
 * equal cells and one density, which neither a free surface nor a quadtree gives.
 */
export class Poisson {
  readonly #diagonal: Float64Array;
  /** Of the factor. */
  readonly #inverse: Float64Array;
  readonly #residual: Float64Array;
  readonly #search: Float64Array;
  readonly #work: Float64Array;
  /** Each cell's links to later cells: `mostLinks` places, of which `counts` are used. */
  readonly #others: Int32Array;
  readonly #weights: Float64Array;
  readonly #counts: Uint8Array;
  readonly #mostLinks: number;
  #size = 0;

  constructor(capacity: number, mostLinks: number) {
    [this.#diagonal, this.#inverse, this.#residual, this.#search, this.#work] = Array.from(
      { length: 5 },
      () => new Float64Array(capacity),
    );
    this.#others = new Int32Array(capacity * mostLinks);
    this.#weights = new Float64Array(capacity * mostLinks);
    this.#counts = new Uint8Array(capacity);
    this.#mostLinks = mostLinks;
  }

  clear(size: number): void {
    this.#size = size;
    this.#diagonal.fill(0, 0, size);
    this.#counts.fill(0, 0, size);
  }

  /** Weights of the same two cells add up. */
  link(a: number, b: number, weight: number): void {
    const cell = Math.min(a, b);
    const other = Math.max(a, b);
    const end = cell * this.#mostLinks + this.#counts[cell];
    let at = cell * this.#mostLinks;
    while (at < end && this.#others[at] !== other) at++;
    if (at === end) {
      this.#counts[cell]++;
      this.#others[at] = other;
      this.#weights[at] = 0;
    }
    this.#weights[at] += weight;
    this.#diagonal[a] += weight;
    this.#diagonal[b] += weight;
  }

  /** Links a cell to where the pressure is zero. At least one must be. */
  ground(cell: number, weight: number): void {
    this.#diagonal[cell] += weight;
  }

  /** Call once all is linked. */
  factor(): void {
    const [inverse, diagonal, others, weights] = [this.#inverse, this.#diagonal, this.#others, this.#weights];
    inverse.set(diagonal.subarray(0, this.#size));
    for (let cell = 0; cell < this.#size; cell++) {
      const pivot = inverse[cell] < SAFETY * diagonal[cell] ? diagonal[cell] : inverse[cell];
      inverse[cell] = pivot > 0 ? 1 / pivot : 0;

      const first = cell * this.#mostLinks;
      const end = first + this.#counts[cell];
      let sum = 0;
      for (let at = first; at < end; at++) sum += weights[at];
      for (let at = first; at < end; at++)
        inverse[others[at]] -=
          weights[at] * (weights[at] + MODIFICATION * (sum - weights[at])) * inverse[cell];
    }
  }

  /** Improves `pressure`, which is the first guess, until no cell's equation is out by more than `tolerance`. */
  solve(pressure: Float64Array, source: Float64Array, tolerance: number): void {
    const [size, residual, search, work] = [this.#size, this.#residual, this.#search, this.#work];
    this.#multiply(work, pressure);
    let worst = 0;
    for (let cell = 0; cell < size; cell++)
      worst = Math.max(worst, Math.abs((residual[cell] = source[cell] - work[cell])));

    search.fill(0, 0, size);
    let last = 1;
    for (let round = 0; worst > tolerance && round < MOST_ITERATIONS; round++) {
      const product = this.#precondition(work, residual);
      const kept = product / last;
      for (let cell = 0; cell < size; cell++) search[cell] = work[cell] + kept * search[cell];
      last = product;

      const stride = product / this.#multiply(work, search);
      worst = 0;
      for (let cell = 0; cell < size; cell++) {
        pressure[cell] += stride * search[cell];
        const left = Math.abs((residual[cell] -= stride * work[cell]));
        if (left > worst) worst = left;
      }
    }
  }

  /** Gives the dot product of `out` and `values`. */
  #multiply(out: Float64Array, values: Float64Array): number {
    const [others, weights, counts, diagonal] = [this.#others, this.#weights, this.#counts, this.#diagonal];
    out.fill(0, 0, this.#size);
    let dot = 0;
    for (let cell = 0, first = 0; cell < this.#size; cell++, first += this.#mostLinks) {
      const value = values[cell];
      let sum = out[cell] + diagonal[cell] * value;
      for (let at = first; at < first + counts[cell]; at++) {
        sum -= weights[at] * values[others[at]];
        out[others[at]] -= weights[at] * value;
      }
      out[cell] = sum;
      dot += sum * value;
    }
    return dot;
  }

  /** Gives the dot product of `out` and `values`. */
  #precondition(out: Float64Array, values: Float64Array): number {
    const [others, weights, counts, inverse] = [this.#others, this.#weights, this.#counts, this.#inverse];
    out.set(values.subarray(0, this.#size));
    for (let cell = 0, first = 0; cell < this.#size; cell++, first += this.#mostLinks) {
      const passed = out[cell] * inverse[cell];
      for (let at = first; at < first + counts[cell]; at++) out[others[at]] += weights[at] * passed;
    }

    let dot = 0;
    for (let cell = this.#size - 1; cell >= 0; cell--) {
      const first = cell * this.#mostLinks;
      let sum = out[cell];
      for (let at = first; at < first + counts[cell]; at++) sum += weights[at] * out[others[at]];
      dot += (out[cell] = sum * inverse[cell]) * values[cell];
    }
    return dot;
  }
}
