import { type Vec3, vec3 } from '../../../shared/math/vector.ts';
import { BrickPool } from '../bricks/brick-pool.ts';
import { adjustedLifetime } from '../bricks/lifetime.ts';
import { BRICK, PACKED, PADDED, ROW_BRICKS, ROW_BYTES, type SmokeFormat, rowsFor } from '../bricks/pages.ts';
import { type Schedule, schedule } from '../bricks/schedule.ts';
import { type Fading, fadingFor } from '../fading.ts';
import { batchLiteral } from '../flow/batch-settings.ts';
import type { Flow } from '../flow/flow.ts';
import type { Commands, Work } from '../gpu/commands.ts';
import type { Gpu, Kernels } from '../gpu/gpu.ts';
import type { Bindings } from '../gpu/kernel.ts';
import { Records, structLiteral } from '../gpu/records.ts';
import type { Constants } from '../gpu/shaders.ts';
import { LIGHT, THINNEST, lightTaps, thickestFor } from '../lighting.ts';
import { Eddies, octavesLiteral } from './eddies.ts';
import { Jobs } from './jobs.ts';

export interface DensitySettings extends SmokeFormat {
  /** Old smoke is stepped once in this many steps. */
  readonly period: number;
  /** ν_s, in m²/s. */
  readonly diffusivity: number;
  /** 1 for the eddies as tuned, 0 for none. */
  readonly eddies: number;
  /** Seconds. Infinity turns fading off. */
  readonly lifetime: number;
  readonly advection: 'maccormack' | 'semi-lagrangian';
}

/** Bricks along x and y of the padded texture. See `paddedOrigin` in density/bricks.wgsl. */
const SHELF = 16;

const PADDING = (PADDED / BRICK) ** 3;

/** The paper's final grid: smoke density and colour in sparse bricks, carried by a flow and lit. */
export class DensityGrid {
  readonly pool: BrickPool;
  /** Four 16-bit floats a cell, brick after brick by slot. */
  readonly cells: GPUBuffer;
  /** What the last step packed, as in `SmokeUpdate`. */
  readonly texels: GPUBuffer;
  readonly occupancy: GPUBuffer;
  /** Seconds. Less than the settings' while the pool is crowded. */
  lifetime: number;

  readonly #gpu: Gpu;
  readonly #settings: DensitySettings;
  readonly #jobs: Jobs;
  readonly #eddies: Eddies;
  readonly #flow: Flow;
  readonly #kernel: Kernels;
  readonly #fade: Records;
  readonly #bindings: Bindings;
  #steps = 0;

  constructor(gpu: Gpu, flow: Flow, settings: DensitySettings) {
    const { bricks, cellSize } = settings;
    this.#gpu = gpu;
    this.#flow = flow;
    this.#settings = settings;
    this.lifetime = settings.lifetime;
    this.pool = new BrickPool(bricks, cellSize);
    this.#jobs = new Jobs(gpu, this.pool, cellSize);
    this.#eddies = new Eddies(gpu);

    // Each of a step's two pages starts a row.
    const rows = rowsFor(bricks) + 1;
    this.cells = gpu.buffer('cells', bricks * BRICK ** 3 * 8);
    this.texels = gpu.buffer('texels', rows * ROW_BYTES);
    this.occupancy = gpu.buffer('occupancy', rows * ROW_BRICKS * 4);

    const size = vec3(SHELF * PADDED, SHELF * PADDED, Math.ceil(bricks / SHELF ** 2) * PADDED);
    const padded = gpu.volume('padded bricks', size);
    this.#fade = new Records(gpu, 'density/transport.wgsl', 'Fading');
    this.#kernel = gpu.kernels({
      ...constantsFor(settings, size),
      TABLE_SIZE: this.pool.table.size,
      globalBatch: batchLiteral(flow.global.shape),
      localBatch: batchLiteral(flow.local.shape),
    });

    const taps = lightTaps(cellSize).map((tap) => ({ ...tap }));
    this.#bindings = {
      ...gpu.samplers,
      cells: this.cells,
      texels: this.texels,
      occupancy: this.occupancy,
      padded,
      paddedOut: padded,
      lit: gpu.buffer('lit cells', bricks * BRICK ** 3 * 4),
      taps: new Records(gpu, 'density/light.wgsl', 'LightTap', taps.length).write(...taps),
    };
  }

  get fading(): Fading {
    return fadingFor(this.lifetime);
  }

  /** Carries the smoke on, adds the puffs that the pool was given, and packs the bricks that changed. */
  step(commands: Commands, time: number, dt: number): Schedule {
    const { cellSize, period, lifetime } = this.#settings;
    const { pool } = this;
    const flow = this.#flow;
    const turn = {
      time,
      step: this.#steps++,
      period,
      brickSize: BRICK * cellSize,
      localBoxes: flow.localBoxes,
    };
    const plan = schedule(pool, turn);
    this.lifetime = adjustedLifetime(this.lifetime, lifetime, pool.size / pool.capacity, dt);

    const bindings = {
      ...this.#bindings,
      globalVelocity: flow.global.velocity.current,
      localVelocity: flow.local.velocity.current,
      localGrids: flow.local.grids.buffer,
      ...this.#eddies.bindings(commands, flow.globalBox.low, time),
      ...this.#jobs.write(plan.tasks, flow.globalBox.low, time, dt),
      fade: this.#fade.write({ ...this.fading }),
    };
    this.#gpu.device.queue.writeBuffer(this.occupancy, 0, new Uint32Array(plan.rows * ROW_BRICKS));

    const all = overBricks(plan.tasks.length);
    const run = (pass: string, work: Work, bytesPerCell: number): void => {
      commands.run(this.#kernel(`density/${pass}.wgsl`), bindings, work, bytesPerCell);
    };
    run('clear', overBricks(plan.newBricks), 8);
    run('pad', overBricks(plan.newBricks), 16 * PADDING);
    run('transport', all, 8 * PADDING + 8);
    run('emit', overBricks(plan.bricksToEmit), 16);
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
  const transport = { texelSize, cellSize, diffusivity, correction: Number(advection === 'maccormack') };
  const lighting = { ...LIGHT, thinnest: THINNEST, thickest: thickestFor(cellSize) };
  return {
    transport: structLiteral('density/transport.wgsl', 'Transport', transport),
    lighting: structLiteral('density/light.wgsl', 'Lighting', lighting),
    octaves: octavesLiteral(cellSize, eddies),
  };
}
