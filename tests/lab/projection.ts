import { volley } from '../../client/pages/bench/skies.ts';
import { createSolver } from '../../client/smoke/festival-solver.ts';
import { EXCHANGES } from '../../client/smoke/flow/overlapping-grids.ts';
import { TIERS } from '../../client/smoke/tiers.ts';
import { createRandom } from '../../shared/math/random.ts';
import { cellsOf, readGrid, readPressureGrid } from '../support/read-gpu.ts';
import { runSmoke } from '../support/stepping.ts';
import { openBox } from './box.ts';
import { plot } from './plots.ts';
import { createPoisson, errorOf, oracle } from './poisson.ts';

/** The factor by which the last projection of a batch's first grid cut the root mean square of its divergence. */
async function divergenceCut(device: GPUDevice, batch, dt: number): Promise<number> {
  const { cells, cellSize } = batch.shape;
  const source = await readPressureGrid(device, batch, 'source');
  const { at } = await readGrid(device, batch, 'velocity');

  let [before, after] = [0, 0];
  for (const [x, y, z] of cellsOf(cells)) {
    const [u, v, w] = at(x, y, z);
    before += ((source(x, y, z) * dt) / cellSize) ** 2;
    after += (at(x + 1, y, z)[0] - u + at(x, y + 1, z)[1] - v + at(x, y, z + 1)[2] - w) ** 2;
  }
  return Math.sqrt(before / after);
}

/** A local grid around a dragon in full flight, and its pressure beside ICCG's for the same source and sides. */
async function inFlight(device: GPUDevice, tier) {
  const sky = volley(1);
  const solver = createSolver(device, tier);
  await solver.advance(sky, 8);
  await runSmoke(solver, sky, 8, 8.6, tier.stepsPerSecond);

  const { local } = solver.flow;
  const cut = await divergenceCut(device, local, 1 / tier.stepsPerSecond);
  const source = await readPressureGrid(device, local, 'source');
  const pressure = await readPressureGrid(device, local, 'pressure');
  solver.dispose();

  const problem = createPoisson(local.shape);
  const exact = oracle(problem, problem.rightSide(source, pressure));
  return { cut, pressureError: errorOf(problem.vectorOf(pressure), exact) };
}

/** Noise on a long wave, with no earlier pressure to start from. */
async function fromCold(device: GPUDevice, { cells, cellSize }, cycles = EXCHANGES) {
  const box = openBox(device, { cells, cellSize });
  const random = createRandom(1);
  box.setVelocity((x) => [0, 1, 2].map(() => random() - 0.5 + Math.sin(x / cellSize / 4)));
  box.place(0.1);
  await box.run((commands) => box.project(commands, cycles));
  const cut = await divergenceCut(device, box.batch, 0.1);
  box.gpu.dispose();
  return cut;
}

export async function run(device: GPUDevice, { tier: name }) {
  const tier = TIERS[name];
  const { cut, pressureError } = await inFlight(device, tier);
  const cuts = {
    inFlight: cut,
    coldLocal: await fromCold(device, tier.local),
    coldGlobal: await fromCold(device, tier.global),
  };

  const material = [];
  for (const cycles of [0, 1, 2, 3, 4]) material.push([cycles, await fromCold(device, tier.local, cycles)]);
  return { figures: { tier: name, cuts, pressureError }, material };
}

export function illustrate(_figures, points) {
  const axes = {
    title: 'A local grid from a cold start',
    x: 'V-cycles',
    y: 'divergence cut',
    logarithmic: true,
  };
  return { 'projection.svg': plot(axes, [{ name: 'measured', points }]) };
}
