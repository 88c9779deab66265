import { createSolver } from '../../client/smoke/festival-solver.ts';
import { TIERS } from '../../client/smoke/tiers.ts';
import { COLOR_NAMES } from '../../shared/effects/colors.ts';
import { vec3 } from '../../shared/math/vector.ts';
import { replaySky } from '../../shared/sky/replay.ts';
import { SMOKE_LIFETIME } from '../../shared/sky/view.ts';
import { readBuffer, readGrid } from '../support/read-gpu.ts';
import { logOf } from '../support/skies.ts';
import { runSmoke } from '../support/stepping.ts';
import { plot } from './plots.ts';

const GALE = { mean: vec3(18, 0, 4), shear: 1, gustiness: 0.4 };

/** Seconds between checks of every field. */
const CHECK_INTERVAL = 5;

/** A store holds no more than 60,000, so a value of that size may have been anything. */
const LARGEST = 50_000;

/** Without the sign, half floats are ordered as their bits are, with NaN last. Bits are far quicker to read. */
const LARGEST_HALF = new Uint16Array(Float16Array.of(LARGEST).buffer)[0];

function countUnsound(values: Float16Array | Float32Array): number {
  if (values instanceof Float32Array) return values.filter((value) => !(Math.abs(value) < LARGEST)).length;
  const bits = new Uint16Array(values.buffer);
  let count = 0;
  for (let at = 0; at < bits.length; at++) if ((bits[at] & 0x7fff) >= LARGEST_HALF) count++;
  return count;
}

async function inspect(device: GPUDevice, { flow, density }) {
  const found = { unsound: 0, fastestAir: 0 };
  const check = (values) => void (found.unsound += countUnsound(values));

  for (const batch of [flow.global, flow.local]) {
    check(new Float32Array(await readBuffer(device, batch.multigrid.pressure)));
    for (let slot = 0; slot < batch.shape.count; slot++) {
      check((await readGrid(device, batch, 'scalars', slot)).values);
      const { values } = await readGrid(device, batch, 'velocity', slot);
      check(values);
      found.fastestAir = values.reduce((most, value) => Math.max(most, Math.abs(value)), found.fastestAir);
    }
  }
  check(new Float16Array(await readBuffer(device, density.cells)));
  return found;
}

export async function run(
  device: GPUDevice,
  { seconds, tier, gap = 4, stepsPerSecond = TIERS[tier].stepsPerSecond },
) {
  const launches = Array.from({ length: Math.ceil(seconds / gap) }, (_, index) => ({
    time: index * gap,
    color: COLOR_NAMES[index % COLOR_NAMES.length],
    spin: [4.2, -5, 0, 2.7, -4.2][index % 5],
    origin: vec3(-140, 0, -120 + 6 * (index % 4)),
  }));
  const sky = replaySky(logOf(launches, GALE));
  const clearBy = sky.dragons.at(-1).burnOutAt + SMOKE_LIFETIME + 10;

  const solver = createSolver(device, TIERS[tier]);
  await solver.advance(sky, 0);
  const history = [];
  for (let time = CHECK_INTERVAL; time < clearBy + CHECK_INTERVAL; time += CHECK_INTERVAL) {
    const { bricksInUse } = await runSmoke(solver, sky, time - CHECK_INTERVAL, time, stepsPerSecond);
    history.push({ time, bricksInUse, ...(await inspect(device, solver)) });
  }
  solver.dispose();

  const most = (name) => Math.max(...history.map((moment) => moment[name]));
  const figures = {
    tier,
    launches: launches.length,
    unsoundValues: most('unsound'),
    fastestAir: most('fastestAir'),
    mostBricks: most('bricksInUse'),
    bricksAtEnd: history.at(-1).bricksInUse,
  };
  return { figures, material: history };
}

export function illustrate(_figures, history) {
  const series = [
    { name: 'bricks in use', points: history.map(({ time, bricksInUse }) => [time, bricksInUse]) },
  ];
  return { 'gale.svg': plot({ title: 'Launches in a gale', x: 'seconds', y: 'bricks' }, series) };
}
