import { expect, onTestFinished, vi } from 'vitest';
import { countWholeDragons } from '../../../client/pages/bench/held-smoke.ts';
import { altered, volley } from '../../../client/pages/bench/skies.ts';
import { compileSolver, createSolver } from '../../../client/smoke/festival-solver.ts';
import { albedoOf } from '../../../client/smoke/physics/lighting.ts';
import { TIERS } from '../../../client/smoke/tiers.ts';
import { COLOR_NAMES } from '../../../shared/effects/colors.ts';
import { addScaled, vec3 } from '../../../shared/math/vector.ts';
import { launchesFor, orderOf } from '../../../shared/sky/order.ts';
import { replaySky } from '../../../shared/sky/replay.ts';
import { MORTARS } from '../../../shared/sky/venue.ts';
import * as coil from '../../lab/coil.ts';
import * as mass from '../../lab/mass.ts';
import * as thermal from '../../lab/thermal.ts';
import { poseOf, steadyWind } from '../../support/flights.ts';
import { gpuTest } from '../../support/gpu-test.ts';
import { readSmoke } from '../../support/read-gpu.ts';
import { logOf } from '../../support/skies.ts';
import { mean, sum } from '../../support/statistics.ts';
import { runSmoke } from '../../support/stepping.ts';
import { carried, timesBetween } from '../../support/trails.ts';

const dropped = (x, more = {}) => ({ drop: true, origin: vec3(x, 70, -88), ...more });

const COIL_TITLE = 'a coil is still a coil after 20 s in a $wind 3 m/s wind, at $tier quality';

async function expectCoil(options, { device }) {
  const { figures } = await coil.run(device, options);
  expect(figures.onTrail).toBeGreaterThan(0.2);
  expect(figures.contrast).toBeGreaterThan(5);
}

gpuTest.for([
  { tier: 'minimal', wind: 'steady' },
  { tier: 'minimal', wind: 'gusty' },
])(COIL_TITLE, expectCoil);

// 900 steps.
gpuTest.for([{ tier: 'headset', wind: 'steady' }])(COIL_TITLE, { tags: 'slow' }, expectCoil);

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

gpuTest(
  'a solver that has rested for an hour draws the next dragon, and compiles nothing that was not ready',
  async ({ device }) => {
    // Constants of its own, so that no other test has compiled its passes.
    const tier = { ...TIERS.minimal, density: { ...TIERS.minimal.density, cellSize: 0.51 } };
    const compile = vi.spyOn(device, 'createComputePipelineAsync');
    onTestFinished(() => compile.mockRestore());
    await compileSolver(device, tier);
    expect(compile).toHaveBeenCalled();
    compile.mockClear();

    const bang = launchesFor(orderOf('salute'), 2, 3600, MORTARS[0]);
    const sky = replaySky(logOf([dropped(0, { time: 3600 }), ...bang], steadyWind(2)));
    const solver = createSolver(device, tier);
    await solver.advance(sky, 0);
    await runSmoke(solver, sky, 3600, 3608, 1);
    const smoke = await readSmoke(solver);
    solver.dispose();

    const densities = timesBetween(3601, 3608, 0.05).map((drawnAt) =>
      smoke.peakNear(carried(sky, drawnAt, 3608)),
    );
    expect(Math.min(...densities)).toBeGreaterThan(0.2);
    expect(compile).not.toHaveBeenCalled();
  },
);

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

gpuTest(
  '36 dragons are held whole, each with a local grid, where a pool too small holds fewer',
  async ({ device }) => {
    const heldWith = async (bricks) => {
      const sky = volley(36);
      const solver = createSolver(device, {
        ...TIERS.minimal,
        density: { ...TIERS.minimal.density, bricks },
      });
      await solver.advance(sky, 16);
      await solver.advance(sky, 16.2);
      solver.dispose();
      return countWholeDragons(solver, sky, 16.2);
    };
    expect(await heldWith(TIERS.minimal.density.bricks)).toBe(36);
    expect(await heldWith(256)).toBeLessThan(18);
  },
);

gpuTest(
  'a stirred trail keeps its mass within 10%, and passes it to coarser levels gradually',
  async ({ device }) => {
    const { figures, material } = await mass.run(device, { tier: 'minimal', seconds: 50 });
    expect(figures.leastKept).toBeGreaterThan(0.9);
    expect(figures.mostKept).toBeLessThan(1.1);
    expect(figures.byLevel[0] + figures.byLevel[1]).toBeLessThan(0.5);
    const finest = material.map(({ shares }) => shares[0]);
    expect(finest.filter((share) => share > 0.05 && share < 0.95).length).toBeGreaterThanOrEqual(2);
  },
);

