import type { XRStore } from '@react-three/xr';
import type { Camera, PerspectiveCamera, Scene, WebGLRenderer } from 'three';
import { Fan } from '../../guest/fan.ts';
import { Ride } from '../../guest/ride.ts';
import { isOn } from '../../network/feed/feed.ts';
import { FlatCamera } from '../../render/camera/flat-camera.ts';
import { DISPLAYS } from '../../render/display.ts';
import { FrameTimer } from '../../render/pacing/frame-timer.ts';
import { Photos } from '../../render/photos.ts';
import type { Stage } from '../../render/stage.ts';
import { listenForGrips } from '../../stalls/flat-hands.ts';
import { VrControls } from '../../xr/vr-controls.ts';
import { Captions } from './captions.ts';
import { showEventOnBanners } from '../../guest/event-banners.ts';
import { FlatFan } from './flat-fan.ts';
import { MessageCaptions } from './message-captions.ts';
import { QualityControl } from './quality-control.ts';
import type { Session } from './session.ts';
import { SmokeStream } from './smoke-stream.ts';
import { Speakers } from './speakers.ts';
import { StatisticsReporter } from './statistics-reporter.ts';

/** Makes the viewer's parts, and runs them in order in each frame. */
export class FrameLoop {
  readonly photos: Photos;
  readonly flatFan: FlatFan;

  readonly #session: Session;
  readonly #stage: Stage;
  readonly #renderer: WebGLRenderer;
  readonly #timer = new FrameTimer();
  readonly #quality: QualityControl;
  readonly #smoke: SmokeStream;
  readonly #flatCamera: FlatCamera;
  readonly #ride: Ride;
  readonly #fan: Fan;
  readonly #vr: VrControls;
  readonly #speakers: Speakers;
  readonly #captions: Captions;
  readonly #messages: MessageCaptions;
  readonly #statistics: StatisticsReporter;
  readonly #stopGrips: () => void;
  readonly #stopBanners: () => void;
  #camera: Camera | undefined;

  constructor(session: Session, stage: Stage, renderer: WebGLRenderer, xr: XRStore) {
    const { store, feed, stalls, localAvatar } = session;
    this.#session = session;
    this.#stage = stage;
    this.#renderer = renderer;
    this.photos = new Photos(renderer, stage);
    this.#quality = new QualityControl(store, renderer.xr, session.isSoftware);
    this.#smoke = new SmokeStream(session, stage, renderer.domElement, (seconds) =>
      this.#quality.observeStep(seconds),
    );
    this.#flatCamera = new FlatCamera(renderer.domElement);
    this.#ride = new Ride(store, feed.connection);
    this.#fan = new Fan(store, (gust) => session.thread.blow(gust));
    this.flatFan = new FlatFan(renderer.domElement, store, this.#fan);
    this.#vr = new VrControls(renderer, store, feed, stalls, localAvatar, xr, this.#ride, this.#fan);
    this.#speakers = new Speakers(store, feed, localAvatar?.voice);
    this.#captions = new Captions(store);
    this.#messages = new MessageCaptions(store);
    this.#statistics = new StatisticsReporter(store, stage.smoke, this.#smoke.progress);
    this.#stopGrips = listenForGrips(renderer.domElement, stalls, () => this.#camera);
    this.#stopBanners = showEventOnBanners(session.branding, stage);
    stage.audience = localAvatar;
    stage.root.add(this.#vr.root, stalls.root, this.#fan.root);
  }

  frame(scene: Scene, camera: Camera): void {
    const { feed, store, stalls, localAvatar, wakeLock } = this.#session;
    const { sky } = feed;
    const { xr } = this.#renderer;
    const state = store.getState();
    this.#camera = camera;

    const seconds = this.#timer.lap();
    const tier = this.#quality.chooseTier(seconds, this.#timer.wasPause ? undefined : this.#smoke.warmTier);
    const time = this.#smoke.advance(seconds, tier);

    this.#ride.update(sky, time);
    this.#fan.update(time, seconds, feed.isRunning);

    // For a frame after a session ends, the camera is still the headset's.
    if (xr.isPresenting) this.#vr.update(sky, time);
    else if (!('isArrayCamera' in camera)) {
      this.#flatCamera.controls.takesPlainDrags = !this.flatFan.isHeld;
      this.#flatCamera.aim(camera as PerspectiveCamera, state, sky, time, this.#ride.riding);
      this.flatFan.update(camera as PerspectiveCamera, seconds);
    }
    localAvatar?.update(seconds, xr.isPresenting ? xr.getCamera() : camera);
    stalls.update(
      { renderer: this.#renderer, tier },
      state.inVR ? undefined : state.view,
      seconds,
      scene,
      camera,
    );

    this.#stage.outlines.root.visible = state.overlay;
    this.#stage.comfort = state;
    this.photos.takeIfRequested(scene, camera, sky, time);
    if (state.picture === 'shown') this.#stage.prepare(scene, camera, sky, time, DISPLAYS[tier]);

    this.#speakers.update(time, camera);
    wakeLock.want(state.view === 'stage' || isOn(feed));
    if (state.describes) this.#captions.update(sky, time);
    if (state.view === 'stage') this.#messages.update(sky, time);
    if (state.overlay) this.#statistics.update(seconds, time, camera);
  }

  /** Below 1 it zooms in. */
  zoom(factor: number): void {
    this.#flatCamera.controls.zoom(factor);
  }

  dispose(): void {
    const { stalls, feed } = this.#session;
    this.#stopGrips();
    this.#stopBanners();
    for (const part of [this.#ride, this.#fan, this.flatFan]) part.dispose();
    for (const part of [this.#flatCamera, this.#smoke, stalls, this.#vr, this.#speakers, feed.sky])
      part.dispose();
  }
}
