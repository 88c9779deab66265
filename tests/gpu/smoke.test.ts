import { expect } from 'vitest';
import { createSolver } from '../../client/smoke/festival-solver.ts';
import { albedoOf } from '../../client/smoke/lighting.ts';
import { TIERS } from '../../client/smoke/tiers.ts';
import { vec3 } from '../../shared/math/vector.ts';
import { COLOR_NAMES } from '../../shared/sky/colors.ts';
import { replaySky } from '../../shared/sky/replay.ts';
import { MORTARS } from '../../shared/sky/venue.ts';
import * as coil from '../lab/coil.ts';
import { gpuTest } from '../support/gpu-test.ts';
import { readSmoke } from '../support/read-gpu.ts';
import { steadyWind } from '../support/flights.ts';
import { logOf } from '../support/skies.ts';
import { mean } from '../support/statistics.ts';
import { runSmoke } from '../support/stepping.ts';
import { carried, timesBetween } from '../support/trails.ts';

const dropped = (x, more = {}) => ({ drop: true, origin: vec3(x, 70, -88), ...more });

gpuTest.for([
  { tier: 'headset', wind: 'steady' },
  { tier: 'minimal', wind: 'gusty' },
])(
  'a coil is still a coil after 20 s in a $wind 3 m/s wind, at $tier quality',
  async (options, { device }) => {
    const { figures } = await coil.run(device, options);
    expect(figures.onTrail).toBeGreaterThan(0.2);
    expect(figures.contrast).toBeGreaterThan(5);
  },
);

gpuTest('steps of a second leave an unbroken trail that ends at the canister', async ({ device }) => {
  const sky = replaySky(logOf([dropped(0)], steadyWind(2)));
  const solver = createSolver(device, TIERS.minimal);
  await solver.advance(sky, 0);
  await runSmoke(solver, sky, 0, 8, 1);
  const smoke = await readSmoke(solver);
  solver.dispose();

  const densities = timesBetween(1, 8, 0.05).map((drawnAt) => smoke.peakNear(carried(sky, drawnAt, 8)));
  expect(Math.min(...densities)).toBeGreaterThan(0.2);
});

gpuTest('colours mix where two trails cross, and stay pure elsewhere', async ({ device }) => {
  const sky = replaySky(logOf([dropped(0), dropped(0, { color: 'blue', spin: -4.2 })], steadyWind(0)));
  const solver = createSolver(device, TIERS.phone);
  await solver.advance(sky, 0);
  await runSmoke(solver, sky, 0, 5, 10);
  const thick = [...(await readSmoke(solver)).cells()].filter(({ value }) => value[3] > 0.5);
  solver.dispose();

  const [red, blue] = [albedoOf('red')[0], albedoOf('blue')[0]];
  const redShares = thick.map(({ value }) => (value[0] / value[3] - blue) / (red - blue));
  const within = (low, high) =>
    redShares.filter((share) => share > low && share < high).length / thick.length;
  expect(within(-0.03, 1.03)).toBeGreaterThan(0.99);
  expect(within(0.97, 1.03)).toBeGreaterThan(0.2);
  expect(within(-0.03, 0.03)).toBeGreaterThan(0.2);
  expect(within(0.3, 0.7)).toBeGreaterThan(0.02);
});

gpuTest(
  'twelve dragons each get a local grid, and smoke of their own colour from burst to canister',
  async ({ device }) => {
    const sky = replaySky(
      logOf(
        COLOR_NAMES.map((color, at) => ({ color, origin: MORTARS[at] })),
        steadyWind(2),
      ),
    );
    const solver = createSolver(device, TIERS.phone);
    await solver.advance(sky, 12);
    const { grids } = await runSmoke(solver, sky, 12, 13, 20);
    const smoke = await readSmoke(solver);
    solver.dispose();

    expect(grids).toHaveLength(13);
    COLOR_NAMES.forEach((color, dragon) => {
      const cells = timesBetween(6, 13, 0.25).map((drawnAt) => smoke.at(carried(sky, drawnAt, 13, dragon)));
      const density = mean(cells.map((cell) => cell[3]));
      expect(density).toBeGreaterThan(0.5);
      albedoOf(color).forEach((albedo, channel) => {
        expect(mean(cells.map((cell) => cell[channel])) / density).toBeCloseTo(albedo, 1);
      });
    });
  },
);

gpuTest('a pool that is too small keeps the newest smoke', async ({ device }) => {
  const sky = replaySky(logOf([dropped(0)], steadyWind(0)));
  const solver = createSolver(device, {
    ...TIERS.minimal,
    density: { ...TIERS.minimal.density, bricks: 32 },
  });
  await solver.advance(sky, 0);
  await runSmoke(solver, sky, 0, 25, 5);
  const smoke = await readSmoke(solver);
  solver.dispose();

  const densities = (from, to) =>
    timesBetween(from, to, 0.25).map((at) => smoke.peakNear(carried(sky, at, 25)));
  expect(Math.min(...densities(23, 25))).toBeGreaterThan(0.2);
  expect(Math.max(...densities(1, 5))).toBe(0);
});

gpuTest('time cannot be stepped backward', async ({ device }) => {
  const solver = createSolver(device, TIERS.minimal);
  const sky = replaySky(logOf([]));
  await solver.advance(sky, 2);
  await expect(solver.advance(sky, 1)).rejects.toThrow('Smoke is at 2 s and cannot be stepped to 1 s.');
  solver.dispose();
});
