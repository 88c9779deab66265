import { type Vec3, addScaled, vec3 } from '../../../shared/math/vector.ts';
import type { Flow } from '../../smoke/flow/flow.ts';
import { cellCount } from '../../smoke/flow/grid-shape.ts';
import { OverlappingGrids } from '../../smoke/flow/overlapping-grids.ts';
import { Gpu } from '../../smoke/gpu/gpu.ts';
import { BRICK } from '../../smoke/output/pages.ts';
import { driftedPose } from '../../smoke/path/drifted-pose.ts';
import { SmokeSolver } from '../../smoke/solver.ts';
import { altered, drops } from './skies.ts';
import { Stepper } from './stepper.ts';
import { THESIS_DENSITY, THESIS_GIRTH, thesisOverlapping, thesisUniform } from './thesis-grids.ts';
import { UniformGrid, type UniformSettings } from './uniform-grid.ts';

/** The canister burns while its coil, by then fully wound, goes from the top of the 14 m box to the bottom. */
const LIT_AT = 20;
const MID_BOX_AT = 24;
const DRAWN_AT = 28;

const sky = altered(drops({ origin: vec3(0, 100, 0) }), { burstAt: LIT_AT, girth: THESIS_GIRTH });

/** Milliseconds of a step. Those of the dense grids are null where the device has no room for them. */
export interface Speedup {
  /** With a density cell everywhere in the 10 m box, and each of them in every step. */
  readonly uniformStepMs: number | null;
  readonly overlappingDenseStepMs: number | null;
  /** With density only in the bricks that have smoke, all of them in every step. */
  readonly overlappingSparseStepMs: number;
  /** With old smoke taking turns too. */
  readonly overlappingStepMs: number;
  readonly overlappingBricks: number;
}

/** The comparison of Yabana 2022, section 5.3, and what bricks and turns add to it. */
export async function measureSpeedup(device: GPUDevice): Promise<Speedup> {
  const center = vec3();
  for (let part = 0; part <= 8; part++) addScaled(center, center, payloadAt(LIT_AT + part), 1 / 9);

  // This centre puts the box's sides on those of bricks.
  const box = thesisUniform(vec3(onBricks(center.x), onBricks(center.y), onBricks(center.z)));
  const overlapping = (gpu: Gpu): Flow => new OverlappingGrids(gpu, thesisOverlapping(center));
  const inTurns = await timeSparse(new Gpu(device), overlapping, THESIS_DENSITY.period);
  return {
    uniformStepMs: await timeDense(new Gpu(device), (gpu) => new UniformGrid(gpu, box), box),
    overlappingDenseStepMs: await timeDense(new Gpu(device), overlapping, box),
    overlappingSparseStepMs: (await timeSparse(new Gpu(device), overlapping, 1)).milliseconds,
    overlappingStepMs: inTurns.milliseconds,
    overlappingBricks: inTurns.bricks,
  };
}

function payloadAt(time: number): Vec3 {
  return driftedPose(sky.dragons[0], sky.wind, time)!.payload;
}

function onBricks(metres: number): number {
  const brickSize = BRICK * THESIS_DENSITY.cellSize;
  return (Math.floor(metres / brickSize) + 0.5) * brickSize;
}

async function timeSparse(
  gpu: Gpu,
  createFlow: (gpu: Gpu) => Flow,
  period: number,
): Promise<{ milliseconds: number; bricks: number }> {
  const solver = new SmokeSolver(gpu, createFlow(gpu), { ...THESIS_DENSITY, period });
  const stepper = new Stepper(solver, sky, DRAWN_AT - 0.5);
  await stepper.settle();
  const measured = { milliseconds: await stepper.bestRound(), bricks: solver.density.pool.size };
  solver.dispose();
  return measured;
}

/** The second step of a canister that has just lit. The first also empties the bricks, and compiles the passes. */
async function timeDense(
  gpu: Gpu,
  createFlow: (gpu: Gpu) => Flow,
  box: UniformSettings,
): Promise<number | null> {
  gpu.device.pushErrorScope('out-of-memory');
  const bricks = cellCount(box.cells) / BRICK ** 3;
  const solver = new SmokeSolver(gpu, createFlow(gpu), { ...THESIS_DENSITY, bricks, period: 1 });

  try {
    if (await gpu.device.popErrorScope()) return null;

    // An empty puff claims each brick of the box.
    const stepper = new Stepper(solver, altered(sky, { burstAt: MID_BOX_AT }), MID_BOX_AT);
    const brickSize = BRICK * box.cellSize;
    const across = box.cells.x / BRICK;
    const empty = {
      radius: 0.01,
      peak: 0,
      albedo: [0, 0, 0],
      bornAt: MID_BOX_AT,
      haste: 1,
      level: 0,
    } as const;
    for (let index = 0; index < bricks; index++) {
      const place = vec3(
        index % across,
        Math.floor(index / across) % across,
        Math.floor(index / across ** 2),
      );
      const center = addScaled(
        vec3(),
        box.center,
        addScaled(place, place, vec3(1, 1, 1), (1 - across) / 2),
        brickSize,
      );
      solver.density.pool.emit({ ...empty, center }, MID_BOX_AT);
    }

    await stepper.step();
    return await stepper.timeSteps(1);
  } finally {
    solver.dispose();
  }
}
