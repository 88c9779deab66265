import { SMOKE_LIFETIME, type SkyView } from '../../../shared/sky/view.ts';
import { BrickPool } from '../bricks/brick-pool.ts';
import { adjustedLifetime, fittingLifetime } from '../bricks/lifetime.ts';
import { BRICK, ROW_BRICKS, ROW_BYTES, type SmokeFormat, type SmokeUpdate } from '../bricks/pages.ts';
import { schedule } from '../bricks/schedule.ts';
import { fadingFor } from '../fading.ts';
import { type Allocate, type SmokeMaker, allocateNew } from '../smoke-maker.ts';
import { BrickPainter } from './brick-painter.ts';
import { skyPuffs } from './puffs.ts';

export interface PathSettings extends SmokeFormat {
  /** Old smoke is redrawn once in this many steps. */
  readonly period: number;
}

/** Smoke for a device with no WebGPU: the puffs along each path, drawn into bricks and lit on the CPU. */
export class PathSmoke implements SmokeMaker {
  readonly format: PathSettings;
  readonly #pool: BrickPool;
  readonly #painter: BrickPainter;
  readonly #allocate: Allocate;
  #lifetime = SMOKE_LIFETIME;
  #time: number | undefined;
  #steps = 0;

  constructor(settings: PathSettings, allocate = allocateNew) {
    this.format = settings;
    this.#pool = new BrickPool(settings.bricks, settings.cellSize);
    this.#painter = new BrickPainter(this.#pool, settings.cellSize);
    this.#allocate = allocate;
  }

  async advance(sky: SkyView, time: number): Promise<SmokeUpdate> {
    const { cellSize, period } = this.format;
    const pool = this.#pool;
    const dt = time - (this.#time ?? time);
    if (this.#time === undefined) this.#lifetime = fittingLifetime(sky, time, this.format, SMOKE_LIFETIME);
    this.#time = time;
    this.#lifetime = adjustedLifetime(this.#lifetime, SMOKE_LIFETIME, pool.size / pool.capacity, dt);

    for (const brick of pool.all()) brick.puffs.length = 0;
    const span = { from: time - this.#lifetime, to: time, cellSize, fading: fadingFor(this.#lifetime) };
    for (const puff of skyPuffs(sky, span)) pool.emit(puff, 0);

    const turn = { time, step: this.#steps++, period, brickSize: BRICK * cellSize, localBoxes: [] };
    const { tasks, pages, rows } = schedule(pool, turn);
    const texels = new Uint8Array(this.#allocate(rows * ROW_BYTES), 0, rows * ROW_BYTES);
    const bricks = new Int32Array(4 * rows * ROW_BRICKS);

    for (const { brick } of tasks) this.#painter.fill(brick);
    for (const { brick } of tasks) this.#painter.light(brick);
    for (const { brick, place } of tasks) {
      bricks.set([brick.x, brick.y, brick.z, this.#painter.pack(brick, texels, place)], 4 * place);
      brick.emptySteps = brick.puffs.length === 0 ? brick.emptySteps + 1 : 0;
    }
    return { time, pages, bricks, texels, bricksInUse: pool.size, grids: [] };
  }

  dispose(): void {}
}
