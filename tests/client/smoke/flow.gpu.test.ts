import { expect } from 'vitest';
import { altered, drops } from '../../../client/pages/bench/skies.ts';
import { createSolver } from '../../../client/smoke/festival-solver.ts';
import { OverlappingGrids } from '../../../client/smoke/flow/overlapping-grids.ts';
import { Gpu } from '../../../client/smoke/gpu/gpu.ts';
import { SmokeSolver } from '../../../client/smoke/solver.ts';
import { TIERS } from '../../../client/smoke/tiers.ts';
import { addScaled, dot, lerp, subtract, vec3 } from '../../../shared/math/vector.ts';
import { createWind } from '../../../shared/wind/wind.ts';
import * as projection from '../../lab/projection.ts';
import { poseOf } from '../../support/flights.ts';
import { gpuTest } from '../../support/gpu-test.ts';
import { cellsOf, readGrid, readPressureGrid, readSmoke } from '../../support/read-gpu.ts';
import { mean, sum } from '../../support/statistics.ts';
import { runSmoke } from '../../support/stepping.ts';

const NOZZLE = vec3(0, 20, -88);

/** A canister held still, whose jet points along `nozzle`. */
function heldCanister(nozzle, wind?) {
  const poseAt = (out) => Boolean(Object.assign(out.payload, NOZZLE) && Object.assign(out.nozzle, nozzle));
  const sky = altered(drops({ origin: NOZZLE }), { poseAt });
  return wind ? { ...sky, wind: createWind(1, wind) } : sky;
}

/** A headset's global cells are so much larger than a jet that a transfer's mark on them is hard to tell. */
const CLOSE_GRIDS = {
  ...TIERS.headset,
  global: { cells: vec3(24, 16, 24), cellSize: 4, center: vec3(0, 32, -88), period: 6 },
  local: { ...TIERS.headset.local, cells: vec3(20, 20, 20), cellSize: 0.25, count: 1 },
};

async function solve(device, sky, seconds, { Grids = OverlappingGrids, grids = CLOSE_GRIDS } = {}) {
  const gpu = new Gpu(device);
  const solver = new SmokeSolver(gpu, new Grids(gpu, grids), TIERS.headset.density);
  await solver.advance(sky, 0);
  await runSmoke(solver, sky, 0, seconds, TIERS.headset.stepsPerSecond);
  return solver;
}

function cellAt(point, { low }, { cellSize }) {
  return [...'xyz'].map((axis) => Math.floor((point[axis] - low[axis]) / cellSize));
}

const switchedOff = (method) =>
  class extends OverlappingGrids {
    [method]() {}
  };

/** Its local grids are told of a global grid that has never been stepped. */
class WithoutBoundaryVelocity extends OverlappingGrids {
  unstepped = undefined;

  constructor(gpu, tier) {
    super(gpu, tier);
    this.unstepped = new OverlappingGrids(gpu, tier).global.velocity.current;
  }

  parentBindings() {
    return { ...super.parentBindings(), parentVelocity: this.unstepped };
  }
}

const TRANSFERS = [
  {
    name: 'boundary transfer brings the sheared wind into a local grid',
    Broken: WithoutBoundaryVelocity,
    // At 20 m the wind is two thirds of its mean.
    sky: heldCanister(vec3(0, 1, 0), { mean: vec3(3, 0, 0), shear: 1, gustiness: 0 }),
    async check(device, { local }) {
      const { at } = await readGrid(device, local, 'velocity');
      expect(mean(Array.from(cellsOf(local.shape.cells), (cell) => at(...cell)[0]))).toBeCloseTo(-1, 0.7);
    },
  },
  {
    name: "boundary transfer puts the global pressure on a local grid's sides",
    Broken: switchedOff('transferBoundaryPressure'),
    sky: heldCanister(vec3(1, 0, 0)),
    async check(device, { local, global, globalBox, localBoxes: [{ low, size }] }) {
      const [fine, coarse] = [
        await readPressureGrid(device, local, 'pressure'),
        await readPressureGrid(device, global, 'pressure'),
      ];
      const side = addScaled(vec3(), low, vec3(size.x, 0.525 * size.y, 0.525 * size.z), 1);
      const place = [...'xyz'].map(
        (axis) => (side[axis] - globalBox.low[axis]) / global.shape.cellSize - 0.5,
      );
      const parts = Array.from(cellsOf(vec3(2, 2, 2)), (corner) => {
        const cell = corner.map((step, axis) => Math.floor(place[axis]) + step);
        return cell.reduce((part, at, axis) => part * (1 - Math.abs(place[axis] - at)), coarse(...cell));
      });
      // A ghost cell holds twice the pressure on its face.
      expect(fine(20, 10, 10) / 2 / sum(parts)).toBeCloseTo(1, 2);
    },
  },
  {
    name: "interior transfer gives the global grid the jet's push and heat",
    Broken: switchedOff('transferInteriorVelocity'),
    sky: heldCanister(vec3(1, 0, 0)),
    async check(device, { local, global }) {
      const heatOf = async (batch) => {
        const { at } = await readGrid(device, batch, 'scalars');
        return (
          sum(Array.from(cellsOf(batch.shape.cells), (cell) => at(...cell)[0])) * batch.shape.cellSize ** 3
        );
      };
      expect((await heatOf(global)) / (await heatOf(local))).toBeGreaterThan(0.5);
      const { values } = await readGrid(device, global, 'velocity');
      expect(values.reduce((most, value) => Math.max(most, value), 0)).toBeGreaterThan(5e-4);
    },
  },
];

