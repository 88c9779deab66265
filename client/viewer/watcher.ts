import type { Camera, PerspectiveCamera, Scene, WebGLRenderer } from 'three';
import type { EventConnection } from '../network/connection.ts';
import { type LiveSky, watchSky } from '../network/live-sky.ts';
import type { TierName } from '../smoke/tiers.ts';
import type { GpuKind } from '../smoke/worker/smoke-service.ts';
import type { SmokeThread } from '../smoke/worker/smoke-thread.ts';
import { tierRange } from './device.ts';
import { DISPLAYS } from './display.ts';
import { FLAT_BUDGET, Governor, headsetBudget } from './governor.ts';
import { LookControls } from './look-controls.ts';
import { SmokePacer } from './smoke-pacer.ts';
import type { Stage } from './stage.ts';
import { ViewClock } from './view-clock.ts';
import type { ViewerStore } from './viewer-store.ts';

/** What a page has opened before it can draw. */
export interface Session {
  readonly connection: EventConnection;
  readonly thread: SmokeThread;
  readonly gpu: GpuKind;
  readonly store: ViewerStore;
}

/** Seconds behind the server's clock: a patch interval and some jitter, so that poses are interpolated. */
const NETWORK_DELAY = 0.25;

/** Seconds. A longer frame is a pause, and says nothing of the device. */
const LONGEST_FRAME = 3;

/** Seconds between updates of the overlay's figures. */
const REPORT_INTERVAL = 0.5;

/** Shows a live event on a stage, frame by frame. */
export class Watcher {
  readonly #session: Session;
  readonly #stage: Stage;
  readonly #renderer: WebGLRenderer;
  readonly #sky: LiveSky;
  readonly #pacer: SmokePacer;
  readonly #governor: Governor;
  readonly #controls: LookControls;
  readonly #clock = new ViewClock();
  readonly #measured = { frames: 0, seconds: 0, latency: 0, steps: 0, bricks: 0 };
  #smokeTime: number | undefined;
  #lastFrame = performance.now();
  /** Shaders compile, and a whole sky is laid, before a tier shows its true speed. */
  #warmTier: TierName | undefined;

  constructor(session: Session, stage: Stage, renderer: WebGLRenderer) {
    const { store } = session;
    this.#session = session;
    this.#stage = stage;
    this.#renderer = renderer;
    this.#sky = watchSky(session.connection);
    this.#governor = new Governor(...tierRange(renderer, session.gpu));
    this.#controls = new LookControls(renderer.domElement);

    this.#pacer = new SmokePacer(session.thread, {
      onUpdate: (format, update, share) => {
        stage.showSmoke(format, update, share);
        if (share < 1) return;
        this.#smokeTime = update.time;
        this.#measured.bricks = update.bricksInUse;
        if (!store.getState().hasSmoke) store.setState({ hasSmoke: true });
      },
      onLatency: (seconds) => {
        this.#warmTier = store.getState().tier;
        this.#measured.latency = seconds;
        this.#measured.steps++;
        this.#governor.observeStep(seconds);
      },
      onFailure: (error) => {
        if (store.getState().mode === 'path') throw error;
        console.warn(`The smoke solver stopped. ${error.message}`);
        store.setState({ mode: 'path', pathReason: 'gpu-lost' });
      },
    });
  }

  frame(scene: Scene, camera: Camera): void {
    const { connection, store } = this.#session;
    const { quality, mode, overlay, tier: lastTier } = store.getState();
    const seconds = this.#timeFrame(quality === 'auto' && lastTier === this.#warmTier);
    const tier = quality === 'auto' ? this.#governor.tier : quality;
    if (tier !== lastTier) store.setState({ tier });

    const newest = Math.min(connection.now() - NETWORK_DELAY, this.#sky.newestTime);
    this.#pacer.frame(this.#sky, { time: newest, seconds, tier, mode });
    const time = this.#clock.read(newest, this.#smokeTime);

    // For a frame after a session ends, the camera is still the headset's.
    if (!('isArrayCamera' in camera) && !this.#renderer.xr.isPresenting)
      this.#controls.aim(camera as PerspectiveCamera);
    this.#stage.outlines.root.visible = overlay;
    this.#stage.prepare(scene, camera, this.#sky, time, DISPLAYS[tier].slices);
    if (overlay) this.#report(seconds, time);
  }

  dispose(): void {
    this.#controls.dispose();
    this.#sky.dispose();
  }

  #timeFrame(governed: boolean): number {
    const now = performance.now();
    const seconds = (now - this.#lastFrame) / 1000;
    this.#lastFrame = now;

    if (governed && seconds < LONGEST_FRAME) {
      const session = this.#renderer.xr.getSession();
      this.#governor.observeFrame(seconds, session ? headsetBudget(session.frameRate ?? 72) : FLAT_BUDGET);
    }
    return seconds;
  }

  #report(seconds: number, time: number): void {
    const measured = this.#measured;
    measured.frames++;
    measured.seconds += seconds;
    if (measured.seconds < REPORT_INTERVAL) return;

    const { smoke } = this.#stage;
    const figures = {
      frameSeconds: measured.seconds / measured.frames,
      stepSeconds: measured.latency,
      steps: measured.steps,
      bricks: measured.bricks,
      slices: smoke.stack.count,
      resolution: smoke.resolution,
      skyTime: time,
      smokeTime: this.#smokeTime ?? time,
    };
    this.#session.store.setState({ figures });
    measured.frames = measured.seconds = 0;
  }
}
