import type { SkyView } from '../../shared/sky/view.ts';
import type { SmokeFormat, SmokeUpdate } from './bricks/pages.ts';

/** Turns a sky into lit bricks: the solver, or what stands in for it on a device that cannot run it. */
export interface SmokeMaker {
  readonly format: SmokeFormat;
  /** Brings the smoke up to `time`, which must rise from call to call. Only the first call must be waited for. */
  advance(sky: SkyView, time: number): Promise<SmokeUpdate>;
  dispose(): void;
}

/** Gives a buffer of at least this many bytes, whatever it holds. */
export type Allocate = (bytes: number) => ArrayBuffer;

export const allocateNew: Allocate = (bytes) => new ArrayBuffer(bytes);