gpuTest.for(TRANSFERS)(
  '$name, and the check fails without it',
  async ({ Broken, sky, check }, { device }) => {
    const whole = await solve(device, sky, 1);
    await check(device, whole.flow);
    whole.dispose();

    const broken = await solve(device, sky, 1, { Grids: Broken });
    await expect(check(device, broken.flow)).rejects.toMatchObject({ name: 'AssertionError' });
    broken.dispose();
  },
);

gpuTest("interior transfer starts the global pressure from the local grids'", async ({ device }) => {
  const firstGuess = async (Base) => {
    const Grids = class extends Base {
      constructor(gpu, tier) {
        super(gpu, tier);
        this.global.cyclePressure = () => {};
      }
    };
    const solver = await solve(device, heldCanister(vec3(1, 0, 0)), 0.4, { Grids });
    const { global, globalBox } = solver.flow;
    const pressure = await readPressureGrid(device, global, 'pressure');
    solver.dispose();
    return Math.abs(pressure(...cellAt(NOZZLE, globalBox, global.shape)));
  };
  expect(await firstGuess(OverlappingGrids)).toBeGreaterThan(1e-4);
  expect(await firstGuess(switchedOff('transferInteriorPressure'))).toBe(0);
});

gpuTest.for(['phone', 'headset', 'desktop'])(
  'at %s quality, a projection cuts the divergence 50 times, with the pressure that ICCG finds',
  async (tier, { device }) => {
    const { figures } = await projection.run(device, { tier });
    expect(Math.min(...Object.values(figures.cuts))).toBeGreaterThan(50);
    expect(figures.pressureError).toBeLessThan(0.02);
  },
);

gpuTest.for([vec3(1, 0, 0), vec3(0, 0, -1), vec3(0, -1, 0)])(
  'a jet that points along ($x, $y, $z) blows its smoke that way',
  async (nozzle, { device }) => {
    const solver = await solve(device, heldCanister(nozzle), 1.5, { grids: TIERS.headset });
    const cells = [...(await readSmoke(solver)).cells()];
    solver.dispose();

    const mass = sum(cells.map(({ value, volume }) => value[3] * volume));
    const moved = cells.reduce(
      (total, { center, value, volume }) => addScaled(total, total, center, (value[3] * volume) / mass),
      vec3(),
    );
    subtract(moved, moved, NOZZLE);
    // Smoke is emitted 0.2 m out, and the rest is the jet's doing.
    expect(dot(moved, nozzle)).toBeGreaterThan(0.45);
    expect(dot(moved, nozzle) / Math.sqrt(dot(moved, moved))).toBeGreaterThan(0.85);
  },
);

gpuTest(
  'on a desktop, the canopy carries the air in its dome and drags a wake behind it',
  async ({ device }) => {
    const sky = drops({ spin: 0, origin: vec3(0, 60, -88) });
    const [before, now] = [4.9, 5].map((time) => poseOf(sky.dragons[0], time).canopy);
    const descent = (now.y - before.y) / 0.1;
    const above = (metres) => lerp(vec3(), now, before, metres / (before.y - now.y));

    /** The air's descent over the canopy's, in the dome and 1.5 m above its skirt. */
    async function followingShares(flights) {
      const solver = createSolver(device, TIERS.desktop);
      await solver.advance(flights, 3.5);
      await runSmoke(solver, flights, 3.5, 5, 15);
      const { local, localBoxes } = solver.flow;
      const { at } = await readGrid(device, local, 'velocity');
      solver.dispose();
      return [0.35, 1.5].map(
        (metres) => at(...cellAt(above(metres), localBoxes[0], local.shape))[1] / descent,
      );
    }

    const [inDome, inWake] = await followingShares(sky);
    expect(inDome).toBeGreaterThan(0.7);
    expect(inWake).toBeGreaterThan(0.5);

    const withoutCanopy = altered(sky, { shape: { ...sky.dragons[0].shape, canopyRadius: 0 } });
    expect(Math.max(...(await followingShares(withoutCanopy)))).toBeLessThan(0.1);
  },
);
