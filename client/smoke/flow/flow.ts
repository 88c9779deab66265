import type { SkyView } from '../../../shared/sky/view.ts';
import type { Commands } from '../gpu/commands.ts';
import type { Bindings } from '../gpu/kernel.ts';
import type { GridBatch } from './grid-batch.ts';
import type { Box } from './moving-grid.ts';

/** The air that carries the smoke. */
export interface Flow {
  /** Shaders measure from its low corner, the anchor, so that 32-bit positions stay exact however far the air drifts. */
  readonly globalBox: Box;
  readonly localBoxes: readonly Box[];
  /** What density/combined-flow.wgsl reads. */
  bindings(): Bindings;
  step(commands: Commands, sky: SkyView, time: number, dt: number): void;
}

export function combinedFlowBindings(global: GridBatch, local: GridBatch): Bindings {
  return {
    globalBatch: global.uniforms.buffer,
    globalVelocity: global.velocity.current,
    localBatch: local.uniforms.buffer,
    localVelocity: local.velocity.current,
    localGrids: local.grids.buffer,
  };
}
