import { type Vec3, copy, subtract, vec3 } from '../../shared/math/vector.ts';
import { SMOKE_LIFETIME, type SkyView } from '../../shared/sky/view.ts';
import { type Wind, driftAt } from '../../shared/wind/wind.ts';
import { type Laying, ageThatFits, layPuffs } from './bricks/laying.ts';
import { puffOf } from './bricks/puff.ts';
import type { Schedule } from './bricks/schedule.ts';
import { DensityGrid, type DensitySettings } from './density/density-grid.ts';
import type { Flow } from './flow/flow.ts';
import { Commands, type Dispatch, compiling, submit } from './gpu/commands.ts';
import type { Gpu } from './gpu/gpu.ts';
import { Readback, type Stretch } from './gpu/readback.ts';
import { Gusts } from './gusts.ts';
import { BrickBlobs } from './maps/blobs.ts';
import { SmokeMaps } from './maps/smoke-maps.ts';
import { ROW_BRICKS, ROW_BYTES, type SmokeUpdate, withLevel } from './output/pages.ts';
import {
  type Allocate,
  ON_THE_BANK,
  type Observer,
  type SmokeMaker,
  allocateNew,
} from './output/smoke-maker.ts';
import { type Splats, packSplats, splatBytes } from './output/splats.ts';
import { skyWisps } from './path/sky-wisps.ts';
import { risingWakes, wakesOf } from './path/wakes.ts';
import type { Wisp } from './path/wisp.ts';
import { fadingFor } from './physics/fading.ts';
import { FlowProbe } from './threads/flow-probe.ts';
import { type Point, type ThreadSettings, Threads } from './threads/threads.ts';

/** A step that has been planned and has yet to run. */
export interface PlannedStep {
  readonly time: number;
  readonly dispatches: readonly Dispatch[];
  /** How many of them, from the first, step the air. */
  readonly flowDispatches: number;
  readonly schedule: Schedule;
  /** Their buffer begins with room for the step's texels. */
  readonly splats: Splats;
  /** The points whose velocity it samples, and where it leaves that. */
  readonly probed: { readonly points: readonly Point[]; readonly stretch: Stretch };
  readonly wind: Wind;
  readonly eye: Vec3;
}

export interface SolverOptions {
  readonly threads?: ThreadSettings;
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

/** A thread goes into the coarsest bricks once its radius is this many of their cells, and this many metres. */
const DEPOSITED_AT = { cells: 1.7, metres: 4 };

const NO_THREADS: ThreadSettings = { points: 0, closeness: 1, period: 1 };

/** The smoke solve of Yabana 2022, chapter 4, for a whole sky. It starts from smoke laid along the paths. */
export class SmokeSolver<Air extends Flow = Flow> implements SmokeMaker {
  readonly format: DensitySettings;
  readonly gpu: Gpu;
  readonly flow: Air;
  readonly density: DensityGrid;
  readonly threads: Threads;
  readonly blobs: BrickBlobs;

  readonly #maps = new SmokeMaps();
  readonly #gusts = new Gusts();
  readonly #probe: FlowProbe;
  readonly #closeness: number;
  readonly #readback: Readback;
  readonly #allocate: Allocate;
  readonly #pause: SolverOptions['pause'];
  #submitted: Promise<unknown> = Promise.resolve();
  #time: number | undefined;

