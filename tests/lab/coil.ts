import { altered } from '../../client/pages/bench/skies.ts';
import { createSolver } from '../../client/smoke/festival-solver.ts';
import { TIERS } from '../../client/smoke/tiers.ts';
import { lerp, vec3 } from '../../shared/math/vector.ts';
import { replaySky } from '../../shared/sky/replay.ts';
import { BREEZE, steadyWind } from '../support/flights.ts';
import { readSmoke } from '../support/read-gpu.ts';
import { logOf } from '../support/skies.ts';
import { mean } from '../support/statistics.ts';
import { runSmoke } from '../support/stepping.ts';
import { carried, timesBetween } from '../support/trails.ts';
import { plot } from './plots.ts';

const WINDS = { steady: steadyWind(3), gusty: { ...BREEZE, mean: vec3(3, 0, 0) } };

/** The later point of a coil that lies most nearly under this one. */
function oneTurnOn(trail, index) {
  const aside = ({ x, z }) => Math.hypot(x - trail[index].x, z - trail[index].z);
  const below = trail.slice(index).filter(({ y }) => trail[index].y - y > 4 && trail[index].y - y < 11);
  return below.reduce((best, point) => (aside(point) < aside(best) ? point : best));
}

/** Density on two turns of a coil, 20 to 29 s after they were drawn in a 3 m/s wind, and halfway between them. */
export async function run(device: GPUDevice, { tier, wind }) {
  const log = logOf([{ drop: true, origin: vec3(-70, 70, -88) }], WINDS[wind]);
  const sky = altered(replaySky(log), { burnOutAt: 11 });
  const solver = createSolver(device, TIERS[tier]);
  await solver.advance(sky, 0);
  await runSmoke(solver, sky, 0, 30, TIERS[tier].stepsPerSecond);
  const smoke = await readSmoke(solver);
  solver.dispose();

  const trail = timesBetween(1, 10, 0.05).map((drawnAt) => carried(sky, drawnAt, 30));
  const pairs = trail.slice(0, 80).map((point, index) => [point, oneTurnOn(trail, index)]);
  const densityAt = (share) =>
    mean(pairs.map(([upper, lower]) => smoke.at(lerp(vec3(), upper, lower, share))[3]));

  const onTrail = mean(trail.map((point) => smoke.at(point)[3]));
  const betweenTurns = densityAt(0.5);
  const material = timesBetween(0, 1.02, 0.05).map((share) => [share, densityAt(share)]);
  return { figures: { tier, wind, onTrail, betweenTurns, contrast: onTrail / betweenTurns }, material };
}

export function illustrate(_figures, points) {
  const axes = {
    title: 'From one turn of a coil to the next',
    x: 'share of the pitch',
    y: 'density, per metre',
  };
  return { 'coil.svg': plot(axes, [{ name: 'mean density', points }]) };
}
