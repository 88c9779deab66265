import { NO_WALLS } from '../../client/smoke/flow/grid-shape.ts';
import { cellsOf } from '../support/read-gpu.ts';

// The pressure equation of shaders/pressure/storage.wgsl as A·p = b, in doubles, with the sequential methods that a
// GPU cannot run. Vectors have a border of zeros, so every cell has six neighbours.

export function createPoisson({ cells, walls = NO_WALLS }) {
  const sizes = [cells.x, cells.y, cells.z];
  const [row, plane] = [cells.x + 2, (cells.x + 2) * (cells.y + 2)];
  const places = [...cellsOf(cells)];
  const inside = Int32Array.from(places, ([x, y, z]) => (z + 1) * plane + (y + 1) * row + x + 1);
  const vector = () => new Float64Array(plane * (cells.z + 2));

  /** `valueAt` takes a cell's three coordinates. */
  function vectorOf(valueAt) {
    const values = vector();
    places.forEach((place, index) => (values[inside[index]] = valueAt(...place)));
    return values;
  }

  /** The ghost cells beside a cell, each with whether a wall lies between. */
  function sidesOf(place: number[]) {
    return [...'xyz'].flatMap((name, axis) => [
      ...(place[axis] === 0 ? [{ ghost: place.with(axis, -1), wall: walls.low[name] }] : []),
      ...(place[axis] === sizes[axis] - 1
        ? [{ ghost: place.with(axis, sizes[axis]), wall: walls.high[name] }]
        : []),
    ]);
  }

  const diagonal = vectorOf((...place) => sidesOf(place).reduce((sum, { wall }) => sum + (wall ? -1 : 1), 6));

  /** From a grid's source, and the ghost cells of its pressure. */
  const rightSide = (source, pressure) =>
    vectorOf((...place) =>
      sidesOf(place).reduce((sum, { ghost }) => sum + pressure(...ghost), -source(...place)),
    );

  return { row, plane, inside, diagonal, vector, vectorOf, rightSide };
}

/** Momiyama and Takeshita 2011, eq. 23: the last iteration changed the solution by less than this share of it. */
function hasSettled(change: number, size: number, tolerance: number): boolean {
  return change <= tolerance * size;
}

/** One sweep from `from` into `to`. Where they are the same vector, it is Gauss–Seidel's or SOR's. */
function sweep({ row, plane, inside, diagonal }, b, from, to, omega: number, tolerance: number): boolean {
  let [change, size] = [0, 0];
  for (let index = 0; index < inside.length; index++) {
    const at = inside[index];
    const around =
      from[at + 1] + from[at - row] + from[at + row] + from[at - plane] + from[at + plane] + b[at];
    const step = omega * ((around + from[at - 1]) / diagonal[at] - from[at]);
    to[at] = from[at] + step;
    change += Math.abs(step);
    size += Math.abs(to[at]);
  }
  return hasSettled(change, size, tolerance);
}

// Each method improves `p` in place, and gives its iterations.

export function jacobi(problem, b, p, tolerance: number): number {
  const last = problem.vector();
  for (let iterations = 1; ; iterations++) {
    last.set(p);
    if (sweep(problem, b, last, p, 1, tolerance)) return iterations;
  }
}

export function sor(problem, b, p, tolerance: number, omega: number): number {
  for (let iterations = 1; ; iterations++) if (sweep(problem, b, p, p, omega, tolerance)) return iterations;
}

/** Conjugate gradients, preconditioned by an incomplete Cholesky factor with no fill. */
export function iccg(problem, b, p, tolerance: number): number {
  const { row, plane, inside, diagonal, vector } = problem;
  const before = (v, at) => v[at - 1] + v[at - row] + v[at - plane];
  const after = (v, at) => v[at + 1] + v[at + row] + v[at + plane];
  const timesA = (v, at) => diagonal[at] * v[at] - before(v, at) - after(v, at);
  const dot = (u, v) => inside.reduce((sum, at) => sum + u[at] * v[at], 0);

  const [inversePivot, residual, guided, direction, image] = Array.from({ length: 5 }, vector);
  for (const at of inside) inversePivot[at] = 1 / (diagonal[at] - before(inversePivot, at));
  for (const at of inside) residual[at] = b[at] - timesA(p, at);
  const backward = inside.toReversed();

  for (let iterations = 1, last = Infinity; ; iterations++) {
    for (const at of inside) guided[at] = (residual[at] + before(guided, at)) * inversePivot[at];
    for (const at of backward) guided[at] += after(guided, at) * inversePivot[at];
    const alignment = dot(residual, guided);
    if (alignment === 0) return iterations;

    for (const at of inside) direction[at] = guided[at] + (alignment / last) * direction[at];
    for (const at of inside) image[at] = timesA(direction, at);
    const length = alignment / dot(direction, image);
    last = alignment;

    let [change, size] = [0, 0];
    for (const at of inside) {
      p[at] += length * direction[at];
      residual[at] -= length * image[at];
      change += Math.abs(length * direction[at]);
      size += Math.abs(p[at]);
    }
    if (hasSettled(change, size, tolerance)) return iterations;
  }
}

/** The solution, to rounding. */
export function oracle(problem, b) {
  const p = problem.vector();
  iccg(problem, b, p, 1e-13);
  return p;
}

/** Σ|p − exact| over Σ|exact|. */
export function errorOf(p, exact): number {
  const total = exact.reduce((sum, value) => sum + Math.abs(value), 0);
  return exact.reduce((sum, value, at) => sum + Math.abs(p[at] - value), 0) / total;
}
