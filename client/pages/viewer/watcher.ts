import type { XRStore } from '@react-three/xr';
import {
  type Camera,
  MathUtils,
  type PerspectiveCamera,
  type Scene,
  Vector3,
  type WebGLRenderer,
} from 'three';
import type { WakeLock } from '../../base/browser/wake-lock.ts';
import type { LocalAvatar } from '../../guest/local-avatar.ts';
import type { ViewerStore } from '../../guest/viewer-store.ts';
import { type Feed, isOn } from '../../network/feed/feed.ts';
import type { LiveSky } from '../../network/live-sky.ts';
import { FlatCamera } from '../../render/camera/flat-camera.ts';
import { DISPLAYS } from '../../render/display.ts';
import { FrameTimer } from '../../render/pacing/frame-timer.ts';
import { Governor, budgetFor } from '../../render/pacing/governor.ts';
import { SmokePacer } from '../../render/pacing/smoke-pacer.ts';
import { tierRange } from '../../render/pacing/tier-range.ts';
import { ViewClock } from '../../render/pacing/view-clock.ts';
import { takePhoto } from '../../render/photo.ts';
import type { Stage } from '../../render/stage.ts';
import type { SmokeThread } from '../../smoke/worker/smoke-thread.ts';
import { listenForGrips } from '../../stalls/flat-hands.ts';
import type { Stalls } from '../../stalls/stalls.ts';
import { VrControls } from '../../xr/vr-controls.ts';
import { commentOn } from './commentary.ts';
import { watchContext } from './context-loss.ts';
import { GpuRetry } from './gpu-retry.ts';
import { Speakers } from './speakers.ts';

/** What a page has opened before it can draw. */
export interface Session {
  readonly feed: Feed;
  readonly thread: SmokeThread;
  /** It draws or solves with no GPU. */
  readonly isSoftware: boolean;
  readonly store: ViewerStore;
  readonly stalls: Stalls;
  readonly wakeLock: WakeLock;
  /** At a live event. */
  readonly localAvatar?: LocalAvatar;
}

/** Seconds between updates of the overlay's statistics. */
const REPORT_INTERVAL = 0.5;

/** Seconds between one description of the sky and the next. */
const COMMENT_INTERVAL = 3;

/** Shows a feed on a stage, frame by frame. */
export class Watcher {
  readonly #session: Session;
  readonly #stage: Stage;
  readonly #renderer: WebGLRenderer;
  readonly #sky: LiveSky;
  readonly #pacer: SmokePacer;
  readonly #governor: Governor;
  readonly #gpuRetry: GpuRetry;
  readonly #flatCamera: FlatCamera;
  readonly #vr: VrControls;
  readonly #speakers: Speakers;
  readonly #ears = { position: new Vector3(), forward: new Vector3(), up: new Vector3() };
  readonly #stopGrips: () => void;
  readonly #stopWatchingContext: () => void;
  #camera: Camera | undefined;
  #clock = new ViewClock();
  #epoch = 0;
  readonly #measured = { frames: 0, seconds: 0, latency: 0, steps: 0, bricks: 0 };
  #smokeTime: number | undefined;
  #commentedAt = -Infinity;
  #wantsPhoto = false;
  readonly #frameTimer = new FrameTimer();

  constructor(session: Session, stage: Stage, renderer: WebGLRenderer, xr: XRStore) {
    const { store } = session;
    this.#session = session;
    this.#stage = stage;
    this.#renderer = renderer;
    this.#sky = session.feed.sky;
    this.#governor = new Governor(...tierRange(session.isSoftware));
    this.#flatCamera = new FlatCamera(renderer.domElement);
    this.#vr = new VrControls(renderer, store, session.feed, session.stalls, session.localAvatar, xr);
    this.#speakers = new Speakers(store, session.feed, session.localAvatar?.voice);
    stage.audience = session.localAvatar;
    stage.root.add(this.#vr.root, session.stalls.root);
    this.#stopGrips = listenForGrips(renderer.domElement, session.stalls, () => this.#camera);

    this.#stopWatchingContext = watchContext(renderer.domElement, store, () => {
      stage.forgetGpuContents();
      this.#pacer.restart();
    });

