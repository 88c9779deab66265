import type { SkyView } from '../../../shared/sky/view.ts';
import type { Commands } from '../gpu/commands.ts';
import type { Box } from '../output/pages.ts';
import type { GridBatch } from './grid-batch.ts';
import type { Push } from './gust-grid.ts';

export interface LocalBox extends Box {
  readonly cellSize: number;
  /** Of the bang whose puff it holds, if it does. */
  readonly bangId?: number;
  /** It holds a fan's gusts. */
  readonly isFanned?: boolean;
}

/** The air that carries the smoke. */
export interface Flow {
  readonly global: GridBatch;
  readonly local: GridBatch;
  /** Shaders measure from its low corner, the anchor, so that 32-bit positions stay exact however far the air drifts. */
  readonly globalBox: Box;
  readonly localBoxes: readonly LocalBox[];
  /** `pushes` are the gusts of a fan that arrive in this step. */
  step(commands: Commands, sky: SkyView, time: number, dt: number, pushes?: readonly Push[]): void;
}
