import { type Vec3, vec3 } from '../../../shared/math/vector.ts';
import { BrickPool } from '../bricks/brick-pool.ts';
import { Detail, type DetailSettings } from '../bricks/detail.ts';
import { type Schedule, schedule } from '../bricks/schedule.ts';
import { batchLiteral } from '../flow/batch-settings.ts';
import type { Flow } from '../flow/flow.ts';
import type { Commands, Work } from '../gpu/commands.ts';
import type { Gpu, Kernels } from '../gpu/gpu.ts';
import type { Bindings } from '../gpu/kernel.ts';
import { Records, structLiteral } from '../gpu/records.ts';
import type { Constants } from '../gpu/shaders.ts';
import type { ShadeVolume } from '../maps/shade-volume.ts';
import {
  BRICK,
  LEVELS,
  PACKED,
  PADDED,
  ROW_BRICKS,
  ROW_BYTES,
  type SmokeFormat,
  rowsFor,
} from '../output/pages.ts';
import { type Fading, fadingFor } from '../physics/fading.ts';
import { FULL_CELL_DEPTH, LIGHT, TAP_COUNT, THINNEST, lightTaps, sunlight } from '../physics/lighting.ts';
import { SPREADING } from '../physics/spreading.ts';
import { Eddies } from './eddies.ts';
import { Jobs } from './jobs.ts';

export interface DensitySettings extends SmokeFormat, DetailSettings {
  /** Old smoke is stepped once in this many steps, and at the coarse levels half as often. */
  readonly period: number;
  /** See `Turn`. */
  readonly mostPerStep?: number;
  /** ν_s, in m²/s. */
  readonly diffusivity: number;
  /** 1 for the procedural eddies and the spreading that stands for larger ones, as tuned; 0 for none. */
  readonly eddies: number;
  readonly advection: 'maccormack' | 'semi-lagrangian';
}

/** Bricks along x and y of the padded texture. See `paddedOrigin` in density/bricks.wgsl. */
const SHELF = 16;

/** Share of a trail's spreading that is diffusion. A veil gets more, since a large brick has the age of its youngest smoke. */
const UNRESOLVED = { young: 0.25, veil: 1.15 };

const PADDING = (PADDED / BRICK) ** 3;

/** The paper's final grid: smoke density and colour in sparse bricks, carried by a flow and lit. */
export class DensityGrid {
  readonly pool: BrickPool;
  /** Four 16-bit floats a cell, brick after brick by slot. */
  readonly cells: GPUBuffer;
  /** What the last step packed, as in `SmokeUpdate`. */
  readonly texels: GPUBuffer;
  readonly occupancy: GPUBuffer;
  readonly detail: Detail;

  readonly #gpu: Gpu;
  readonly #settings: DensitySettings;
  readonly #jobs: Jobs;
  readonly #eddies: Eddies;
  readonly #flow: Flow;
  readonly #kernel: Kernels;
  readonly #fade: Records;
  readonly #sun: Records;
  readonly #taps: Records;
  /** Of density/mass-fixer.wgsl. The steps take them in turn. */
  readonly #tallies: readonly GPUBuffer[];
  readonly #bindings: Bindings;
  #steps = 0;

