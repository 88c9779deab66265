import { type Vec3, addScaled, vec3 } from '../../shared/math/vector.ts';
import { BRICK } from '../smoke/bricks/pages.ts';
import { cellCount } from '../smoke/flow/grid-shape.ts';
import { OverlappingGrids } from '../smoke/flow/overlapping-grids.ts';
import { Gpu } from '../smoke/gpu/gpu.ts';
import { driftedPose } from '../smoke/path/drifted-pose.ts';
import { SmokeSolver } from '../smoke/solver.ts';
import { altered, drops } from './skies.ts';
import { Stepper } from './stepper.ts';
import { THESIS_DENSITY, THESIS_GIRTH, thesisOverlapping, thesisUniform } from './thesis-grids.ts';
import { UniformGrid } from './uniform-grid.ts';

/** The canister burns while its coil, by then fully wound, goes from the top of the 14 m box to the bottom. */
const LIT_AT = 20;
const DRAWN_AT = 28;

const sky = altered(drops({ origin: vec3(0, 100, 0) }), { burstAt: LIT_AT, girth: THESIS_GIRTH });

export interface Speedup {
  readonly overlappingStepMs: number;
  readonly overlappingBricks: number;
  /** Null where the device has no room for it. */
  readonly uniformStepMs: number | null;
}

/** The comparison of Yabana 2022, section 5.3. */
export async function measureSpeedup(device: GPUDevice): Promise<Speedup> {
  const payloadAt = (time: number) => driftedPose(sky.dragons[0], sky.wind, time)!.payload;
  const center = vec3();
  for (let part = 0; part <= 8; part++) addScaled(center, center, payloadAt(LIT_AT + part), 1 / 9);

  const gpu = new Gpu(device);
  const solver = new SmokeSolver(gpu, new OverlappingGrids(gpu, thesisOverlapping(center)), THESIS_DENSITY);
  const stepper = new Stepper(solver, sky, DRAWN_AT - 0.5);
  await stepper.settle();
  const overlappingStepMs = await stepper.bestRound();
  const overlappingBricks = solver.density.pool.size;
  solver.dispose();

  return { overlappingStepMs, overlappingBricks, uniformStepMs: await timeUniform(new Gpu(device), center) };
}

function onBricks(metres: number): number {
  const brickSize = BRICK * THESIS_DENSITY.cellSize;
  return (Math.floor(metres / brickSize) + 0.5) * brickSize;
}

async function timeUniform(gpu: Gpu, center: Vec3): Promise<number | null> {
  gpu.device.pushErrorScope('out-of-memory');
  // This centre puts the box's sides on those of bricks.
  const settings = thesisUniform(vec3(onBricks(center.x), onBricks(center.y), onBricks(center.z)));
  const bricks = cellCount(settings.cells) / BRICK ** 3;
  const flow = new UniformGrid(gpu, settings);
  const solver = new SmokeSolver(gpu, flow, { ...THESIS_DENSITY, bricks, period: 1 });

  try {
    if (await gpu.device.popErrorScope()) return null;

    // A uniform grid has density cells everywhere, so an empty puff claims each brick of the box.
    const { pool } = solver.density;
    const stepper = new Stepper(solver, altered(sky, { burstAt: DRAWN_AT }), DRAWN_AT);
    const brickSize = BRICK * settings.cellSize;
    const firstMiddle = addScaled(vec3(), flow.globalBox.low, vec3(1, 1, 1), brickSize / 2);
    const across = settings.cells.x / BRICK;
    for (let index = 0; index < bricks; index++) {
      const place = vec3(
        index % across,
        Math.floor(index / across) % across,
        Math.floor(index / across ** 2),
      );
      const middle = addScaled(vec3(), firstMiddle, place, brickSize);
      pool.emit(
        { center: middle, radius: 0.01, peak: 0, albedo: [0, 0, 0], bornAt: DRAWN_AT, trail: 0, haste: 1 },
        0,
      );
    }

    await stepper.step();
    return await stepper.timeSteps(1);
  } finally {
    solver.dispose();
  }
}
