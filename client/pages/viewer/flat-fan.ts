import { MathUtils, type PerspectiveCamera, Vector2, Vector3 } from 'three';
import { type Fan, GUST_INTERVAL } from '../../guest/fan.ts';
import type { ViewerStore } from '../../guest/viewer-store.ts';
import { UCHIWA } from '../../render/scene/uchiwa.ts';

// Places on the screen are from its middle, with y up, in halves of its shorter side.

/** Metres before the eye, and the paper's width on the screen. */
const DISTANCE = 0.55;
const WIDTH = 0.42;

/** From the pointer down to the middle of the paper, which then hides none of the smoke that it blows. */
const BELOW_POINTER = 0.3;

/** A drag of this speed, in a second, is the strongest stroke. One that has gone less far than this is a tap. */
const FASTEST_DRAG = 1.6;
const SHORTEST_DRAG = 0.03;

/** The stroke of a key: to either side of the middle, in so many seconds and gusts. */
const KEY_STROKE = { reach: 0.3, seconds: 0.36, gusts: 4 };

/** Seconds in which the fan comes most of the way to where it is wanted. */
const EASING = 0.07;

const [spot, moved, wanted] = [new Vector2(), new Vector2(), new Vector2()];
const [toward, sweep] = [new Vector3(), new Vector3()];

interface Drag {
  readonly pointerId: number;
  readonly at: Vector2;
  /** Where and when it began, or last blew. */
  readonly from: Vector2;
  since: number;
  hasBlown: boolean;
}

/** The fan on a flat screen. While it is held, a drag or a tap blows, and so does a key's `stroke`. */
export class FlatFan {
  readonly #canvas: HTMLElement;
  readonly #store: ViewerStore;
  readonly #fan: Fan;
  readonly #listening = new AbortController();
  readonly #at = new Vector2();
  /** `side` is 1 for a stroke to the right. */
  readonly #stroke = { side: -1, seconds: Infinity, gusts: Infinity };
  #camera: PerspectiveCamera | undefined;
  #drag: Drag | undefined;

