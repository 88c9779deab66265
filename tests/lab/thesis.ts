import { altered, drops } from '../../client/pages/bench/skies.ts';
import {
  THESIS_DENSITY,
  THESIS_GIRTH,
  thesisOverlapping,
  thesisUniform,
} from '../../client/pages/bench/thesis-grids.ts';
import { UniformGrid } from '../../client/pages/bench/uniform-grid.ts';
import { OverlappingGrids } from '../../client/smoke/flow/overlapping-grids.ts';
import { Gpu } from '../../client/smoke/gpu/gpu.ts';
import { albedoOf } from '../../client/smoke/physics/lighting.ts';
import { SmokeSolver } from '../../client/smoke/solver.ts';
import { addScaled, vec3 } from '../../shared/math/vector.ts';
import { poseOf } from '../support/flights.ts';
import { readSmoke } from '../support/read-gpu.ts';
import { mean, sum } from '../support/statistics.ts';
import { emitted } from './mass.ts';
import { photograph } from './photograph.ts';
import { describeTrail, vorticityOf } from './trail-figures.ts';

/** The canisters light once the coils are fully wound. */
const LIT_AT = 20;
const STEPS_PER_SECOND = 30;

/** High enough that the ground is far below when they do. */
const ORIGIN = vec3(0, 100, -80);

/** The thesis has no added eddies and no fading, and steps all its smoke in every step. */
const PLAIN = { ...THESIS_DENSITY, eddies: 0, lifetime: Infinity, period: 1 };

/** Both grids can hold this box, in which the canister flies for a second and a half. */
const SMALL_BOX = { seconds: 1.5, cells: vec3(144, 96, 144) };

const VARIANTS = {
  base: {},
  'confinement-0': { confinement: 0 },
  'diffusion-0': { diffusivity: 0 },
  'spin-2.7': { launches: [{ spin: 2.7 }] },
  'two-colours': { launches: [{}, { color: 'blue', spin: -4.2 }] },
  'box-overlapping': { seconds: SMALL_BOX.seconds },
  'box-uniform': { seconds: SMALL_BOX.seconds, uniform: true },
};

export async function drawTrail(device: GPUDevice, variant) {
  const {
    launches = [{}],
    seconds = 6,
    confinement = 20,
    diffusivity = PLAIN.diffusivity,
    uniform,
  } = variant;
  const flights = drops(...launches.map((launch) => ({ origin: ORIGIN, ...launch })));
  const sky = altered(flights, { burstAt: LIT_AT, girth: THESIS_GIRTH });
  const steps = Math.round(seconds * STEPS_PER_SECOND);
  const times = Array.from({ length: steps + 1 }, (_, step) => LIT_AT + step / STEPS_PER_SECOND);
  const path = times.map((time) => poseOf(sky.dragons[0], time).payload);
  const extent = (axis) => [Math.min, Math.max].map((end) => end(...path.map((point) => point[axis])));
  const center = vec3(...[...'xyz'].map((axis) => mean(extent(axis))));

  const gpu = new Gpu(device);
  const grids = thesisOverlapping(center);
  const flow = uniform
    ? new UniformGrid(gpu, { ...thesisUniform(center), cells: SMALL_BOX.cells })
    : new OverlappingGrids(gpu, { ...grids, local: { ...grids.local, confinement, count: launches.length } });
  const solver = new SmokeSolver(gpu, flow, { ...PLAIN, diffusivity });

  let update = await solver.advance(sky, LIT_AT);
  const began = performance.now();
  for (const time of times.slice(1)) update = await solver.advance(sky, time);
  const stepMs = (performance.now() - began) / steps;

  const smoke = await readSmoke(solver);
  const vorticity = await vorticityOf(device, flow, path.at(-1));
  solver.dispose();

  const trail = describeTrail(smoke, path, PLAIN.cellSize);
  const figures = { ...trail, massKept: trail.mass / emitted(sky, LIT_AT, times.at(-1)), vorticity, stepMs };
  const distance = 5 + 1.6 * seconds;
  const view = {
    position: addScaled(vec3(), center, vec3(-0.3, -0.2, 1), distance),
    target: center,
    fov: 52,
  };
  return { figures, smoke, picture: { format: PLAIN, updates: [update], view } };
}

function shareMixed(smoke): number {
  const [red, blue] = [albedoOf('red')[0], albedoOf('blue')[0]];
  const cells = Array.from(smoke.cells(), ({ value }) => value);
  const mixed = cells.filter((cell) => Math.abs((cell[0] / cell[3] - blue) / (red - blue) - 0.5) < 0.4);
  return sum(mixed.map((cell) => cell[3])) / sum(cells.map((cell) => cell[3]));
}

export async function run(device: GPUDevice) {
  const [figures, material] = [{}, {}];
  for (const [name, variant] of Object.entries(VARIANTS)) {
    console.error(`Solving ${name}…`);
    const trail = await drawTrail(device, variant);
    figures[name] = variant.launches?.length === 2 ? { shareMixed: shareMixed(trail.smoke) } : trail.figures;
    material[name] = trail.picture;
  }
  return { figures, material };
}

export const illustrate = (_figures, pictures) => photograph(pictures);
