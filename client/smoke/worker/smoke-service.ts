import { transfer } from 'comlink';
import { type Sun, placeSun } from '../../../shared/sky/sun.ts';
import type { SmokeFormat, SmokeUpdate } from '../bricks/pages.ts';
import { createSolver } from '../festival-solver.ts';
import { PathSmoke } from '../path/path-smoke.ts';
import type { Onlooker, SmokeMaker } from '../smoke-maker.ts';
import { TIERS, type TierName } from '../tiers.ts';
import { TrailListener, type TrailNews } from './trail-news.ts';

/** `solve` is the fluid solve in WebGPU; `path` lays smoke along the flights without one. */
export type SmokeMode = 'solve' | 'path';

/** Smoke takes up a new sun as its bricks and points have their turns. */
export interface Viewing extends Onlooker {
  readonly sun: Sun;
}

export type GpuKind = 'hardware' | 'software' | 'none';

/** Headroom, so that a buffer that comes back can be used again though the smoke has grown. */
const BUFFER_ROOM = 1.25;

/** Milliseconds. Nearly a headset's frame, so that the two halves of a step seldom fall in the same one. */
const FRAME = 12;

function waitForAFrame(): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, FRAME));
}

/** What the smoke worker does for its page. Off the main thread, neither planning nor readback delays a frame. */
export class SmokeService {
  #device: GPUDevice | undefined;
  #failure: Error | undefined;
  #maker: SmokeMaker | undefined;
  #listener = new TrailListener();
  readonly #spare: ArrayBuffer[] = [];

  /** Asks for a device with WebGPU's default limits and no optional feature. */
  async openGpu(): Promise<GpuKind> {
    const adapter = await navigator.gpu?.requestAdapter({ powerPreference: 'high-performance' });
    const device = await adapter?.requestDevice().catch(() => undefined);
    if (!adapter || !device) return 'none';

    this.#device = device;
    void device.lost.then(
      ({ message }) => (this.#failure ??= new Error(`The GPU device was lost. ${message}`)),
    );
    device.addEventListener('uncapturederror', ({ error }) => (this.#failure ??= new Error(error.message)));
    return adapter.info?.isFallbackAdapter || adapter.info?.architecture === 'swiftshader'
      ? 'software'
      : 'hardware';
  }

  /** Begins with an empty sky. The first `advance` lays the smoke that is already there. */
  start(tier: TierName, mode: SmokeMode): SmokeFormat {
    this.#maker?.dispose();
    this.#listener = new TrailListener();
    const allocate = (bytes: number): ArrayBuffer => this.#allocate(bytes);

    this.#maker =
      this.#device && mode === 'solve'
        ? createSolver(this.#device, TIERS[tier], { allocate, pause: waitForAFrame })
        : new PathSmoke(TIERS[tier].threads, allocate);
    return this.#maker.format;
  }

  /** Rejects once the GPU has failed. `spent` are the texels of earlier updates, to be used again. */
  async advance(
    news: TrailNews,
    time: number,
    { sun, ...onlooker }: Viewing,
    spent: ArrayBuffer[],
  ): Promise<SmokeUpdate> {
    if (!this.#maker) throw new Error('Smoke must be started before it is advanced.');
    this.#spare.push(...spent);
    placeSun(sun);

    const update = await this.#maker.advance(this.#listener.hear(news), time, onlooker);
    if (this.#failure && !(this.#maker instanceof PathSmoke)) throw this.#failure;
    return transfer(update, [update.texels.buffer, update.bricks.buffer]);
  }

  #allocate(bytes: number): ArrayBuffer {
    const spare = this.#spare.pop();
    return spare && spare.byteLength >= bytes
      ? spare
      : new ArrayBuffer(4 * Math.ceil((bytes * BUFFER_ROOM) / 4));
  }
}
