import { expect } from 'vitest';
import { createSolver } from '../../../client/smoke/festival-solver.ts';
import { TIERS } from '../../../client/smoke/tiers.ts';
import { addScaled, distance, scale, vec3 } from '../../../shared/math/vector.ts';
import { replaySky } from '../../../shared/sky/replay.ts';
import { driftAt } from '../../../shared/wind/wind.ts';
import { steadyWind } from '../../support/flights.ts';
import { gpuTest } from '../../support/gpu-test.ts';
import { readSmoke } from '../../support/read-gpu.ts';
import { logOf } from '../../support/skies.ts';
import { carried } from '../../support/trails.ts';

const SKY = replaySky(logOf([{ drop: true, origin: vec3(0, 70, -88), spin: 0 }], steadyWind(2)));
const [START, END] = [8, 10];

/** In the drifting frame: a point of the dragon's straight trail, well above the canister's own grid. */
const SPOT = carried(SKY, 3, START);

/** From so many metres before the spot, toward it or away from it, blowing along x. */
function gustFrom(metres: number, side: number, toward = vec3(0, 0, -1)) {
  const from = addScaled(vec3(0, 0, 0), SPOT, driftAt(vec3(), SKY.wind, START), 1);
  from.z += metres;
  return { time: START, from, toward, push: vec3(side, 0, 0) };
}

/** Solves for two seconds after the gusts. Gives the middle of the smoke at the spot's height, and all the smoke's mass. */
async function fan(device, tierName, gusts, stepsPerSecond = 5) {
  const solver = createSolver(device, TIERS[tierName]);
  const observer = { eye: vec3(0, 60, -70), zoom: 1 };
  await solver.advance(SKY, START, observer);
  const steps = [];
  for (let step = 1; step <= (END - START) * stepsPerSecond; step++)
    steps.push(
      await solver.advance(SKY, START + step / stepsPerSecond, { ...observer, gusts: step > 1 ? [] : gusts }),
    );
  const smoke = await readSmoke(solver);
  solver.dispose();

  const moment = vec3();
  let [mass, near] = [0, 0];
  for (const { center, value, volume } of smoke.cells()) {
    mass += value[3] * volume;
    if (Math.abs(center.y - SPOT.y) > 1.5) continue;
    near += value[3] * volume;
    addScaled(moment, moment, center, value[3] * volume);
  }
  return { middle: scale(moment, moment, 1 / near), mass, grids: steps.map(({ grids }) => grids.length - 1) };
}

gpuTest('smoke is moved by the fan, the way that it blows, and not without it', async ({ device }) => {
  const still = await fan(device, 'minimal', []);
  const missed = await fan(device, 'minimal', [gustFrom(10, 1, vec3(0, 0, 1))]);
  const near = await fan(device, 'minimal', [gustFrom(10, 1)]);
  const far = await fan(device, 'minimal', [gustFrom(60, -1)]);

  expect(distance(still.middle, SPOT)).toBeLessThan(0.5);
  expect(distance(missed.middle, still.middle)).toBeLessThan(0.01);
  expect(near.middle.x - still.middle.x).toBeGreaterThan(1.5);
  expect(far.middle.x - still.middle.x).toBeLessThan(-3);
  for (const { mass } of [near, far]) expect(Math.abs(mass / still.mass - 1)).toBeLessThan(0.1);

  // The dragon has one grid. A gust takes another when it arrives, which from afar is later.
  expect(missed.grids).toEqual(still.grids);
  expect(near.grids.indexOf(2)).toBe(0);
  expect(far.grids.indexOf(2)).toBe(3);
});
