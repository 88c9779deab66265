import { type Vec3, addScaled, scale, vec3 } from '../../../shared/math/vector.ts';
import type { Brick, BrickPool } from '../bricks/brick-pool.ts';
import { cornersOf } from '../bricks/corners.ts';
import type { Schedule } from '../bricks/schedule.ts';
import type { Gpu } from '../gpu/gpu.ts';
import type { Bindings } from '../gpu/kernel.ts';
import { Records } from '../gpu/records.ts';
import type { ShadeVolume } from '../maps/shade-volume.ts';
import { BRICK } from '../output/pages.ts';

/** What the passes of one step read. */
export interface StepJobs {
  readonly bindings: Bindings;
  /** To bind as `jobs` for the passes over new bricks. */
  readonly newBricks: GPUBuffer;
  /** From the even levels, then from the odd ones, so that no brick gives and takes in one dispatch. */
  readonly handovers: readonly { readonly buffer: GPUBuffer; readonly count: number }[];
}

const [corner, scratch] = [vec3(), vec3()];

/** Tells the GPU about the bricks of a step. See `Job` in density/bricks.wgsl. */
export class Jobs {
  readonly #gpu: Gpu;
  readonly #pool: BrickPool;
  readonly #shade: ShadeVolume;
  readonly #jobs: Records;
  readonly #newBricks: Records;
  readonly #puffs: Records;
  readonly #wakes: Records;
  readonly #handovers: readonly Records[];
  readonly #table: GPUBuffer;

  constructor(gpu: Gpu, pool: BrickPool, shade: ShadeVolume) {
    this.#gpu = gpu;
    this.#pool = pool;
    this.#shade = shade;
    this.#jobs = new Records(gpu, 'density/bricks.wgsl', 'Job', 1024);
    this.#newBricks = new Records(gpu, 'density/bricks.wgsl', 'Job', 256);
    this.#puffs = new Records(gpu, 'density/emit.wgsl', 'Puff', 1024);
    this.#wakes = new Records(gpu, 'density/wakes.wgsl', 'Wake', 256);
    this.#handovers = [0, 1].map(() => new Records(gpu, 'density/hand-over.wgsl', 'Handover', 256));
    this.#table = gpu.buffer('brick table', pool.table.entries.byteLength);
  }

  /** Afterwards the bricks count as stepped, their puffs as emitted and their wakes as passed. */
  write({ tasks, newBricks }: Schedule, anchor: Vec3, time: number, dt: number): StepJobs {
    const counts = { puffs: 0, wakes: 0, handovers: [0, 0] };
    newBricks.forEach((brick, index) => {
      this.#newBricks.set(index, { brick, slot: brick.slot, level: brick.level });
      brick.isCleared = true;
    });

    tasks.forEach(({ brick, place, localGrids, parent }, index) => {
      const { slot, level, puffs, wakes } = brick;
      const cellSize = this.#pool.cellSizeAt(level);
      const { ages, rates } = cornersOf(this.#pool, brick, time);
      scale(corner, brick, BRICK * cellSize);
      const shades = ages.map((_, at) => this.#shadeAt(at, BRICK * cellSize));

      this.#jobs.set(index, {
        brick,
        slot,
        level,
        origin: addScaled(scratch, corner, anchor, -1),
        dt: brick.steppedAt === undefined ? dt : time - brick.steppedAt,
        haste: brick.haste,
        ages,
        shades,
        firstPuff: counts.puffs,
        puffCount: puffs.length,
        firstWake: counts.wakes,
        wakeCount: wakes.length,
        localGrids,
        place,
      });

      for (const { center, radius, peak, albedo } of puffs) {
        this.#puffs.set(counts.puffs++, {
          center: inCells(center, cellSize),
          radius: radius / cellSize,
          peak: [albedo[0] * peak, albedo[1] * peak, albedo[2] * peak, peak],
        });
      }
      for (const { center, radius, push } of wakes) {
        const sizes = { radius: radius / cellSize, push: scale(vec3(), push, 1 / cellSize) };
        this.#wakes.set(counts.wakes++, { center: inCells(center, cellSize), ...sizes });
      }
      if (parent) this.#handOver(counts.handovers[level & 1]++, brick, parent, rates, time);

      puffs.length = wakes.length = 0;
      brick.steppedAt = time;
    });

    this.#gpu.device.queue.writeBuffer(this.#table, 0, this.#pool.table.entries);
    return {
      bindings: {
        jobs: this.#jobs.upload(tasks.length),
        puffs: this.#puffs.upload(counts.puffs),
        wakes: this.#wakes.upload(counts.wakes),
        table: this.#table,
      },
      newBricks: this.#newBricks.upload(newBricks.length),
      handovers: counts.handovers.map((count, parity) => ({
        buffer: this.#handovers[parity].upload(count),
        count,
      })),
    };
  }

  #shadeAt(at: number, side: number): number {
    return this.#shade.depthAt(
      corner.x + side * (at & 1),
      corner.y + side * ((at >> 1) & 1),
      corner.z + side * (at >> 2),
    );
  }

  #handOver(index: number, brick: Brick, parent: Brick, rates: readonly number[], time: number): void {
    this.#handovers[brick.level & 1].set(index, {
      octant: vec3(brick.x & 1, brick.y & 1, brick.z & 1),
      slot: brick.slot,
      parentSlot: parent.slot,
      exponents: rates.map((rate) => rate * (time - brick.handedAt)),
    });
    brick.handedAt = time;
  }
}

/** From the corner of the brick that is being written. */
function inCells(point: Vec3, cellSize: number): Vec3 {
  return scale(scratch, addScaled(scratch, point, corner, -1), 1 / cellSize);
}
