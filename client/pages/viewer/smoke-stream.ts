import { SmokePacer } from '../../render/pacing/smoke-pacer.ts';
import { ViewClock } from '../../render/pacing/view-clock.ts';
import type { Stage } from '../../render/stage.ts';
import type { TierName } from '../../smoke/tiers.ts';
import { watchContext } from './context-loss.ts';
import { GpuRetry } from './gpu-retry.ts';
import type { Session } from './session.ts';

export interface SmokeProgress {
  /** Sky time of the smoke on show. */
  time: number | undefined;
  bricks: number;
  steps: number;
  /** Of the last step, in seconds. */
  latency: number;
}

/** Brings a feed's smoke from the worker to the stage, and starts it again after a failure. */
export class SmokeStream {
  readonly progress: SmokeProgress = { time: undefined, bricks: 0, steps: 0, latency: 0 };

  readonly #session: Session;
  readonly #stage: Stage;
  readonly #pacer: SmokePacer;
  readonly #gpuRetry: GpuRetry;
  readonly #stopWatchingContext: () => void;
  #clock = new ViewClock();
  #epoch = 0;

  constructor(
    session: Session,
    stage: Stage,
    canvas: HTMLCanvasElement,
    onLatency: (seconds: number) => void,
  ) {
    const { store, thread } = session;
    const { progress } = this;
    this.#session = session;
    this.#stage = stage;

    this.#stopWatchingContext = watchContext(canvas, store, () => {
      stage.forgetGpuContents();
      this.#pacer.restart();
    });
    this.#gpuRetry = new GpuRetry(store, thread);
    if (store.getState().pathReason === 'gpu-lost') this.#gpuRetry.fallBack();

    this.#pacer = new SmokePacer(thread, {
      onUpdate: (format, update, share) => {
        stage.showSmoke(format, update, share);
        if (share < 1) return;
        progress.time = update.time;
        progress.bricks = update.bricksInUse;
        if (store.getState().smoke !== 'shown') store.setState({ smoke: 'shown' });
      },
      onLatency: (seconds) => {
        progress.latency = seconds;
        progress.steps++;
        onLatency(seconds);
      },
      onFailure: (error) => {
        console.warn(`The smoke stopped. ${error.message}`);
        if (store.getState().mode === 'solve') this.#gpuRetry.fallBack();
        else store.setState({ smoke: 'stopped' });
      },
    });
  }

  get warmTier(): TierName | undefined {
    return this.#pacer.warmTier;
  }

  /** Call in each frame. Gives the sky time to draw, which waits for the smoke. */
  advance(seconds: number, tier: TierName): number {
    const { feed, store } = this.#session;
    const { mode, picture } = store.getState();
    const newest = feed.advance(this.#clock.reserve);
    if (feed.sky.epoch !== this.#epoch) {
      this.#epoch = feed.sky.epoch;
      this.#clock = new ViewClock();
      this.progress.time = undefined;
    }

    // The worker lights the smoke by the stage's sun.
    this.#stage.showSun(feed.stagingAt(newest).sun);
    if (picture === 'shown')
      this.#pacer.frame(feed.sky, { time: newest, seconds, tier, mode, viewing: this.#stage.viewing });

    // Through an empty sky the view keeps its lag, or the music would have to follow it there and back.
    const { isResting } = this.#pacer;
    if (isResting) this.progress.time = newest;
    return this.#clock.read(newest, isResting ? newest - this.#clock.lag : this.progress.time);
  }

  dispose(): void {
    this.#stopWatchingContext();
    this.#gpuRetry.dispose();
  }
}
