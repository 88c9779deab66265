import { NO_WALLS, cellCount } from '../../client/smoke/flow/grid-shape.ts';
import { SIMMER, STEAM_GRIDS, STEAM_STEP } from '../../client/stalls/steam/grids.ts';
import { Steam } from '../../client/stalls/steam/steam.ts';
import { vec3 } from '../../shared/math/vector.ts';
import { cellsOf, readBuffer } from '../support/read-gpu.ts';
import { sum } from '../support/statistics.ts';
import { plot, shadeFields } from './plots.ts';

/** Saturated vapour in grams per cubic metre, by °C: OpenStax College Physics. */
const TABLE = [
  [0, 4.84],
  [10, 9.4],
  [20, 17.2],
  [30, 30.4],
  [40, 51.1],
  [100, 598],
];

const GRID = STEAM_GRIDS.coarse;
const CLOSED = { ...NO_WALLS, low: vec3(1, 1, 1), high: vec3(1, 1, 1) };

/** Dry air at 0 °C, so that a cell's excess is its whole state. The broth is off, and the lid far away. */
const IDLE = { temperature: 0, humidity: 0, broth: 85, simmer: 0, lid: vec3(0, 9, 0), lidVelocity: vec3() };

/** `stateAt` gives a cell's temperature, vapour and droplets. */
function fill(steam, stateAt) {
  const cells = [...cellsOf(steam.batch.shape.cells)].flatMap((cell) => [...stateAt(...cell), 0]);
  steam.gpu.device.queue.writeBuffer(steam.moisture, 0, Float32Array.from(cells));
}

async function read(steam) {
  const { cells, cellSize } = steam.batch.shape;
  const values = new Float32Array(await readBuffer(steam.gpu.device, steam.moisture));
  const [temperature, vapour, droplets] = [0, 1, 2].map((part) =>
    Array.from({ length: cellCount(cells) }, (_, cell) => values[4 * cell + part]),
  );
  return { temperature, vapour, droplets, grams: (densities) => sum(densities) * cellSize ** 3 };
}

async function runFor(steam, seconds, kitchen) {
  for (let step = 0; step < Math.round(seconds / STEAM_STEP); step++) await steam.step(STEAM_STEP, kitchen);
}

/** A box of air at one temperature is given far too much vapour, and keeps what it can hold. */
export async function saturationCurve(device) {
  const steam = new Steam(device, { ...GRID, walls: CLOSED });
  const curve = [];
  for (const [celsius, table] of TABLE) {
    fill(steam, () => [celsius, 1000, 0]);
    await steam.step(1e-6, { ...IDLE, phaseRate: 1e9, latentHeat: 0 });
    const [density] = (await read(steam)).vapour;
    curve.push({ celsius, density, table, error: Math.abs(density / table - 1) });
  }
  steam.gpu.dispose();
  return curve;
}

/** A ball of hot, wet air rises through a cold box under a fan, and condenses, mixes and evaporates. */
export async function closedBox(device, seconds) {
  const steam = new Steam(device, { ...GRID, walls: CLOSED });
  const { x: across, z: deep } = GRID.cells;
  fill(steam, (x, y, z) =>
    Math.hypot(x - across / 2, y - 5, z - deep / 2) * GRID.cellSize < 0.14 ? [60, 125, 0] : [10, 8, 0],
  );

  const history = [];
  const fan = { place: vec3(0.2, 0.4, 0), velocity: vec3(-0.8, 0, 0.2) };
  for (let time = 0; time <= seconds; time += 0.5) {
    const { vapour, droplets, grams } = await read(steam);
    history.push({ time, water: grams(vapour) + grams(droplets), droplets: grams(droplets) });
    await runFor(steam, 0.5, { ...IDLE, fan });
  }
  steam.gpu.dispose();
  const waterChange = Math.max(...history.map(({ water }) => Math.abs(water / history[0].water - 1)));
  return {
    history,
    waterChange,
    mostCondensed: Math.max(...history.map(({ droplets, water }) => droplets / water)),
  };
}

/** Grams of droplets over the open pot, and the droplets as seen from the front. */
export async function overPot(device, day, seconds) {
  const steam = new Steam(device, GRID);
  await runFor(steam, seconds, { ...IDLE, ...day, simmer: SIMMER });
  const { droplets, grams } = await read(steam);
  steam.gpu.dispose();

  const { x: across, y: up } = GRID.cells;
  const front = Array.from({ length: up }, () => Array(across).fill(0));
  droplets.forEach(
    (density, cell) =>
      (front[Math.floor(cell / across) % up][cell % across] += 0.75 * GRID.cellSize * density),
  );
  return { grams: grams(droplets), front };
}

export const DAYS = {
  coldDamp: { temperature: 5, humidity: 0.9 },
  warmDry: { temperature: 30, humidity: 0.2 },
};

export async function run(device) {
  const saturation = await saturationCurve(device);
  const { history, ...box } = await closedBox(device, 10);
  const [cold, warm] = [await overPot(device, DAYS.coldDamp, 5), await overPot(device, DAYS.warmDry, 5)];
  const figures = {
    saturationError: Math.max(...saturation.map(({ error }) => error)),
    ...box,
    coldDampGrams: cold.grams,
    warmDryGrams: warm.grams,
    saturation,
  };
  return { figures, material: { history, fronts: [cold.front, warm.front] } };
}

export function illustrate(_figures, { history, fronts }) {
  const series = ['water', 'droplets'].map((name) => ({
    name,
    points: history.map((moment) => [moment.time, moment[name]]),
  }));
  return {
    'steam-closed-box.svg': plot({ title: 'Water in a closed box', x: 'seconds', y: 'grams' }, series),
    'steam-cold-and-warm.png': shadeFields(fronts, 8),
  };
}
