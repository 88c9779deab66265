import { vec3 } from '../../shared/math/vector.ts';
import { readGrid } from '../support/read-gpu.ts';
import { interpolate } from '../support/statistics.ts';
import { INERT_AIR, openBox } from './box.ts';
import { plot } from './plots.ts';

/** u along x = 0.5 at these heights, by Reynolds number: Ghia, Ghia and Shin 1982, table I. */
const HEIGHTS = [
  0.0547, 0.0625, 0.0703, 0.1016, 0.1719, 0.2813, 0.4531, 0.5, 0.6172, 0.7344, 0.8516, 0.9531, 0.9609, 0.9688,
  0.9766,
];
const GHIA = {
  100: [
    -0.03717, -0.04192, -0.04775, -0.06434, -0.1015, -0.15662, -0.2109, -0.20581, -0.13641, 0.00332, 0.23151,
    0.68717, 0.73722, 0.78871, 0.84123,
  ],
  400: [
    -0.08186, -0.09266, -0.10338, -0.14612, -0.24299, -0.32726, -0.17119, -0.11477, 0.02135, 0.16256, 0.29093,
    0.55892, 0.61756, 0.68439, 0.75837,
  ],
  1000: [
    -0.18109, -0.20196, -0.2222, -0.2973, -0.38289, -0.27805, -0.10648, -0.0608, 0.05702, 0.18719, 0.33304,
    0.46604, 0.51117, 0.57492, 0.65928,
  ],
};

/** One cell deep between slippery walls, so the flow is 2D. */
const WALLS = { low: vec3(1, 1, 1), high: vec3(1, 1, 1), noSlip: vec3(1, 1, 0), lid: vec3(1, 0, 0) };

/** The flow counts as steady once the centre line changes by less than this in a unit of time. */
const STEADY = 4e-4;
const LONGEST = 60;

export async function run(device: GPUDevice, { re, cells }) {
  // The lid moves a cell in a step, or less where viscosity would need too many sweeps.
  const dt = Math.min(1, (1.5 * re) / cells) / cells;
  const strength = (dt * cells ** 2) / re;
  const diffusionSweeps = Math.ceil(Math.log(0.02) / Math.log((6 * strength) / (1 + 6 * strength)));
  const air = { ...INERT_AIR, viscosity: 1 / re, diffusionSweeps };
  const box = openBox(device, { cells: vec3(cells, cells, 1), cellSize: 1 / cells, walls: WALLS, air });

  const rows = Array.from({ length: cells }, (_, row) => row);
  const y = [0, ...rows.map((row) => (row + 0.5) / cells), 1];
  let u = y.map(() => 0);
  let [time, change] = [0, Infinity];

  for (; change > STEADY && time < LONGEST; time++) {
    for (let step = 0; step < 1 / dt; step++) await box.step(dt, 1);
    const { at } = await readGrid(device, box.batch, 'velocity');
    const next = [0, ...rows.map((row) => at(cells / 2, row, 0)[0]), 1];
    change = Math.max(...next.map((value, index) => Math.abs(value - u[index])));
    u = next;
  }
  box.gpu.dispose();

  const errors = GHIA[re]?.map((published, at) => Math.abs(interpolate(y, u, HEIGHTS[at]) - published));
  const largestError = errors ? Math.max(...errors) : null;
  return { figures: { re, cells, dt, time, lastChange: change, largestError, y, u } };
}

export function illustrate({ re, cells, y, u }) {
  const series = [{ name: `Enryu, ${cells} × ${cells}`, points: u.map((value, index) => [value, y[index]]) }];
  const points = GHIA[re]?.map((published, at) => [published, HEIGHTS[at]]);
  if (points) series.push({ name: 'Ghia et al. 1982', points, marks: true });
  return {
    'cavity.svg': plot({ title: `Lid-driven cavity, Re = ${re}`, x: 'u at x = 0.5', y: 'y' }, series),
  };
}
