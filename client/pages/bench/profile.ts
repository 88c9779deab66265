import { vec3 } from '../../../shared/math/vector.ts';
import { roundOf } from '../../smoke/bricks/schedule.ts';
import { cellCount } from '../../smoke/flow/grid-shape.ts';
import { createLevel } from '../../smoke/flow/multigrid.ts';
import { Commands, type Dispatch, overCells } from '../../smoke/gpu/commands.ts';
import { Gpu } from '../../smoke/gpu/gpu.ts';
import { Records } from '../../smoke/gpu/records.ts';
import { BRICK } from '../../smoke/output/pages.ts';
import { type Stepper, timeOnGpu } from './stepper.ts';

export interface Profile {
  readonly jacobiNanoseconds: number;
  /** All passes of a mean step. */
  readonly millionSweepsPerStep: number;
  readonly sweepsPerFlowCell: number;
  readonly sweepsPerDensityCell: number;
  /** Lighting a stepped cell and packing it for the renderer, which are not part of the solve. */
  readonly sweepsPerLitCell: number;
  /** Mean milliseconds in a step, by pass. */
  readonly passMs: Readonly<Record<string, number>>;
}

const LIGHTING = ['density/light', 'density/pack'];
const YARDSTICK_CELLS = vec3(64, 64, 64);

/** One Jacobi sweep, the unit in which the other passes are measured. */
export function yardstick(gpu: Gpu): Dispatch[] {
  const { kernel, pressure, source } = createLevel(
    gpu,
    { cells: YARDSTICK_CELLS, cellSize: 1 },
    1,
    YARDSTICK_CELLS,
  );
  const grids = new Records(gpu, 'flow/layout.wgsl', 'Grid').write({ slot: 0 });
  const bindings = { grids, pressure, source, pressureOut: gpu.buffer('pressure', pressure.size) };

  const commands = new Commands();
  commands.run(kernel('bench/jacobi.wgsl'), bindings, overCells(YARDSTICK_CELLS, 1), 12);
  return commands.dispatches;
}

/** Dispatches of one pass that follow one another are timed together, and so are those of a pressure solve. */
function stretchesOf(dispatches: readonly Dispatch[]): { name: string; run: Dispatch[] }[] {
  const stretches: { name: string; run: Dispatch[] }[] = [];
  for (const dispatch of dispatches.filter(({ work }) => work.cells > 0)) {
    const name = dispatch.kernel.name.replace(/^pressure\/(?!divergence|project).*/, 'pressure/solve');
    if (stretches.at(-1)?.name !== name) stretches.push({ name, run: [] });
    stretches.at(-1)!.run.push(dispatch);
  }
  return stretches;
}

/** Times each pass over one round of turns. Passes are repeated to be timed, so the smoke is of no use afterwards. */
export async function profilePasses(stepper: Stepper): Promise<Profile> {
  const {
    flow,
    format,
    gpu: { device },
  } = stepper.solver;
  const gpu = new Gpu(device);
  const round = roundOf(format.period);
  const sweep = yardstick(gpu);
  const passMs: Record<string, number> = {};
  const totals = { sweepMs: 0, flowCells: 0, densityCells: 0 };

  for (let turn = 0; turn < round; turn++) {
    await stepper.step(async ({ dispatches, schedule }) => {
      totals.sweepMs += (await timeOnGpu(device, sweep)) / round;
      for (const { name, run } of stretchesOf(dispatches)) {
        passMs[name] = (passMs[name] ?? 0) + (await timeOnGpu(device, run)) / round;
      }

      const projected = dispatches.filter(({ kernel }) => kernel.name === 'pressure/project').length;
      const globalCells = projected > 1 ? cellCount(flow.global.shape.cells) : 0;
      totals.flowCells += (flow.local.count * cellCount(flow.local.shape.cells) + globalCells) / round;
      totals.densityCells += (schedule.tasks.length * BRICK ** 3) / round;
    });
  }
  gpu.dispose();

  const sweepMs = totals.sweepMs / cellCount(YARDSTICK_CELLS);
  const sweeps = (counts: (name: string) => boolean, cells: number): number => {
    const milliseconds = Object.entries(passMs).reduce((sum, [name, ms]) => sum + (counts(name) ? ms : 0), 0);
    return milliseconds / cells / sweepMs;
  };
  return {
    jacobiNanoseconds: 1e6 * sweepMs,
    millionSweepsPerStep: sweeps(() => true, 1e6),
    sweepsPerFlowCell: sweeps((name) => !name.startsWith('density/'), totals.flowCells),
    sweepsPerDensityCell: sweeps(
      (name) => name.startsWith('density/') && !LIGHTING.includes(name),
      totals.densityCells,
    ),
    sweepsPerLitCell: sweeps((name) => LIGHTING.includes(name), totals.densityCells),
    passMs,
  };
}
