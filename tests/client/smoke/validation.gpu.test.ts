import { expect } from 'vitest';
import { TIERS } from '../../../client/smoke/tiers.ts';
import * as cavity from '../../lab/cavity.ts';
import * as gale from '../../lab/gale.ts';
import * as solvers from '../../lab/solvers.ts';
import { drawTrail } from '../../lab/thesis.ts';
import { carryPuff, turnDisk } from '../../lab/transport.ts';
import { gpuTest } from '../../support/gpu-test.ts';

gpuTest("the lid-driven cavity is within 0.02 of Ghia's table at Re = 100", async ({ device }) => {
  const { figures } = await cavity.run(device, { re: 100, cells: 32 });
  expect(figures.largestError).toBeLessThan(0.02);
});

gpuTest(
  "MacCormack's error on Zalesak's disk is at most 60% of semi-Lagrangian's",
  { tags: 'slow' },
  async ({ device }) => {
    const plain = await turnDisk(device, 'semi-lagrangian', 100, 314);
    const { figures } = await turnDisk(device, 'maccormack', 100, 314);
    expect(figures.error).toBeLessThan(0.6 * plain.figures.error);
    expect(figures.lowest).toBe(0);
  },
);

gpuTest(
  'a puff in a sheared wind lags the mean, keeps its mass, and is never negative',
  { tags: 'slow' },
  async ({ device }) => {
    const { figures } = await carryPuff(device, 'maccormack', TIERS.phone);
    // At 30 m the wind is 0.8 of its mean: 0.6 m/s short, for 20 s.
    expect(figures.metresBehindMeanWind).toBeCloseTo(12, 0);
    expect(Math.abs(figures.massKept - 1)).toBeLessThan(0.05);
    expect(figures.lowest).toBe(0);
  },
);

gpuTest(
  'all five solvers find the same pressure, each in fewer iterations than the last',
  async ({ device }) => {
    const { figures } = await solvers.run(device, { cells: 32, steps: 12 });
    const { jacobi, gaussSeidel, sor, iccg, multigrid } = figures.measured['1e-6'];
    const methods = [jacobi, gaussSeidel, sor['1.8'], iccg, multigrid];

    methods
      .slice(1)
      .forEach(({ iterations }, last) => expect(iterations).toBeLessThan(methods[last].iterations));
    for (const { error } of methods) expect(error).toBeLessThan(0.01);
    expect(multigrid.error).toBeLessThan(1e-5);
  },
);

gpuTest(
  "on the thesis's grids, confinement stirs the air and diffusion widens the trail",
  async ({ device }) => {
    const draw = async (variant) => (await drawTrail(device, { seconds: 0.7, ...variant })).figures;
    const base = await draw({});
    expect(base.vorticity).toBeGreaterThan(1.1 * (await draw({ confinement: 0 })).vorticity);
    expect(base.volume).toBeGreaterThan(1.01 * (await draw({ diffusivity: 0 })).volume);
  },
);

gpuTest(
  'five minutes of launches in a gale leave every value sound, and the pool empties',
  { tags: 'slow' },
  async ({ device }) => {
    const { figures } = await gale.run(device, { seconds: 300, tier: 'minimal', gap: 20, stepsPerSecond: 1 });
    expect(figures).toMatchObject({ unsoundValues: 0, bricksAtEnd: 0 });
    expect(figures.mostBricks).toBeGreaterThan(300);
    expect(figures.fastestAir).toBeLessThan(50);
  },
);
