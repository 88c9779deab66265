import { MathUtils, type PerspectiveCamera, Vector3 } from 'three';
import { EYE_HEIGHT } from '../../../shared/crowd/seats.ts';
import type { StallName } from '../../../shared/site/stalls.ts';
import type { SkyView } from '../../../shared/sky/view.ts';
import { VIEWPOINTS, type Viewpoint, type ViewpointName, viewpointFor } from '../scene/viewpoints.ts';
import { Director, frameViewpoint } from './director.ts';
import { type Subject, extentOf, flightWithId, focusOn, freshestDragon, isWorthWatching } from './focus.ts';
import { LookControls } from './look-controls.ts';
import { RIDE_YAW, type Riding } from './ride-path.ts';

/** A place to stand, a camera that follows a flight, or one that directs itself. */
export type View = ViewpointName | StallName | 'follow' | 'stage';

export interface CameraSettings {
  readonly view: View;
  /** The id of the flight to follow first. */
  readonly followed?: number;
  /** The guest's, on the lawn. */
  readonly seat: number;
  /** The stage's camera then holds the wide shot. */
  readonly lessMotion: boolean;
}

/** From a little below and toward the sun. */
const FOLLOWING = { yaw: -0.35, pitch: 0.3, field: 52 };
const FOLLOWING_REACH = 0.5 / Math.tan(MathUtils.degToRad(FOLLOWING.field / 2));

/** A rider's view tilts to keep a point so many metres above the canister in the middle, but no further down than this. */
const RIDING = { yaw: RIDE_YAW, pitch: 0, field: 70, above: 2.8, aboveBanner: 0, steepest: -1.15 };

/** Aims a flat screen's camera. Each change of view is a cut: a glide would pass through trees and smoke. */
export class FlatCamera {
  readonly controls: LookControls;
  readonly #director = new Director();
  readonly #framing = { position: new Vector3(), target: new Vector3(), field: 0 };
  #facing: View | undefined;
  /** During a ride, how the guest was looking before it. */
  #beforeRide: Pick<LookControls, 'yaw' | 'pitch' | 'field'> | undefined;
  #subject: Subject | undefined;
  #last: { name: View; seat: number; isUpright: boolean; viewpoint: Viewpoint } | undefined;

  constructor(element: HTMLElement) {
    this.controls = new LookControls(element);
  }

  aim(
    camera: PerspectiveCamera,
    settings: CameraSettings,
    sky: SkyView,
    time: number,
    riding?: Riding,
  ): void {
    if (this.#beforeRide && !riding) {
      Object.assign(this.controls, this.#beforeRide);
      this.#beforeRide = undefined;
    }
    const field = riding
      ? this.#ride(camera, riding)
      : settings.view === 'stage'
        ? this.#direct(camera, settings, sky, time)
        : this.#steer(camera, settings, sky, time);
    if (camera.fov === field) return;
    camera.fov = field;
    camera.updateProjectionMatrix();
  }

  dispose(): void {
    this.controls.dispose();
  }

  #direct(camera: PerspectiveCamera, { lessMotion }: CameraSettings, sky: SkyView, time: number): number {
    const framing = this.#framing;
    if (lessMotion) frameViewpoint(framing, VIEWPOINTS.bank);
    else this.#director.frame(framing, sky, time);
    camera.position.copy(framing.position);
    camera.lookAt(framing.target);
    return framing.field;
  }

  #ride(camera: PerspectiveCamera, { eye, axis, hasBanner }: Riding): number {
    const { controls } = this;
    if (!this.#beforeRide) {
      this.#beforeRide = { yaw: controls.yaw, pitch: controls.pitch, field: controls.field };
      controls.face(RIDING);
    }
    const across = Math.sqrt((axis.x - eye.x) ** 2 + (axis.z - eye.z) ** 2);
    const above = hasBanner ? RIDING.aboveBanner : RIDING.above;
    const tilt = Math.max(RIDING.steepest, Math.atan2(axis.y + above - eye.y, across));
    camera.position.copy(eye);
    camera.rotation.set(Math.max(-Math.PI / 2, controls.pitch + tilt), controls.yaw, 0, 'YXZ');
    return controls.field;
  }

  /** With nothing to follow, it waits on the bank. */
  #steer(
    camera: PerspectiveCamera,
    { view, followed, seat }: CameraSettings,
    sky: SkyView,
    time: number,
  ): number {
    const { controls } = this;
    const subject = (this.#subject =
      view === 'follow' ? this.#chooseSubject(followed, sky, time) : undefined);
    const name = view === 'follow' || view === 'stage' ? 'bank' : view;
    const viewpoint = this.#viewpointFor(name, seat, camera.aspect < 1);
    const facing = subject ? 'follow' : name;
    if (facing !== this.#facing) controls.face(subject ? FOLLOWING : viewpoint);
    this.#facing = facing;

    camera.rotation.set(controls.pitch, controls.yaw, 0, 'YXZ');
    if (subject) {
      focusOn(camera.position, subject, sky.wind, time);
      camera.translateZ(FOLLOWING_REACH * extentOf(subject));
      camera.position.y = Math.max(camera.position.y, EYE_HEIGHT);
    } else {
      camera.position.copy(viewpoint.feet).y += EYE_HEIGHT;
    }
    return controls.field;
  }

  #viewpointFor(name: ViewpointName | StallName, seat: number, isUpright: boolean): Viewpoint {
    if (this.#last?.name !== name || this.#last.seat !== seat || this.#last.isUpright !== isUpright)
      this.#last = { name, seat, isUpright, viewpoint: viewpointFor(name, seat, isUpright) };
    return this.#last.viewpoint;
  }

  #chooseSubject(followed: number | undefined, sky: SkyView, time: number): Subject | undefined {
    const wanted = flightWithId(sky.dragons, followed) ?? flightWithId(sky.shells, followed);
    if (wanted && isWorthWatching(wanted, time)) return wanted;

    const held = this.#subject;
    return held && held.firedAt <= time && isWorthWatching(held, time) ? held : freshestDragon(sky, time, 1);
  }
}
