import { MathUtils, Vector2 } from 'three';
import type { Viewpoint } from '../scene/viewpoints.ts';

const NARROWEST_FIELD = 12;
const WIDEST_FIELD = 85;

/** A phone held upright takes at least this, or it would see only a few dragons. */
const UPRIGHT_FIELD = 80;
const STEEPEST_PITCH = 1.5;

/** Pixels of drag that a key stands for, right and down. */
const KEY_DRAGS: Readonly<Record<string, readonly [number, number]>> = {
  ArrowLeft: [40, 0],
  ArrowRight: [-40, 0],
  ArrowUp: [0, 40],
  ArrowDown: [0, -40],
};
const KEY_ZOOMS: Readonly<Record<string, number>> = { '+': 0.85, '=': 0.85, '-': 1 / 0.85 };

/** Looking around on a flat screen: drag or arrow keys to turn; wheel, pinch or + and − to zoom. */
export class LookControls {
  /** As in a `Viewpoint`. */
  yaw = 0;
  pitch = 0;
  field = WIDEST_FIELD;
  /** False while a plain drag does something else. Two fingers, or another button of the mouse, then still turn. */
  takesPlainDrags = true;
  readonly #element: HTMLElement;
  readonly #pointers = new Map<number, Vector2>();
  /** The first two of them, whose spread zooms. */
  #pair: readonly Vector2[] = [];
  readonly #listening = new AbortController();

  constructor(element: HTMLElement) {
    this.#element = element;

    const options = { signal: this.#listening.signal, passive: false };
    element.addEventListener('pointerdown', (event) => this.#press(event), options);
    element.addEventListener('pointermove', (event) => this.#move(event), options);
    element.addEventListener('lostpointercapture', (event) => this.#release(event), options);
    element.addEventListener('wheel', (event) => this.#wheel(event), options);
    element.addEventListener('keydown', (event) => this.#key(event), options);
  }

  face({ yaw, pitch, field }: Omit<Viewpoint, 'feet'>): void {
    const isUpright = this.#element.clientHeight > this.#element.clientWidth;
    this.yaw = yaw;
    this.field = isUpright ? Math.max(field, UPRIGHT_FIELD) : field;
    // Most of what it gains is sky.
    this.pitch = pitch + 0.25 * MathUtils.degToRad(this.field - field);
  }

  /** Below 1 it zooms in. */
  zoom(factor: number): void {
    this.field = MathUtils.clamp(this.field * factor, NARROWEST_FIELD, WIDEST_FIELD);
  }

  dispose(): void {
    this.#listening.abort();
  }

  #press({ pointerId, clientX, clientY }: PointerEvent): void {
    this.#element.setPointerCapture(pointerId);
    this.#pointers.set(pointerId, new Vector2(clientX, clientY));
    this.#pair = [...this.#pointers.values()].slice(0, 2);
  }

  #release({ pointerId }: PointerEvent): void {
    this.#pointers.delete(pointerId);
    this.#pair = [...this.#pointers.values()].slice(0, 2);
  }

  #move({ pointerId, clientX, clientY, buttons }: PointerEvent): void {
    const pointer = this.#pointers.get(pointerId);
    if (!pointer) return;

    const spreadBefore = this.#spread();
    if (this.takesPlainDrags || this.#pointers.size > 1 || buttons !== 1)
      this.#drag((clientX - pointer.x) / this.#pointers.size, (clientY - pointer.y) / this.#pointers.size);
    pointer.set(clientX, clientY);
    this.zoom(spreadBefore / this.#spread());
  }

  /** Pixels between two fingers, or 1 without them. */
  #spread(): number {
    return this.#pair.length === 2 ? Math.max(1, this.#pair[0].distanceTo(this.#pair[1])) : 1;
  }

  #wheel(event: WheelEvent): void {
    event.preventDefault();
    const pixels = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? event.deltaY : 30 * event.deltaY;
    this.zoom(Math.exp(pixels / 800));
  }

  #key(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.key in KEY_DRAGS) this.#drag(...KEY_DRAGS[event.key]);
    else if (event.key in KEY_ZOOMS) this.zoom(KEY_ZOOMS[event.key]);
    else return;
    event.preventDefault();
  }

  /** The sky follows the finger. */
  #drag(right: number, down: number): void {
    const radiansPerPixel = MathUtils.degToRad(this.field) / this.#element.clientHeight;
    this.yaw += right * radiansPerPixel;
    this.pitch = MathUtils.clamp(this.pitch + down * radiansPerPixel, -STEEPEST_PITCH, STEEPEST_PITCH);
  }
}