    this.#gpuRetry = new GpuRetry(store, session.thread);
    if (store.getState().pathReason === 'gpu-lost') this.#gpuRetry.fallBack();
    this.#pacer = new SmokePacer(session.thread, {
      onUpdate: (format, update, share) => {
        stage.showSmoke(format, update, share);
        if (share < 1) return;
        this.#smokeTime = update.time;
        this.#measured.bricks = update.bricksInUse;
        if (store.getState().smoke !== 'shown') store.setState({ smoke: 'shown' });
      },
      onLatency: (seconds) => {
        this.#measured.latency = seconds;
        this.#measured.steps++;
        this.#governor.observeStep(seconds);
      },
      onFailure: (error) => {
        console.warn(`The smoke stopped. ${error.message}`);
        if (store.getState().mode === 'solve') this.#gpuRetry.fallBack();
        else store.setState({ smoke: 'stopped' });
      },
    });
  }

  frame(scene: Scene, camera: Camera): void {
    const { feed, store } = this.#session;
    const state = store.getState();
    const { quality, mode, overlay, tier: lastTier } = state;
    const seconds = this.#frameTimer.lap();
    const isTelling = quality === 'auto' && lastTier === this.#pacer.warmTier && !this.#frameTimer.wasPause;
    this.#governor.observeFrame(seconds, isTelling ? budgetFor(this.#renderer.xr.getSession()) : undefined);
    const tier = quality === 'auto' ? this.#governor.tier : quality;
    if (tier !== lastTier) store.setState({ tier });

    const newest = feed.advance(this.#clock.reserve);
    if (this.#sky.epoch !== this.#epoch) this.#beginEpoch();
    this.#stage.showSun(feed.stagingAt(newest).sun);
    const isDrawn = state.picture === 'shown';
    if (isDrawn)
      this.#pacer.frame(this.#sky, { time: newest, seconds, tier, mode, viewing: this.#stage.viewing });
    // Through an empty sky the view keeps its lag, or the music would have to follow it there and back.
    const { isResting } = this.#pacer;
    if (isResting) this.#smokeTime = newest;
    const time = this.#clock.read(newest, isResting ? newest - this.#clock.lag : this.#smokeTime);

    // For a frame after a session ends, the camera is still the headset's.
    if (this.#renderer.xr.isPresenting) this.#vr.update(this.#sky, time);
    else if (!('isArrayCamera' in camera))
      this.#flatCamera.aim(camera as PerspectiveCamera, state, this.#sky, time);
    this.#session.localAvatar?.update(
      seconds,
      this.#renderer.xr.isPresenting ? this.#renderer.xr.getCamera() : camera,
    );
    this.#stage.outlines.root.visible = overlay;
    this.#stage.comfort = state;
    this.#camera = camera;
    this.#session.stalls.update(
      { renderer: this.#renderer, tier },
      state.inVR ? undefined : state.view,
      seconds,
      scene,
      camera,
    );
    if (this.#wantsPhoto) this.#photograph(scene, camera, time);
    if (isDrawn) this.#stage.prepare(scene, camera, this.#sky, time, DISPLAYS[tier]);

    this.#listen(camera, time);
    this.#session.wakeLock.want(state.view === 'stage' || isOn(feed));
    if (state.describes) this.#comment(time);
    if (overlay) this.#report(seconds, time);
  }

  /** Below 1 it zooms in. */
  zoom(factor: number): void {
    this.#flatCamera.controls.zoom(factor);
  }

  /** Saves the next frame. */
  photo(): void {
    this.#wantsPhoto = true;
  }

  dispose(): void {
    this.#flatCamera.dispose();
    this.#stopGrips();
    this.#stopWatchingContext();
    this.#gpuRetry.dispose();
    this.#session.stalls.dispose();
    this.#vr.dispose();
    this.#speakers.dispose();
    this.#sky.dispose();
  }

  #beginEpoch(): void {
    this.#epoch = this.#sky.epoch;
    this.#clock = new ViewClock();
    this.#smokeTime = undefined;
  }

  #photograph(scene: Scene, camera: Camera, time: number): void {
    this.#wantsPhoto = false;
    takePhoto(this.#renderer, () => {
      this.#stage.prepare(scene, camera, this.#sky, time, DISPLAYS.desktop);
      this.#renderer.render(scene, camera);
    });
  }

  #listen(camera: Camera, time: number): void {
    const { position, forward, up } = this.#ears;
    camera.getWorldDirection(forward);
    position.setFromMatrixPosition(camera.matrixWorld);
    up.setFromMatrixColumn(camera.matrixWorld, 1);
    this.#speakers.update(time, this.#ears);
  }

  #comment(time: number): void {
    if (Math.abs(time - this.#commentedAt) < COMMENT_INTERVAL) return;
    const commentary = commentOn(this.#sky, Math.max(this.#commentedAt, time - 2 * COMMENT_INTERVAL), time);
    this.#commentedAt = time;
    if (commentary) this.#session.store.setState({ commentary });
  }

  #report(seconds: number, time: number): void {
    const measured = this.#measured;
    measured.frames++;
    measured.seconds += seconds;
    if (measured.seconds < REPORT_INTERVAL) return;

    const { smoke } = this.#stage;
    const statistics = {
      frameSeconds: measured.seconds / measured.frames,
      stepSeconds: measured.latency,
      steps: measured.steps,
      bricks: measured.bricks,
      slices: smoke.stack.count,
      resolution: smoke.resolution,
      skyTime: time,
      smokeTime: this.#smokeTime ?? time,
      eye: this.#ears.position.toArray(),
      heading: MathUtils.radToDeg(Math.atan2(this.#ears.forward.x, -this.#ears.forward.z)),
    };
    this.#session.store.setState({ statistics });
    measured.frames = measured.seconds = 0;
  }
}
