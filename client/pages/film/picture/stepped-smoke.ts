import { Emptiness } from '../../../render/pacing/emptiness.ts';
import type { Stage } from '../../../render/stage.ts';
import type { SmokeFormat } from '../../../smoke/output/pages.ts';
import type { TierName } from '../../../smoke/tiers.ts';
import type { SmokeMode } from '../../../smoke/worker/smoke-service.ts';
import { SmokeThread } from '../../../smoke/worker/smoke-thread.ts';
import type { Moment } from '../plan/timeline.ts';

/** Smoke that is older than the first frame is laid this many seconds before it, and solved from there in longer steps. */
const RUN_UP: Readonly<Record<TierName, number>> = {
  minimal: 1,
  phone: 3,
  headset: 10,
  desktop: 20,
  ultra: 30,
};
const RUN_UP_RATE = 8;

/** Brings the smoke to each frame's time, and waits for it. */
export class SteppedSmoke {
  readonly #thread = new SmokeThread();
  readonly #stage: Stage;
  readonly #tier: TierName;
  #mode: SmokeMode = 'path';
  #run: { epoch: number; format: SmokeFormat; emptiness: Emptiness; time?: number } | undefined;

  constructor(stage: Stage, tier: TierName) {
    this.#stage = stage;
    this.#tier = tier;
  }

  /** Asks for a GPU. Without one, or without this call, the smoke is laid along the flights. */
  async trySolving(): Promise<boolean> {
    const gpu = await this.#thread.openGpu();
    if (gpu === 'hardware' || gpu === 'software') this.#mode = 'solve';
    return this.#mode === 'solve';
  }

  /** Rejects if the GPU or the worker has failed. */
  async advance({ sky, time }: Moment): Promise<void> {
    if (this.#run?.epoch !== sky.epoch) {
      const format = await this.#thread.start(this.#tier, this.#mode, false);
      this.#run = { epoch: sky.epoch, format, emptiness: new Emptiness() };
      const steps = this.#mode === 'solve' ? RUN_UP[this.#tier] * RUN_UP_RATE : 0;
      for (let left = steps; left > 0; left--) await this.#step(sky, time - left / RUN_UP_RATE);
    }
    await this.#step(sky, time);
  }

  /** A step that is under way rejects. */
  dispose(): void {
    this.#thread.abandon();
  }

  async #step(sky: Moment['sky'], time: number): Promise<void> {
    const run = this.#run!;
    if (run.time !== undefined && run.emptiness.holds(sky, run.time, time)) return;

    const update = await this.#thread.advance(sky, time, this.#stage.viewing);
    run.emptiness.observe(update, run.time === undefined);
    run.time = time;
    this.#stage.showSmoke(run.format, update);
    this.#thread.recycle(update);
  }
}