  constructor(gpu: Gpu, flow: Flow, settings: DensitySettings, shade: ShadeVolume) {
    const { bricks, cellSize, levels } = settings;
    this.#gpu = gpu;
    this.#flow = flow;
    this.#settings = settings;
    this.detail = new Detail(settings);
    this.pool = new BrickPool(bricks, cellSize, levels);
    this.#jobs = new Jobs(gpu, this.pool, shade);
    this.#eddies = new Eddies(gpu, cellSize, settings.eddies);

    // Each of a step's three pages starts a row.
    const rows = rowsFor(bricks) + 2;
    this.cells = gpu.buffer('cells', bricks * BRICK ** 3 * 8);
    this.texels = gpu.buffer('texels', rows * ROW_BYTES);
    this.occupancy = gpu.buffer('occupancy', rows * ROW_BRICKS * 4);

    const size = vec3(SHELF * PADDED, SHELF * PADDED, Math.ceil(bricks / SHELF ** 2) * PADDED);
    const padded = gpu.volume('padded bricks', size);
    this.#fade = new Records(gpu, 'density/transport.wgsl', 'Fading');
    this.#sun = new Records(gpu, 'density/light.wgsl', 'Sun');
    this.#taps = new Records(gpu, 'density/light.wgsl', 'LightTap', TAP_COUNT);
    this.#tallies = [0, 1].map(() => gpu.buffer('tallies', 8 * LEVELS * flow.local.shape.count));
    this.#kernel = gpu.kernels({
      ...constantsFor(settings, size),
      TABLE_SIZE: this.pool.table.size,
      globalBatch: batchLiteral(flow.global.shape),
      localBatch: batchLiteral(flow.local.shape),
    });

    this.#bindings = {
      ...gpu.samplers,
      cells: this.cells,
      texels: this.texels,
      occupancy: this.occupancy,
      padded,
      paddedOut: padded,
      lit: gpu.buffer('lit cells', bricks * BRICK ** 3 * 4),
    };
  }

  get fading(): Fading {
    return fadingFor(this.detail.lifetime);
  }

  /** Carries the smoke on, adds the puffs that the pool was given, and packs the bricks that changed. */
  step(commands: Commands, time: number, dt: number): Schedule {
    const { pool, detail } = this;
    const { global, local, globalBox, localBoxes } = this.#flow;
    const step = this.#steps++;
    const since = step === 0 ? -Infinity : time - dt;
    const { period, mostPerStep } = this.#settings;
    const plan = schedule(pool, { time, since, step, period, mostPerStep, detail, localBoxes });
    detail.follow(pool.size / pool.capacity, dt);

    const jobs = this.#jobs.write(plan, globalBox.low, time, dt);
    const bindings = {
      ...this.#bindings,
      globalVelocity: global.velocity.current,
      localVelocity: local.velocity.current,
      localGrids: local.grids.buffer,
      ...this.#eddies.bindings(commands, globalBox.low, time),
      ...jobs.bindings,
      tallies: this.#tallies[step % 2],
      lastTallies: this.#tallies[1 - (step % 2)],
      fade: this.#fade.write({ ...this.fading }),
      sun: this.#sun.write({ light: sunlight() }),
      taps: this.#taps.write(...lightTaps().map((tap) => ({ ...tap }))),
    };
    this.#gpu.device.queue.writeBuffer(bindings.tallies, 0, new Uint8Array(bindings.tallies.size));
    this.#gpu.device.queue.writeBuffer(this.occupancy, 0, new Uint32Array(plan.rows * ROW_BRICKS));

    const run = (pass: string, bricks: number, bytesPerCell: number, more: Bindings = {}): void => {
      commands.run(
        this.#kernel(`density/${pass}.wgsl`),
        { ...bindings, ...more },
        overBricks(bricks),
        bytesPerCell,
      );
    };
    const all = plan.tasks.length;
    run('clear', plan.newBricks.length, 12, { jobs: jobs.newBricks });
    run('pad', plan.newBricks.length, 16 * PADDING, { jobs: jobs.newBricks });
    run('transport', all, 8 * PADDING + 8);
    run('emit', plan.bricksToEmit, 16);
    for (const { buffer, count } of jobs.handovers) run('hand-over', count, 18, { handovers: buffer });
    run('pad', all, 16 * PADDING);
    run('light', all, 8 * PADDING + 4);
    run('pack', all, 4 * PADDING + 4 * (PACKED / BRICK) ** 3);
    return plan;
  }
}

function overBricks(count: number): Work {
  return { groups: [count, 1, 1], cells: count * BRICK ** 3 };
}

function constantsFor(
  { cellSize, diffusivity, advection, eddies }: DensitySettings,
  padded: Vec3,
): Constants {
  const texelSize = vec3(1 / padded.x, 1 / padded.y, 1 / padded.z);
  const transport = {
    diffusivity,
    // The procedural eddies do the rest of the spreading.
    spreading: [
      eddies * UNRESOLVED.young * (SPREADING.linear / 2),
      eddies * UNRESOLVED.veil * 1.5 * SPREADING.cubic,
    ],
    veilFrom: SPREADING.veilFrom,
    correction: Number(advection === 'maccormack'),
  };
  const lighting = { ...LIGHT, ...THINNEST, fullCellDepth: FULL_CELL_DEPTH };
  return {
    pool: structLiteral('density/bricks.wgsl', 'Pool', { texelSize, cellSize }),
    transport: structLiteral('density/transport.wgsl', 'Transport', transport),
    lighting: structLiteral('density/light.wgsl', 'Lighting', lighting),
    TAP_COUNT,
  };
}
