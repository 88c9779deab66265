import type { SkyView } from '../../../shared/sky/view.ts';
import { roundOf } from '../../smoke/bricks/schedule.ts';
import { type Dispatch, compiling, submit } from '../../smoke/gpu/commands.ts';
import type { SmokeUpdate } from '../../smoke/output/pages.ts';
import type { PlannedStep, SmokeSolver } from '../../smoke/solver.ts';
import { TIERS } from '../../smoke/tiers.ts';

/** Milliseconds. Work that is over sooner is repeated, or the wait for its end would be most of its time. */
const SHORTEST_TIMING = 15;

/** Noise only ever adds to a timing. */
async function bestOfThree(time: () => Promise<number>): Promise<number> {
  return Math.min(await time(), await time(), await time());
}

/** Milliseconds that the GPU takes for these dispatches, at best. They are run many times. */
export async function timeOnGpu(device: GPUDevice, dispatches: readonly Dispatch[]): Promise<number> {
  await compiling(dispatches);
  return bestOfThree(() => timeOnce(device, dispatches));
}

async function timeOnce(device: GPUDevice, dispatches: readonly Dispatch[]): Promise<number> {
  for (let repeats = 1; ; repeats *= 4) {
    await device.queue.onSubmittedWorkDone();
    const began = performance.now();
    submit(device, Array.from({ length: repeats }, () => dispatches).flat());
    await device.queue.onSubmittedWorkDone();

    const milliseconds = performance.now() - began;
    if (milliseconds > SHORTEST_TIMING || repeats >= 256) return milliseconds / repeats;
  }
}

/** Takes a solver through a sky at the headset's step rate. */
export class Stepper {
  readonly solver: SmokeSolver;
  readonly sky: SkyView;
  time: number;

  constructor(solver: SmokeSolver, sky: SkyView, time: number) {
    this.solver = solver;
    this.sky = sky;
    this.time = time;
  }

  /** `run` stands in for submitting the step's dispatches. */
  async step(run?: (step: PlannedStep) => Promise<void>): Promise<PlannedStep & { update: SmokeUpdate }> {
    const step = this.solver.plan(this.sky, (this.time += 1 / TIERS.headset.stepsPerSecond));
    await compiling(step.dispatches);
    if (run) await run(step);
    else submit(this.solver.gpu.device, step.dispatches);
    return { ...step, update: await this.solver.collect(step) };
  }

  /** Mean milliseconds of whole steps, planning and readback included. */
  async timeSteps(count: number): Promise<number> {
    const began = performance.now();
    for (let step = 0; step < count; step++) await this.step();
    return (performance.now() - began) / count;
  }

  /** As `timeSteps`, for the quickest of three rounds of turns. */
  bestRound(): Promise<number> {
    return bestOfThree(() => this.timeSteps(roundOf(this.solver.format.period)));
  }

  /** Lays the smoke, then steps until every trail has had its turn and the pool has grown around it. */
  async settle(): Promise<void> {
    await this.timeSteps(roundOf(this.solver.format.period) + 1);
  }
}
