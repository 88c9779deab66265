import { expect } from 'vitest';
import { altered } from '../../client/bench/skies.ts';
import { createSolver } from '../../client/smoke/festival-solver.ts';
import { albedoOf } from '../../client/smoke/lighting.ts';
import { driftedPose } from '../../client/smoke/path/drifted-pose.ts';
import { TIERS } from '../../client/smoke/tiers.ts';
import { addScaled, lerp, subtract, vec3 } from '../../shared/math/vector.ts';
import { COLOR_NAMES } from '../../shared/sky/colors.ts';
import { replaySky } from '../../shared/sky/replay.ts';
import { MORTARS } from '../../shared/sky/venue.ts';
import { driftAt, windAt } from '../../shared/wind/wind.ts';
import { gpuTest } from '../support/gpu-test.ts';
import { readSmoke } from '../support/read-gpu.ts';
import { BREEZE, steadyWind } from '../support/flights.ts';
import { logOf } from '../support/skies.ts';
import { mean } from '../support/statistics.ts';
import { runSmoke } from '../support/stepping.ts';

const timesBetween = (from, to, step) =>
  Array.from({ length: (to - from) / step }, (_, at) => from + at * step);
const dropped = (x, more = {}) => ({ drop: true, origin: vec3(x, 70, -88), ...more });

/** Where the server's wind has taken, by `time`, the air that a payload passed at `drawnAt`. In the drifting frame. */
function carried({ wind, dragons }, drawnAt, time, dragon = 0) {
  const { payload } = driftedPose(dragons[dragon], wind, drawnAt);
  const point = addScaled(vec3(), payload, driftAt(vec3(), wind, drawnAt), 1);
  const dt = (time - drawnAt) / 100;
  for (let step = 0.5; step < 100; step++)
    addScaled(point, point, windAt(vec3(), wind, point, drawnAt + step * dt), dt);
  return subtract(point, point, driftAt(vec3(), wind, time));
}

/** The later point of a coil that lies most nearly under this one. */
function oneTurnOn(trail, index) {
  const aside = ({ x, z }) => Math.hypot(x - trail[index].x, z - trail[index].z);
  const below = trail.slice(index).filter(({ y }) => trail[index].y - y > 4 && trail[index].y - y < 11);
  return below.reduce((best, point) => (aside(point) < aside(best) ? point : best));
}

gpuTest.for([
  { tier: 'headset', air: 'steady', wind: steadyWind(3) },
  { tier: 'minimal', air: 'sheared and gusty', wind: { ...BREEZE, mean: vec3(3, 0, 0) } },
])(
  'a coil is still a coil after 20 s in a $air 3 m/s wind, at $tier quality',
  async ({ tier, wind }, { device }) => {
    const sky = altered(replaySky(logOf([dropped(-70)], wind)), { burnOutAt: 11 });
    const solver = createSolver(device, TIERS[tier]);
    await solver.advance(sky, 0);
    await runSmoke(solver, sky, 0, 30, TIERS[tier].stepsPerSecond);
    const smoke = await readSmoke(solver);
    solver.dispose();

    const trail = timesBetween(1, 10, 0.05).map((drawnAt) => carried(sky, drawnAt, 30));
    const gaps = trail.slice(0, 80).map((point, index) => lerp(vec3(), point, oneTurnOn(trail, index), 0.5));
    const [onTrail, between] = [trail, gaps].map((points) => mean(points.map((point) => smoke.at(point)[3])));
    expect(onTrail).toBeGreaterThan(0.2);
    expect(onTrail).toBeGreaterThan(5 * between);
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