  constructor(canvas: HTMLElement, store: ViewerStore, fan: Fan) {
    this.#canvas = canvas;
    this.#store = store;
    this.#fan = fan;
    const options = { signal: this.#listening.signal };
    canvas.addEventListener('pointerdown', (event) => this.#press(event), options);
    canvas.addEventListener('pointermove', (event) => this.#move(event), options);
    canvas.addEventListener('pointerup', (event) => this.#release(event), options);
    canvas.addEventListener('pointercancel', () => (this.#drag = undefined), options);
    // The right button looks around.
    canvas.addEventListener('contextmenu', (event) => this.isHeld && event.preventDefault(), options);
  }

  get isHeld(): boolean {
    const { fan, holdsFan, inVR } = this.#store.getState();
    return fan === 'ready' && holdsFan && !inVR;
  }

  /** Takes the fan up, and sweeps it across the middle of the view, each time the other way. */
  stroke(): void {
    if (this.#store.getState().fan !== 'ready' || this.#stroke.gusts < KEY_STROKE.gusts) return;
    this.#store.setState({ holdsFan: true });
    Object.assign(this.#stroke, { side: -this.#stroke.side, seconds: 0, gusts: 0 });
  }

  /** Call in each frame, once the camera is aimed. */
  update(camera: PerspectiveCamera, seconds: number): void {
    const stroke = this.#stroke;
    const across = Math.max(1, camera.aspect);
    wanted.set(across - 0.42, -0.38);
    this.#camera = camera;
    if (!this.isHeld) {
      this.#drag = undefined;
      stroke.gusts = stroke.seconds = Infinity;
      this.#at.copy(wanted);
      return;
    }

    const share = (stroke.seconds += seconds) / KEY_STROKE.seconds;
    if (this.#drag) wanted.copy(this.#drag.at).y -= BELOW_POINTER;
    else if (share < 2) this.#alongStroke(wanted, Math.min(1, share)).y -= BELOW_POINTER;
    this.#place(camera, seconds);

    for (; stroke.gusts < Math.min(1, share) * KEY_STROKE.gusts; stroke.gusts++)
      this.#blow(this.#alongStroke(spot, (stroke.gusts + 0.5) / KEY_STROKE.gusts), moved.set(stroke.side, 0));
  }

  dispose(): void {
    this.#listening.abort();
  }

  #alongStroke(out: Vector2, share: number): Vector2 {
    return out.set(this.#stroke.side * KEY_STROKE.reach * (2 * share - 1), 0);
  }

  /** It leans into its movement, by as much as it lags. */
  #place(camera: PerspectiveCamera, seconds: number): void {
    const { mesh } = this.#fan;
    this.#at.lerp(wanted, 1 - Math.exp(-seconds / EASING));
    const lag = moved.subVectors(wanted, this.#at).multiplyScalar(5).clampScalar(-1, 1);
    const unit = DISTANCE * tangentOf(camera);

    mesh.scale.setScalar((WIDTH * unit) / (2 * UCHIWA.across));
    mesh.position.set(unit * this.#at.x, unit * this.#at.y, -DISTANCE);
    mesh.position.applyQuaternion(camera.quaternion).add(camera.position);
    mesh.quaternion.copy(camera.quaternion);
    mesh
      .rotateZ(0.25 + 0.5 * lag.x)
      .rotateY(-0.7 * lag.x)
      .rotateX(0.7 * lag.y);
    mesh.translateY(-UCHIWA.middle * mesh.scale.y);
    this.#fan.show(camera.position);
  }

  /** With no `motion`, it blows straight away from the guest. */
  #blow(at: Vector2, motion: Vector2 | undefined): void {
    const camera = this.#camera;
    if (!camera) return;
    const tangent = tangentOf(camera);
    toward
      .set(tangent * at.x, tangent * at.y, -1)
      .normalize()
      .applyQuaternion(camera.quaternion);
    if (motion) sweep.set(motion.x, motion.y, 0).applyQuaternion(camera.quaternion);
    this.#fan.blow(camera.position, toward, motion ? sweep : sweep.copy(toward));
  }

  #spotOf(out: Vector2, { clientX, clientY }: PointerEvent): Vector2 {
    const { left, top, width, height } = this.#canvas.getBoundingClientRect();
    out.set(clientX - left - width / 2, top + height / 2 - clientY);
    return out.divideScalar(Math.min(width, height) / 2);
  }

  /** A second finger ends the stroke, since two look around. */
  #press(event: PointerEvent): void {
    const { pointerId, isPrimary, button, timeStamp } = event;
    this.#drag = undefined;
    if (!this.isHeld || !isPrimary || button !== 0) return;
    const at = this.#spotOf(new Vector2(), event);
    this.#drag = { pointerId, at, from: at.clone(), since: timeStamp, hasBlown: false };
  }

  /** Gusts come from the events, so that a slow device loses no stroke between its frames. */
  #move(event: PointerEvent): void {
    const drag = this.#drag;
    if (drag?.pointerId !== event.pointerId) return;
    this.#spotOf(drag.at, event);
    if (event.timeStamp - drag.since >= GUST_INTERVAL) this.#sweep(drag, event.timeStamp);
  }

  #release({ pointerId, timeStamp }: PointerEvent): void {
    const drag = this.#drag;
    if (drag?.pointerId !== pointerId) return;
    this.#sweep(drag, timeStamp);
    if (!drag.hasBlown) this.#blow(drag.at, undefined);
    this.#drag = undefined;
  }

  #sweep(drag: Drag, now: number): void {
    if (moved.subVectors(drag.at, drag.from).length() < SHORTEST_DRAG) return;
    // A pointer that has rested sends no events, and its rest is no part of the stroke.
    const seconds = MathUtils.clamp(now - drag.since, 1, 2 * GUST_INTERVAL) / 1000;
    this.#blow(spot.lerpVectors(drag.from, drag.at, 0.5), moved.divideScalar(seconds * FASTEST_DRAG));
    drag.from.copy(drag.at);
    drag.since = now;
    drag.hasBlown = true;
  }
}

/** Of the angle from the middle of the view to its nearer edge. */
function tangentOf({ fov, aspect }: PerspectiveCamera): number {
  return Math.tan(MathUtils.degToRad(fov / 2)) * Math.min(1, aspect);
}