  constructor(gpu: Gpu, flow: Air, density: DensitySettings, options: SolverOptions = {}) {
    const { threads = NO_THREADS, allocate = allocateNew, pause } = options;
    this.gpu = gpu;
    this.flow = flow;
    this.density = new DensityGrid(gpu, flow, density, this.#maps.shade);
    this.format = { ...density, points: threads.points };
    this.blobs = new BrickBlobs(this.density.pool);
    this.#probe = new FlowProbe(gpu, flow, threads.points);
    this.#closeness = threads.closeness;
    this.#readback = new Readback(gpu);
    this.#allocate = allocate;
    this.#pause = pause;

    const { pool } = this.density;
    const level = density.levels - 1;
    this.threads = new Threads(threads, fadingFor(density.lifetime), this.#maps.shade, {
      radius: Math.max(DEPOSITED_AT.metres, DEPOSITED_AT.cells * pool.cellSizeAt(level)),
      take: (wisp, center, radius, amount) =>
        pool.emit(puffOf(wisp, copy(vec3(), center), radius, amount, level, density.cellSize), this.#time!),
    });
  }

  /** A step's readback may still be under way when the next step begins, but not its submission. */
  advance(sky: SkyView, time: number, observer?: Observer): Promise<SmokeUpdate> {
    const submitted = this.#submitted.then(() => this.#submit(this.plan(sky, time, observer)));
    this.#submitted = submitted.catch(() => {});
    return submitted.then(({ update }) => update);
  }

  /** Its dispatches must be submitted, and `collect` called, before the next step is planned. */
  plan(sky: SkyView, time: number, { eye, zoom, gusts = [] } = ON_THE_BANK): PlannedStep {
    const last = this.#time;
    const dt = last === undefined ? FIRST_STEP : time - last;
    if (!(dt > 0)) throw new RangeError(`Smoke is at ${last} s and cannot be stepped to ${time} s.`);
    this.#time = time;

    const { wind } = sky;
    const { detail, pool } = this.density;
    subtract(detail.eye, eye, driftAt(vec3(), wind, time));
    detail.zoom = zoom;

    const commands = new Commands();
    const pushes = this.#gusts.step(gusts, [this.blobs, this.threads], wind, time);
    this.flow.step(commands, sky, time, Math.min(dt, LONGEST_FLOW_STEP), pushes);
    const flowDispatches = commands.dispatches.length;

    const span = { from: last ?? time - Math.min(detail.lifetime, SMOKE_LIFETIME), to: time };
    const wisps = skyWisps(sky, span, this.#closeness);
    const outsideGrids = sky.dragons.filter(
      (dragon) => !this.flow.local.shape.canopies || time > dragon.burnOutAt,
    );
    const wakes = last === undefined ? [] : wakesOf(wisps, outsideGrids, wind, span);
    for (const wake of wakes) pool.stir(wake);
    const hasGrid = (id: number): boolean => this.flow.localBoxes.some(({ bangId }) => bangId === id);
    if (last !== undefined) for (const wake of risingWakes(sky, hasGrid, span)) pool.stir(wake);

    const ofStars = wisps.filter(({ source }) => source === 'star');
    const points = this.threads.step(ofStars, wakes, wind, time);
    const ofGrids = wisps.filter(({ source }) => source !== 'star');
    this.#emit(ofGrids, wind, time, last === undefined);

    const schedule = this.density.step(commands, time, dt);
    const probed = { points, stretch: this.#probe.sample(commands, points) };
    const texelBytes = schedule.rows * ROW_BYTES;
    const buffer = this.#allocate(texelBytes + splatBytes(this.threads.points.length));
    const splats = packSplats(this.threads.points, this.flow.globalBox.low, buffer, texelBytes);
    return { time, dispatches: commands.dispatches, flowDispatches, schedule, splats, probed, wind, eye };
  }

  /** Reads a step's bricks back, and lets the pool grow to where its smoke is heading. */
  collect({ time, schedule, splats, probed, wind, eye }: PlannedStep): Promise<SmokeUpdate> {
    const { pool, occupancy } = this.density;
    const places = schedule.rows * ROW_BRICKS;
    const bytes = schedule.rows * ROW_BYTES;
    const grids = [this.flow.globalBox, ...this.flow.localBoxes];
    const stretches = [
      { buffer: occupancy, bytes: 4 * places },
      { buffer: this.density.texels, bytes },
      probed.stretch,
    ];

    return this.#readback.read(stretches, (data) => {
      const texels = new Uint8Array(splats.words.buffer, 0, bytes);
      texels.set(new Uint8Array(data, 4 * places, bytes));
      this.#probe.take(probed.points, new Float32Array(data, 4 * places + bytes));

      const found = new Int32Array(data, 0, places);
      const words = new Uint32Array(texels.buffer, 0, bytes / 4);
      const bricks = new Int32Array(4 * places);
      for (const { brick, place } of schedule.tasks) {
        bricks.set([brick.x, brick.y, brick.z, withLevel(found[place], brick.level)], 4 * place);
        pool.survey(brick, found[place]);
        this.blobs.measure(brick, words, place);
      }

      const maps = this.#maps.refresh([this.blobs, this.threads], wind, time, eye);
      return { time, pages: schedule.pages, bricks, texels, bricksInUse: pool.size, grids, splats, ...maps };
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

  /** The first step lays a whole sky, as finely and as far back as the pool has room for. */
  #emit(wisps: readonly Wisp[], wind: Wind, time: number, isFirst: boolean): void {
    const { detail, pool } = this.density;
    const laying = (): Laying => ({
      time,
      wind,
      detail,
      fading: this.density.fading,
      cellSize: this.format.cellSize,
    });
    if (isFirst) {
      detail.fit((share) =>
        ageThatFits(layPuffs(wisps, laying()), share * pool.capacity - pool.size, laying()),
      );
    }
    for (const puff of layPuffs(wisps, laying()))
      pool.emit(puff, time, time - puff.bornAt < 1 && puff.haste === 1 ? JET_ROOM : 0);
  }
}
