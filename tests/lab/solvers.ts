import { FESTIVAL_AIR } from '../../client/smoke/physics/air.ts';
import { vec3 } from '../../shared/math/vector.ts';
import { readGrid, readPressureGrid } from '../support/read-gpu.ts';
import { mean } from '../support/statistics.ts';
import { openBox } from './box.ts';
import { plot, shadeFields } from './plots.ts';
import { createPoisson, errorOf, iccg, jacobi, oracle, sor } from './poisson.ts';

const TOLERANCES = { '1e-2': 1e-2, '1e-6': 1e-6 };
const OMEGAS = Array.from({ length: 10 }, (_, tenths) => (1 + tenths / 10).toFixed(1));

/** Mean iterations for pressure: Momiyama and Takeshita 2011, tables 1 and 3. */
const PUBLISHED = {
  '1e-2': {
    jacobi: 6.573,
    gaussSeidel: 5.457,
    sor: Object.fromEntries(
      [5.457, 5.41, 5.16, 5.323, 5.377, 5.78, 6.353, 7.517, 10.309, 20.583].map((count, at) => [
        OMEGAS[at],
        count,
      ]),
    ),
  },
  '1e-6': { jacobi: 7197.78, gaussSeidel: 4623.49, sor: { '1.2': 1867.18 } },
};

/** A box 4 m wide and one cell deep, open at the top. */
const WIDTH = 4;
const WALLS = { low: vec3(1, 1, 1), high: vec3(1, 0, 1), noSlip: vec3(), lid: vec3() };
const DT = 1 / 30;

/** The pressure equations of a warm plume's steps, and its smoke at the end. */
async function raisePlume(device: GPUDevice, shape, steps: number) {
  const air = { ...FESTIVAL_AIR, cooling: 0.1, smokeFading: 0 };
  const box = openBox(device, { ...shape, air, jets: true, confinement: 3 });
  const nozzle = vec3(0.47 * WIDTH, 0.4, shape.cellSize / 2);
  const jet = {
    jetStart: nozzle,
    jetEnd: nozzle,
    jetRadius: 0.25,
    jetVelocity: vec3(0, 0.4, 0),
    jetTemperature: 35,
    jetSmoke: 8,
  };

  const sources = [];
  for (let step = 0; step < steps; step++) {
    await box.step(DT, 3, jet);
    sources.push(await readPressureGrid(device, box.batch, 'source'));
  }

  const { at } = await readGrid(device, box.batch, 'scalars');
  box.gpu.dispose();
  const line = Array.from({ length: shape.cells.x }, (_, index) => index);
  return { sources, smoke: line.map((y) => line.map((x) => at(x, y, 0)[1] / 5)) };
}

/** The festival's V-cycles on the GPU, as one of the methods. Like the others, it starts from its last answer. */
function multigridOn(device: GPUDevice, { batch, place, run: runPasses }) {
  place(DT);
  return async (problem, b, p, tolerance) => {
    device.queue.writeBuffer(
      batch.multigrid.source,
      0,
      Float32Array.from(b, (value) => -value),
    );
    device.queue.writeBuffer(batch.multigrid.pressure, 0, Float32Array.from(p));

    for (let cycles = 1; cycles < 100; cycles++) {
      await runPasses((commands) => batch.cyclePressure(commands));
      const next = problem.vectorOf(await readPressureGrid(device, batch, 'pressure'));
      const change = errorOf(p, next);
      p.set(next);
      if (change <= tolerance) return cycles;
    }
    throw new Error(`Multigrid did not settle to ${tolerance}.`);
  };
}

export async function run(device: GPUDevice, { cells, steps }) {
  const shape = { cells: vec3(cells, cells, 1), cellSize: WIDTH / cells, walls: WALLS };
  const { sources, smoke } = await raisePlume(device, shape, steps);
  const problem = createPoisson(shape);
  const rightSides = sources.map((source) => problem.rightSide(source, () => 0));
  const solutions = rightSides.map((b) => oracle(problem, b));
  const box = openBox(device, shape);

  async function trial(method, tolerance, omega?) {
    const p = problem.vector();
    const [counts, errors] = [[], []];
    for (const [step, b] of rightSides.entries()) {
      counts.push(await method(problem, b, p, tolerance, omega));
      errors.push(errorOf(p, solutions[step]));
    }
    return { iterations: mean(counts), error: mean(errors) };
  }

  const measured = {};
  for (const [name, tolerance] of Object.entries(TOLERANCES)) {
    const byOmega = {};
    for (const omega of OMEGAS) byOmega[omega] = await trial(sor, tolerance, Number(omega));
    measured[name] = {
      jacobi: await trial(jacobi, tolerance),
      gaussSeidel: byOmega['1.0'],
      sor: byOmega,
      bestOmega: Number(OMEGAS.toSorted((a, b) => byOmega[a].iterations - byOmega[b].iterations)[0]),
      iccg: await trial(iccg, tolerance),
      multigrid: await trial(multigridOn(device, box), tolerance),
    };
  }
  box.gpu.dispose();
  return { figures: { cells, steps, measured, published: PUBLISHED }, material: smoke };
}

export function illustrate({ measured }, smoke) {
  const series = Object.keys(TOLERANCES).flatMap((name) => [
    { name: `Enryu, ${name}`, points: OMEGAS.map((omega) => [+omega, measured[name].sor[omega].iterations]) },
    {
      name: `Published, ${name}`,
      points: Object.entries(PUBLISHED[name].sor).map(([omega, count]) => [+omega, count]),
      marks: true,
    },
  ]);
  const axes = { title: 'SOR on a 2D plume', x: 'ω', y: 'mean iterations', logarithmic: true };
  return { 'sor.svg': plot(axes, series), 'plume.png': shadeFields([smoke], 6) };
}
