import type { Vec3 } from '../../../shared/math/vector.ts';
import type { Bindings, Kernel } from './kernel.ts';

/** How much there is for a dispatch to do. */
export interface Work {
  readonly groups: readonly [number, number, number];
  readonly cells: number;
}

export interface Dispatch {
  readonly kernel: Kernel;
  readonly bindings: Bindings;
  readonly work: Work;
  /** Memory traffic, counting each byte that the pass reads or writes once. */
  readonly bytes: number;
}

const PLANE_GROUP_SIZE = 64;

/** One invocation for each cell of `count` grids, as `cellOf` in common/lattice.wgsl expects. */
export function overCells(cells: Vec3, count: number): Work {
  const plane = cells.x * cells.y;
  return { groups: [Math.ceil(plane / PLANE_GROUP_SIZE), cells.z, count], cells: plane * cells.z * count };
}

/** The dispatches of one step, kept as data so that they can be counted and timed as well as run. */
export class Commands {
  readonly dispatches: Dispatch[] = [];

  run(kernel: Kernel, bindings: Bindings, work: Work, bytesPerCell: number): void {
    this.dispatches.push({ kernel, bindings, work, bytes: work.cells * bytesPerCell });
  }
}

/** Resolves once these can be submitted. Undefined if they can be now. */
export function compiling(dispatches: readonly Dispatch[]): Promise<unknown> | undefined {
  if (dispatches.every(({ kernel }) => kernel.isCompiled)) return undefined;
  return Promise.all(dispatches.map(({ kernel }) => kernel.compiled));
}

export function submit(device: GPUDevice, dispatches: readonly Dispatch[]): void {
  const encoder = device.createCommandEncoder();
  const pass = encoder.beginComputePass();
  for (const { kernel, bindings, work } of dispatches) {
    if (work.cells === 0) continue;
    kernel.bind(pass, bindings);
    pass.dispatchWorkgroups(...work.groups);
  }
  pass.end();
  device.queue.submit([encoder.finish()]);
}