gpuTest(
  "a bang's thermal widens by 0.10 to 0.25 m for each metre that it rises",
  { tags: 'slow' },
  async ({ device }) => {
    const { figures } = await thermal.run(device, { tier: 'headset' });
    expect(figures.spreadingRate).toBeGreaterThan(0.1);
    expect(figures.spreadingRate).toBeLessThan(0.25);
    expect(figures.rise / figures.expectedRise).toBeCloseTo(1, 0.3);
  },
);

/** The smoke of the last of a run of steps at the minimal tier, and its centre. */
async function solveSky(device, sky, from, to, changes = {}) {
  const solver = createSolver(device, { ...TIERS.minimal, ...changes });
  await solver.advance(sky, from);
  await runSmoke(solver, sky, from, to, 5);
  const smoke = await readSmoke(solver);
  solver.dispose();

  const cells = [...smoke.cells()].filter(({ value }) => value[3] > 0);
  const whole = sum(smoke.massByLevel());
  const center = cells.reduce(
    (total, cell) => addScaled(total, total, cell.center, (cell.value[3] * cell.volume) / whole),
    vec3(),
  );
  return { smoke, cells, whole, center, points: solver.threads.points };
}

gpuTest("a salute's smoke rises with its local grid, and about as far without one", async ({ device }) => {
  const sky = replaySky(logOf([dropped(0, { effect: 'salute', time: 0.1 })], steadyWind(0)));
  const solved = await solveSky(device, sky, 0, 8);
  expect(solved.center.y).toBeGreaterThan(70 + 4);
  // The grids hear only of the bangs that follow their first step.
  const late = await solveSky(device, sky, 0.5, 8);
  expect(Math.abs((late.center.y - 70) / (solved.center.y - 70) - 1)).toBeLessThan(0.4);
  expect(Math.abs(late.whole / solved.whole - 1)).toBeLessThan(0.1);
});

gpuTest("a flower's threads ride the solved air, and end in the coarsest bricks", async ({ device }) => {
  const wind = { mean: vec3(3, 0, 0), shear: 1, gustiness: 0 };
  const sky = replaySky(logOf([{ effect: 'chrysanthemum', size: 5, origin: vec3(0, 0, -235) }], wind));
  const { points, smoke } = await solveSky(device, sky, 24, 26, {
    density: { ...TIERS.minimal.density, cellSize: 0.3 },
  });
  // At 190 m the wind is a fifth faster than the mean, with which the frame drifts.
  expect(mean(points.map(({ velocity }) => velocity.x))).toBeCloseTo(0.6, 1);
  expect(smoke.massByLevel()[3]).toBeGreaterThan(0.3 * sum(points.map(({ amount }) => amount)));
});

gpuTest.for(['canopy', 'star'])(
  'a %s that passes through older smoke drags it, and keeps its mass',
  async (kind, { device }) => {
    const launch =
      kind === 'canopy'
        ? dropped(0, { spin: 0 })
        : { effect: 'streamer', spin: 0, time: 1, origin: vec3(0, 50, -88) };
    const flown = replaySky(logOf([launch], steadyWind(0)));
    const sky = altered(flown, { burnOutAt: 0 });
    const { payload, canopy } = poseOf([...flown.dragons, ...flown.shells][0], 2);
    const center = kind === 'canopy' ? canopy : payload;

    const puffAfter = async (flights) => {
      const density = { ...TIERS.minimal.density, eddies: 0, lifetime: Infinity };
      const solver = createSolver(device, { ...TIERS.minimal, density });
      solver.density.pool.emit(
        { center, radius: 1.8, peak: 5, albedo: [1, 1, 1], bornAt: 0, haste: 1, level: 0 },
        0,
      );
      await solver.advance(flights, 0);
      await runSmoke(solver, flights, 0, 4, 5);
      const cells = [...(await readSmoke(solver)).cells()];
      solver.dispose();
      const whole = sum(cells.map(({ value }) => value[3]));
      return { whole, height: sum(cells.map((cell) => cell.value[3] * cell.center.y)) / whole };
    };

    const [passed, alone] = [await puffAfter(sky), await puffAfter({ ...sky, dragons: [], shells: [] })];
    expect((passed.height - alone.height) * (kind === 'canopy' ? -1 : 1)).toBeGreaterThan(0.3);
    expect(Math.abs(passed.whole / alone.whole - 1)).toBeLessThan(0.1);
  },
);

gpuTest('time cannot be stepped backward', async ({ device }) => {
  const solver = createSolver(device, TIERS.minimal);
  const sky = replaySky(logOf([]));
  await solver.advance(sky, 2);
  await expect(solver.advance(sky, 1)).rejects.toThrow('Smoke is at 2 s and cannot be stepped to 1 s.');
  solver.dispose();
});
