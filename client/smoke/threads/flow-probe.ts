import { set } from '../../../shared/math/vector.ts';
import { batchLiteral } from '../flow/batch-settings.ts';
import type { Flow } from '../flow/flow.ts';
import type { Commands } from '../gpu/commands.ts';
import type { Gpu, Kernels } from '../gpu/gpu.ts';
import type { Stretch } from '../gpu/readback.ts';
import { Records } from '../gpu/records.ts';
import type { Point } from './threads.ts';

const GROUP_SIZE = 64;

/** Four floats for each point: its position on the way in, and the air's velocity on the way out. */
const POINT_BYTES = 16;

/** Samples the solved air at the points of threads. See density/probe.wgsl. */
export class FlowProbe {
  readonly #gpu: Gpu;
  readonly #flow: Flow;
  readonly #kernel: Kernels;
  readonly #points: GPUBuffer;
  readonly #counts: Records;

  constructor(gpu: Gpu, flow: Flow, capacity: number) {
    this.#gpu = gpu;
    this.#flow = flow;
    this.#points = gpu.buffer('probed points', POINT_BYTES * Math.max(1, capacity));
    this.#counts = new Records(gpu, 'density/probe.wgsl', 'Counts');
    this.#kernel = gpu.kernels({
      globalBatch: batchLiteral(flow.global.shape),
      localBatch: batchLiteral(flow.local.shape),
    });
  }

  /** Gives what is to be read back once the commands have run, and handed to `take`. */
  sample(commands: Commands, points: readonly Point[]): Stretch {
    const { global, local, globalBox } = this.#flow;
    const { x, y, z } = globalBox.low;
    const positions = new Float32Array(4 * points.length);
    points.forEach(({ center }, index) => {
      positions[4 * index] = center.x - x;
      positions[4 * index + 1] = center.y - y;
      positions[4 * index + 2] = center.z - z;
    });
    this.#gpu.device.queue.writeBuffer(this.#points, 0, positions);

    const bindings = {
      ...this.#gpu.samplers,
      points: this.#points,
      counts: this.#counts.write({ points: points.length, grids: local.count }),
      globalVelocity: global.velocity.current,
      localVelocity: local.velocity.current,
      localGrids: local.grids.buffer,
    };
    const work = { groups: [Math.ceil(points.length / GROUP_SIZE), 1, 1], cells: points.length } as const;
    commands.run(this.#kernel('density/probe.wgsl'), bindings, work, 3 * POINT_BYTES);
    return { buffer: this.#points, bytes: positions.byteLength };
  }

  take(points: readonly Point[], velocities: Float32Array): void {
    points.forEach(({ velocity }, index) => {
      set(velocity, velocities[4 * index], velocities[4 * index + 1], velocities[4 * index + 2]);
    });
  }
}
