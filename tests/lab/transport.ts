import { createSolver } from '../../client/smoke/festival-solver.ts';
import { SmokeSolver } from '../../client/smoke/solver.ts';
import { TIERS } from '../../client/smoke/tiers.ts';
import { vec3 } from '../../shared/math/vector.ts';
import { createWind } from '../../shared/wind/wind.ts';
import { steadyWind } from '../support/flights.ts';
import { cellsOf, readSmoke } from '../support/read-gpu.ts';
import { sum } from '../support/statistics.ts';
import { runSmoke } from '../support/stepping.ts';
import { openBox } from './box.ts';
import { plot, shadeFields } from './plots.ts';

const SCHEMES = { semiLagrangian: 'semi-lagrangian', macCormack: 'maccormack' };
const WHITE = { albedo: [1, 1, 1], bornAt: 0, haste: 1, level: 0 };

/** The density of thick smoke, which stands for 1 in the disk. */
const THICK = 10;

/** Zalesak 1979, in the unit square. */
function inDisk(x: number, y: number): boolean {
  const inSlot = Math.abs(x - 0.5) < 0.025 && y < 0.85;
  return Math.hypot(x - 0.5, y - 0.75) < 0.15 && !inSlot;
}

/** One turn of the slotted disk, a second to a step. The square is `cells` metres wide. */
export async function turnDisk(device: GPUDevice, advection: string, cells = 100, steps = 628) {
  const box = openBox(device, { cells: vec3(cells / 4, cells / 4, 2), cellSize: 4 });
  const rate = (2 * Math.PI) / steps;
  box.setVelocity((x, y) => [-rate * (y - cells / 2), rate * (x - cells / 2), 0]);

  const globalBox = { low: vec3(), size: vec3(cells, cells, 8) };
  const rotation = { global: box.batch, local: box.batch, globalBox, localBoxes: [], step: () => {} };
  const physics = { diffusivity: 0, eddies: 0, lifetime: Infinity, advection };
  const solver = new SmokeSolver(box.gpu, rotation, {
    ...physics,
    cellSize: 1,
    levels: 1,
    bricks: 256,
    period: 1,
  });

  const exact = Array.from({ length: cells }, () => Array.from({ length: cells }, () => 0));
  for (const [x, y] of cellsOf(vec3(cells, cells, 1))) {
    exact[y][x] = Number(inDisk((x + 0.5) / cells, (y + 0.5) / cells));
    // A puff of this radius fills one cell.
    const center = vec3(x + 0.5, y + 0.5, 4.5);
    if (exact[y][x]) solver.density.pool.emit({ ...WHITE, center, radius: 0.9, peak: THICK }, 0);
  }

  const sky = { wind: createWind(1, steadyWind()), dragons: [], shells: [] };
  await solver.advance(sky, 0);
  await runSmoke(solver, sky, 0, steps, 1);
  const smoke = await readSmoke(solver);
  solver.dispose();

  const field = exact.map((row, y) => row.map((_, x) => smoke.at(vec3(x + 0.5, y + 0.5, 4.5))[3] / THICK));
  const [values, wanted] = [field.flat(), exact.flat()];
  const figures = {
    error: sum(values.map((value, index) => Math.abs(value - wanted[index]))) / sum(wanted),
    massKept: sum(values) / sum(wanted),
    lowest: Math.min(...values),
    highest: Math.max(...values),
  };
  return { figures, field, exact };
}

/** A puff as wide as a young trail, 30 m up in a sheared 3 m/s wind, in the finest cells, with the tier's eddies and no fading. */
export async function carryPuff(device: GPUDevice, advection: string, tier = TIERS.headset) {
  const solver = createSolver(device, {
    ...tier,
    density: { ...tier.density, advection, levels: 1, lifetime: Infinity },
  });
  const sky = {
    wind: createWind(1, { mean: vec3(3, 0, 0), shear: 1, gustiness: 0 }),
    dragons: [],
    shells: [],
  };
  solver.density.pool.emit({ ...WHITE, center: vec3(-30, 30, -88), radius: 1.8, peak: THICK }, 0);
  await solver.advance(sky, 0);

  const history = [];
  for (let time = 0; time <= 20; time += 2) {
    if (time > 0) await runSmoke(solver, sky, time - 2, time, tier.stepsPerSecond);
    const cells = [...(await readSmoke(solver)).cells()];
    const mass = sum(cells.map(({ value }) => value[3]));
    const lowest = cells.reduce((least, { value }) => Math.min(least, ...value), Infinity);
    const peak = cells.reduce((most, { value }) => Math.max(most, value[3]), 0);
    history.push({
      time,
      mass,
      lowest,
      peak,
      x: sum(cells.map(({ center, value }) => center.x * value[3])) / mass,
    });
  }
  solver.dispose();

  const [first, last] = [history[0], history.at(-1)];
  const figures = {
    massKept: last.mass / first.mass,
    peakKept: last.peak / first.peak,
    lowest: Math.min(...history.map(({ lowest }) => lowest)),
    metresBehindMeanWind: first.x - last.x,
  };
  return { figures, history };
}

export async function run(device: GPUDevice) {
  const [figures, material] = [{ disk: {}, puff: {} }, {}];
  for (const [name, advection] of Object.entries(SCHEMES)) {
    const [disk, puff] = [await turnDisk(device, advection), await carryPuff(device, advection)];
    figures.disk[name] = disk.figures;
    figures.puff[name] = puff.figures;
    material[name] = { ...disk, ...puff };
  }
  figures.disk.errorRatio = figures.disk.macCormack.error / figures.disk.semiLagrangian.error;
  return { figures, material };
}

export function illustrate(_figures, { semiLagrangian, macCormack }) {
  const series = Object.entries({ 'semi-Lagrangian': semiLagrangian, MacCormack: macCormack }).flatMap(
    ([name, { history }]) =>
      ['mass', 'peak'].map((what) => {
        return {
          name: `${what}, ${name}`,
          points: history.map((moment) => [moment.time, moment[what] / history[0][what]]),
        };
      }),
  );
  return {
    'disk.png': shadeFields([macCormack.exact, semiLagrangian.field, macCormack.field], 3),
    'puff.svg': plot(
      { title: 'A puff in a sheared wind', x: 'seconds', y: 'share of the first value' },
      series,
    ),
  };
}
