import { SMOKE_LIFETIME, type SkyView } from '../../shared/sky/view.ts';
import { fittingLifetime } from './bricks/lifetime.ts';
import { ROW_BRICKS, ROW_BYTES, type SmokeUpdate } from './bricks/pages.ts';
import type { Schedule } from './bricks/schedule.ts';
import { DensityGrid, type DensitySettings } from './density/density-grid.ts';
import type { Flow } from './flow/flow.ts';
import { Commands, type Dispatch, compiling, submit } from './gpu/commands.ts';
import type { Gpu } from './gpu/gpu.ts';
import { Readback } from './gpu/readback.ts';
import { skyPuffs } from './path/puffs.ts';
import { type Allocate, type SmokeMaker, allocateNew } from './smoke-maker.ts';

/** A step that has been planned and has yet to run. */
export interface PlannedStep {
  readonly time: number;
  readonly dispatches: readonly Dispatch[];
  /** How many of them, from the first, step the air. */
  readonly flowDispatches: number;
  readonly schedule: Schedule;
}

export interface SolverOptions {
  readonly allocate?: Allocate;
  /** Awaited between the air's passes and the smoke's, so that the GPU can draw a frame between them. */
  readonly pause?: () => Promise<void>;
}

/** Seconds. After a longer pause the air takes a step of this length; the trail is still drawn in full. */
const LONGEST_FLOW_STEP = 0.6;

/** Seconds. The first step has nothing to carry, and only needs a length. */
const FIRST_STEP = 1 / 30;

/** Metres around a dragon's new puff that get bricks at once: its jet outruns the pool's growth by readback. */
const JET_ROOM = 0.5;

/** The smoke solve of Yabana 2022, chapter 4, for a whole sky. It starts from smoke laid along the paths. */
export class SmokeSolver<Air extends Flow = Flow> implements SmokeMaker {
  readonly format: DensitySettings;
  readonly gpu: Gpu;
  readonly flow: Air;
  readonly density: DensityGrid;

  readonly #readback: Readback;
  readonly #allocate: Allocate;
  readonly #pause: SolverOptions['pause'];
  #submitted: Promise<unknown> = Promise.resolve();
  #time: number | undefined;

  constructor(gpu: Gpu, flow: Air, density: DensitySettings, options: SolverOptions = {}) {
    this.gpu = gpu;
    this.flow = flow;
    this.density = new DensityGrid(gpu, flow, density);
    this.format = density;
    this.#readback = new Readback(gpu);
    this.#allocate = options.allocate ?? allocateNew;
    this.#pause = options.pause;
  }

  /** A step's readback may still be under way when the next step begins, but not its submission. */
  advance(sky: SkyView, time: number): Promise<SmokeUpdate> {
    const submitted = this.#submitted.then(() => this.#submit(this.plan(sky, time)));
    this.#submitted = submitted.catch(() => {});
    return submitted.then(({ update }) => update);
  }

  /** Its dispatches must be submitted, and `collect` called, before the next step is planned. */
  plan(sky: SkyView, time: number): PlannedStep {
    const dt = this.#time === undefined ? FIRST_STEP : time - this.#time;
    if (!(dt > 0)) throw new RangeError(`Smoke is at ${this.#time} s and cannot be stepped to ${time} s.`);

    const commands = new Commands();
    this.flow.step(commands, sky, time, Math.min(dt, LONGEST_FLOW_STEP));
    const flowDispatches = commands.dispatches.length;
    this.#emit(sky, this.#time ?? this.#oldestToLay(sky, time), time);
    const schedule = this.density.step(commands, time, dt);

    this.#time = time;
    return { time, dispatches: commands.dispatches, flowDispatches, schedule };
  }

  /** Reads a step's bricks back, and lets the pool grow to where its smoke is heading. */
  collect({ time, schedule }: PlannedStep): Promise<SmokeUpdate> {
    const { pool, occupancy, texels } = this.density;
    const places = schedule.rows * ROW_BRICKS;
    const bytes = schedule.rows * ROW_BYTES;
    const grids = [this.flow.globalBox, ...this.flow.localBoxes];
    const stretches = [
      { buffer: occupancy, bytes: 4 * places },
      { buffer: texels, bytes },
    ];

    return this.#readback.read(stretches, (data) => {
      const found = new Int32Array(data, 0, places);
      const bricks = new Int32Array(4 * places);
      for (const { brick, place } of schedule.tasks) {
        bricks.set([brick.x, brick.y, brick.z, found[place]], 4 * place);
        pool.survey(brick, found[place]);
      }

      const copied = new Uint8Array(this.#allocate(bytes), 0, bytes);
      copied.set(new Uint8Array(data, 4 * places));
      return { time, pages: schedule.pages, bricks, texels: copied, bricksInUse: pool.size, grids };
    });
  }

  dispose(): void {
    this.gpu.dispose();
  }

  async #submit(step: PlannedStep): Promise<{ update: Promise<SmokeUpdate> }> {
    const { dispatches, flowDispatches } = step;
    await compiling(dispatches);
    submit(this.gpu.device, dispatches.slice(0, flowDispatches));
    await this.#pause?.();
    submit(this.gpu.device, dispatches.slice(flowDispatches));
    return { update: this.collect(step) };
  }

  #oldestToLay(sky: SkyView, time: number): number {
    this.density.lifetime = fittingLifetime(sky, time, this.format, this.format.lifetime);
    return time - Math.min(this.density.lifetime, SMOKE_LIFETIME);
  }

  #emit(sky: SkyView, from: number, to: number): void {
    const span = { from, to, cellSize: this.format.cellSize, fading: this.density.fading };
    for (const puff of skyPuffs(sky, span))
      this.density.pool.emit(puff, to - puff.bornAt < 1 && puff.haste === 1 ? JET_ROOM : 0);
  }
}
