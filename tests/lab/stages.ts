import { roundOf } from '../../client/smoke/bricks/schedule.ts';
import { createSolver } from '../../client/smoke/festival-solver.ts';
import { TIERS } from '../../client/smoke/tiers.ts';
import { addScaled, vec3 } from '../../shared/math/vector.ts';
import { replaySky } from '../../shared/sky/replay.ts';
import { poseOf, steadyWind } from '../support/flights.ts';
import { readSmoke } from '../support/read-gpu.ts';
import { logOf } from '../support/skies.ts';
import { sum } from '../support/statistics.ts';
import { runSmoke } from '../support/stepping.ts';
import { photograph } from './photograph.ts';

const STAGES = {
  laid: { isSolved: false, eddies: 0, lumps: 0 },
  solved: { isSolved: true, eddies: 0, lumps: 0 },
  'solved-with-eddies': { isSolved: true, eddies: 1, lumps: 1 },
};

/** One trail as it is laid, as the grids alone solve it, and with the procedural eddies and lumps on top. */
export async function run(device: GPUDevice, { tier: name, seconds }) {
  const tier = TIERS[name];
  const sky = replaySky(logOf([{ origin: vec3(0, 0, -80) }], steadyWind(0)));
  const [dragon] = sky.dragons;
  const time = dragon.burstAt + seconds;
  const { payload } = poseOf(dragon, time);
  const target = addScaled(vec3(), payload, vec3(0, 9, 0), 1);
  const position = addScaled(vec3(), target, vec3(-5, -7, 24), 1);

  const [figures, material] = [{}, {}];
  for (const [stage, { isSolved, eddies, lumps }] of Object.entries(STAGES)) {
    const solver = createSolver(device, { ...tier, density: { ...tier.density, eddies } });
    const updates = [];
    const maker = {
      advance: async (...step) => updates.push(await solver.advance(...step, { eye: position, zoom: 1 })),
    };
    await maker.advance(sky, isSolved ? dragon.burstAt : time);
    if (isSolved) await runSmoke(maker, sky, dragon.burstAt, time, tier.stepsPerSecond);

    figures[stage] = { mass: sum((await readSmoke(solver)).massByLevel()), bricks: solver.density.pool.size };
    const view = { position, target, fov: 52, slices: { lumps } };
    material[stage] = { format: solver.format, updates: updates.slice(-roundOf(tier.density.period)), view };
    solver.dispose();
  }
  return { figures, material };
}

export const illustrate = (_figures, pictures) => photograph(pictures);
