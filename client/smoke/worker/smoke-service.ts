import { transfer } from 'comlink';
import { type Sun, placeSun } from '../../../shared/sky/sun.ts';
import { compileSolver, createSolver } from '../festival-solver.ts';
import { type OpenDevice, openDevice } from '../gpu/device.ts';
import type { SmokeFormat, SmokeUpdate } from '../output/pages.ts';
import type { Observer, SmokeMaker } from '../output/smoke-maker.ts';
import { PathSmoke } from '../path-smoke.ts';
import { TIERS, type TierName } from '../tiers.ts';
import { TrailListener, type TrailUpdate } from './trail-updates.ts';

/** `solve` is the fluid solve in WebGPU; `path` lays smoke along the flights without one. */
export type SmokeMode = 'solve' | 'path';

/** Smoke takes up a new sun as its bricks and points have their turns. */
export interface Viewing extends Observer {
  readonly sun: Sun;
}

export type GpuKind = 'hardware' | 'software' | 'none' | 'failed';

/** Headroom, so that a buffer that comes back can be used again though the smoke has grown. */
const BUFFER_ROOM = 1.25;

/** Milliseconds. Nearly a headset's frame, so that the two halves of a step seldom fall in the same one. */
const FRAME = 12;

function waitForAFrame(): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, FRAME));
}

/** What the smoke worker does for its page. Off the main thread, neither planning nor readback delays a frame. */
export class SmokeService {
  #gpu: OpenDevice | undefined;
  /** The one that the maker runs on, if any. */
  #gpuInUse: OpenDevice | undefined;
  #maker: SmokeMaker | undefined;
  #listener = new TrailListener();
  readonly #spare: ArrayBuffer[] = [];

  /** A device that has failed is given up for a new one. */
  async openGpu(): Promise<GpuKind> {
    this.#gpu?.device.destroy();
    this.#gpu = undefined;
    const gpu = await openDevice();
    if (typeof gpu === 'string') return gpu;
    this.#gpu = gpu;
    return gpu.isSoftware ? 'software' : 'hardware';
  }

  /** Compiles a tier's passes, while the present maker goes on. */
  async compile(tier: TierName): Promise<void> {
    await compileSolver(this.#device(), TIERS[tier]);
  }

  /** Begins with an empty sky. The first `advance` lays the smoke that is already there. Steps leave room for frames if `yields`. */
  start(tier: TierName, mode: SmokeMode, yields: boolean): SmokeFormat {
    this.#maker?.dispose();
    this.#maker = undefined;
    this.#listener = new TrailListener();
    const allocate = (bytes: number): ArrayBuffer => this.#allocate(bytes);

    this.#gpuInUse = mode === 'solve' ? this.#gpu : undefined;
    this.#maker =
      mode === 'solve'
        ? createSolver(this.#device(), TIERS[tier], { allocate, pause: yields ? waitForAFrame : undefined })
        : new PathSmoke(TIERS[tier].threads, allocate);
    return this.#maker.format;
  }

  /** Rejects once the GPU has failed. `spent` are the texels of earlier updates, to be used again. */
  async advance(
    news: TrailUpdate,
    time: number,
    { sun, ...observer }: Viewing,
    spent: ArrayBuffer[],
  ): Promise<SmokeUpdate> {
    if (!this.#maker) throw new Error('Smoke must be started before it is advanced.');
    this.#spare.push(...spent);
    placeSun(sun);

    const update = await this.#maker.advance(this.#listener.receive(news), time, observer);
    if (this.#gpuInUse?.failure) throw this.#gpuInUse.failure;
    return transfer(update, [update.texels.buffer, update.bricks.buffer]);
  }

  #device(): GPUDevice {
    if (!this.#gpu) throw new Error('There is no WebGPU device to solve on.');
    return this.#gpu.device;
  }

  #allocate(bytes: number): ArrayBuffer {
    const spare = this.#spare.pop();
    return spare && spare.byteLength >= bytes
      ? spare
      : new ArrayBuffer(4 * Math.ceil((bytes * BUFFER_ROOM) / 4));
  }
}
