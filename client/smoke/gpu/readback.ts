import type { Gpu } from './gpu.ts';

export interface Stretch {
  readonly buffer: GPUBuffer;
  readonly bytes: number;
}

/** Room to grow, so that a staging buffer outlasts many steps. */
const HEADROOM = 1.25;

/** The buffer that took a whole sky at the start is not kept for steps, unless it is of few bytes anyway. */
const MOST_ROOM = 2.5;
const SMALL = 2e6;

/** Reads buffers back through a ring of staging buffers, so that a step never waits for the one before. */
export class Readback {
  readonly #gpu: Gpu;
  readonly #idle: GPUBuffer[] = [];

  constructor(gpu: Gpu) {
    this.#gpu = gpu;
  }

  /** Hands `use` the stretches end to end, as they are after all work submitted so far. It must copy what it keeps. */
  async read<Result>(stretches: readonly Stretch[], use: (data: ArrayBuffer) => Result): Promise<Result> {
    const total = stretches.reduce((sum, { bytes }) => sum + bytes, 0);
    const staging = this.#take(total);

    const encoder = this.#gpu.device.createCommandEncoder();
    let offset = 0;
    for (const { buffer, bytes } of stretches) {
      encoder.copyBufferToBuffer(buffer, 0, staging, offset, bytes);
      offset += bytes;
    }
    this.#gpu.device.queue.submit([encoder.finish()]);

    await staging.mapAsync(GPUMapMode.READ, 0, total);
    const result = use(staging.getMappedRange(0, total));
    staging.unmap();
    this.#idle.push(staging);
    return result;
  }

  #take(bytes: number): GPUBuffer {
    const idle = this.#idle.shift();
    if (idle && idle.size >= bytes && idle.size < MOST_ROOM * bytes + SMALL) return idle;
    if (idle) this.#gpu.release(idle);
    return this.#gpu.buffer(
      'staging',
      256 * Math.ceil((bytes * HEADROOM + 1) / 256),
      GPUBufferUsage.MAP_READ,
    );
  }
}
