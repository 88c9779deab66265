import { scale, vec3 } from '../../shared/math/vector.ts';
import { SMOKE_LIFETIME, type SkyView } from '../../shared/sky/view.ts';
import { driftAt } from '../../shared/wind/wind.ts';
import { SmokeMaps } from './maps/smoke-maps.ts';
import type { SmokeFormat, SmokeUpdate } from './output/pages.ts';
import { type Allocate, ON_THE_BANK, type SmokeMaker, allocateNew } from './output/smoke-maker.ts';
import { packSplats, splatBytes } from './output/splats.ts';
import { skyWisps } from './path/sky-wisps.ts';
import { wakesOf } from './path/wakes.ts';
import { fadingFor } from './physics/fading.ts';
import { type ThreadSettings, Threads, blowWith } from './threads/threads.ts';

/** Smoke for a device with no WebGPU: all of it as threads, which the server's wind carries. */
export class PathSmoke implements SmokeMaker {
  /** It has no bricks. The cell size only spaces the planes by which its points are sorted. */
  readonly format: SmokeFormat;
  readonly threads: Threads;
  readonly #settings: ThreadSettings;
  readonly #maps = new SmokeMaps();
  readonly #allocate: Allocate;
  #time: number | undefined;

  constructor(settings: ThreadSettings, allocate = allocateNew) {
    this.format = { cellSize: 0.25, bricks: 0, points: settings.points };
    this.#settings = settings;
    this.threads = new Threads(settings, fadingFor(SMOKE_LIFETIME), this.#maps.shade);
    this.#allocate = allocate;
  }

  async advance(sky: SkyView, time: number, { eye } = ON_THE_BANK): Promise<SmokeUpdate> {
    const { threads } = this;
    const isFirst = this.#time === undefined;
    const span = { from: this.#time ?? time - SMOKE_LIFETIME, to: time };
    this.#time = time;

    const wisps = skyWisps(sky, span, this.#settings.closeness);
    const wakes = isFirst ? [] : wakesOf(wisps, sky.dragons, sky.wind, span);
    for (const point of threads.step(wisps, wakes, sky.wind, time)) blowWith(point, sky.wind, time);
    const maps = this.#maps.refresh([threads], sky.wind, time, eye);
    if (isFirst) for (const point of threads.points) threads.light(point);

    const buffer = this.#allocate(splatBytes(threads.points.length));
    const origin = scale(vec3(), driftAt(vec3(), sky.wind, time), -1);
    const splats = packSplats(threads.points, origin, buffer, 0);
    const noBricks = {
      pages: [],
      bricks: new Int32Array(),
      texels: new Uint8Array(buffer, 0, 0),
      bricksInUse: 0,
    };
    return { time, ...noBricks, grids: [], splats, ...maps };
  }

  dispose(): void {}
}
