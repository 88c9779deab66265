import { OverlappingGrids } from '../../client/smoke/flow/overlapping-grids.ts';
import { Commands, compiling, submit } from '../../client/smoke/gpu/commands.ts';
import { Gpu } from '../../client/smoke/gpu/gpu.ts';
import { RISING_TIMES, thermalRise, thermalTime } from '../../client/smoke/path/thermal.ts';
import { TIERS } from '../../client/smoke/tiers.ts';
import { vec3 } from '../../shared/math/vector.ts';
import { replaySky } from '../../shared/sky/replay.ts';
import { steadyWind } from '../support/flights.ts';
import { cellsOf, readGrid } from '../support/read-gpu.ts';
import { logOf } from '../support/skies.ts';
import { mean, sum } from '../support/statistics.ts';
import { plot } from './plots.ts';

/** Share of the highest temperature below which air belongs to the wake or the surroundings. */
const EDGE = 0.1;

/** Radii of its first ball that a thermal rises while it rolls up. Its growth is fitted from there on. */
const ROLLED_UP = 1;

/** The height of the heat's centre, and the radius of the even ball whose heat is as far from the axis. */
async function shapeOf(device: GPUDevice, { local, localBoxes: [{ low, cellSize }] }) {
  const { at } = await readGrid(device, local, 'scalars');
  const all = [...cellsOf(local.shape.cells)].map((cell) => ({ cell, heat: at(...cell)[0] }));
  const hottest = all.reduce((most, { heat }) => Math.max(most, heat), 0);
  const warm = all.map(({ cell, heat }) => ({ cell, heat: Math.max(0, heat - EDGE * hottest) }));
  const weighted = (valueOf) =>
    sum(warm.map(({ cell, heat }) => heat * valueOf(cell))) / sum(warm.map(({ heat }) => heat));

  const [x, y, z] = [0, 1, 2].map((axis) => weighted((cell) => cell[axis]));
  const square = weighted((cell) => (cell[0] - x) ** 2 + (cell[2] - z) ** 2);
  return { height: low.y + (y + 0.5) * cellSize, radius: cellSize * Math.sqrt(2.5 * square) };
}

function slopeOf(points) {
  const [x, y] = [0, 1].map((axis) => mean(points.map((point) => point[axis])));
  return sum(points.map(([a, b]) => (a - x) * (b - y))) / sum(points.map(([a]) => (a - x) ** 2));
}

/** A size 2.5 salute's ball of hot air in still air, on the local grid that a tier gives it, or one of other `cells`. */
export async function run(device: GPUDevice, { tier: name, cells = TIERS[name].local.cells.x }) {
  const tier = TIERS[name];
  const sky = replaySky(
    logOf([{ effect: 'salute', drop: true, time: 1, origin: vec3(0, 80, -100) }], steadyWind(0)),
  );
  const [{ report: first, outAt }] = sky.shells[0].stars;
  const gpu = new Gpu(device);
  const local = {
    ...tier.local,
    count: 1,
    ...(cells !== tier.local.cells.x && { cells: vec3(cells, cells, cells) }),
  };
  const flow = new OverlappingGrids(gpu, { ...tier, local });

  const history = [];
  const dt = 1 / tier.stepsPerSecond;
  for (let step = 1; step * dt < RISING_TIMES * thermalTime(first); step++) {
    const commands = new Commands();
    flow.step(commands, sky, outAt + (step - 0.5) * dt, dt);
    await compiling(commands.dispatches);
    submit(device, commands.dispatches);
    if (step % Math.round(0.5 / dt) === 1) history.push({ age: step * dt, ...(await shapeOf(device, flow)) });
  }
  gpu.dispose();

  const points = history.map(({ height, radius }) => [height - history[0].height, radius]);
  const figures = {
    tier: name,
    cells,
    spreadingRate: slopeOf(points.filter(([rise]) => rise > ROLLED_UP * first)),
    firstRadius: points[0][1],
    lastRadius: points.at(-1)[1],
    rise: points.at(-1)[0],
    expectedRise: thermalRise(first, history.at(-1).age),
    seconds: history.at(-1).age,
  };
  return { figures, material: points };
}

export function illustrate(_figures, points) {
  const axes = { title: "A bang's thermal", x: 'rise, in metres', y: 'radius, in metres' };
  return { 'thermal.svg': plot(axes, [{ name: 'measured', points }]) };
}
