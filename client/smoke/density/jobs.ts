import { type Vec3, addScaled, scale, vec3 } from '../../../shared/math/vector.ts';
import type { BrickPool } from '../bricks/brick-pool.ts';
import { cornerAges } from '../bricks/corner-ages.ts';
import { BRICK } from '../bricks/pages.ts';
import type { Task } from '../bricks/schedule.ts';
import type { Gpu } from '../gpu/gpu.ts';
import type { Bindings } from '../gpu/kernel.ts';
import { Records } from '../gpu/records.ts';

/** Tells the GPU about the bricks of a step. See `Job` in density/bricks.wgsl. */
export class Jobs {
  readonly #gpu: Gpu;
  readonly #pool: BrickPool;
  readonly #cellSize: number;
  readonly #jobs: Records;
  readonly #puffs: Records;
  readonly #table: GPUBuffer;

  constructor(gpu: Gpu, pool: BrickPool, cellSize: number) {
    this.#gpu = gpu;
    this.#pool = pool;
    this.#cellSize = cellSize;
    this.#jobs = new Records(gpu, 'density/bricks.wgsl', 'Job', pool.capacity);
    this.#puffs = new Records(gpu, 'density/emit.wgsl', 'Puff', 1024);
    this.#table = gpu.buffer('brick table', pool.table.entries.byteLength);
  }

  /** Afterwards the bricks count as stepped, and their puffs as emitted. */
  write(tasks: readonly Task[], anchor: Vec3, time: number, dt: number): Bindings {
    const cellSize = this.#cellSize;
    const corner = vec3();
    const scratch = vec3();
    let puffCount = 0;

    tasks.forEach(({ brick, place, localGrids }, index) => {
      const ages = cornerAges(this.#pool, brick, time);
      scale(corner, brick, BRICK * cellSize);
      this.#jobs.set(index, {
        brick,
        slot: brick.slot,
        origin: addScaled(scratch, corner, anchor, -1),
        dt: brick.steppedAt === undefined ? dt : time - brick.steppedAt,
        lowAges: ages.slice(0, 4),
        highAges: ages.slice(4),
        firstPuff: puffCount,
        puffCount: brick.puffs.length,
        localGrids,
        place,
      });

      for (const { center, radius, peak, albedo } of brick.puffs) {
        this.#puffs.set(puffCount++, {
          center: scale(scratch, addScaled(scratch, center, corner, -1), 1 / cellSize),
          radius: radius / cellSize,
          peak: [albedo[0] * peak, albedo[1] * peak, albedo[2] * peak, peak],
        });
      }
      brick.puffs.length = 0;
      brick.steppedAt = time;
    });

    this.#gpu.device.queue.writeBuffer(this.#table, 0, this.#pool.table.entries);
    return {
      jobs: this.#jobs.upload(tasks.length),
      puffs: this.#puffs.upload(puffCount),
      table: this.#table,
    };
  }
}
