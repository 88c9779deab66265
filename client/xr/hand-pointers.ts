import { type GetCamera, type Pointer, createRayPointer, createTouchPointer } from '@pmndrs/pointer-events';
import { Object3D } from 'three';
import type { Hand } from './hand.ts';
import { TOUCH, type Targets, isWithinReach } from './targets.ts';

/** What the library takes for the browser's event. It times only clicks by it, and nothing listens for those. */
export const NATIVE_EVENT = { timeStamp: 0, button: 0 };

/** Metres from a target at which a fingertip presses it, and a distance that none can come within. */
const POKE_DEPTH = 0.006;
const NEVER = -1;

/** One hand's ray pointer and touch pointer. */
export class HandPointers {
  readonly #hand: Hand;
  readonly #targets: Targets;
  readonly #ray: Pointer;
  readonly #touch: Pointer;
  readonly #tip = new Object3D();
  readonly #touchOptions = { hoverRadius: TOUCH.followed, downRadius: NEVER };
  #isTouching = false;

  constructor(hand: Hand, targets: Targets, getCamera: GetCamera) {
    this.#hand = hand;
    this.#targets = targets;
    const filter = (object: Object3D): boolean => isWithinReach(object, hand);
    this.#ray = createRayPointer(getCamera, { current: hand.raySpace }, hand, { filter });
    this.#touch = createTouchPointer(
      getCamera,
      { current: this.#tip },
      hand,
      Object.assign(this.#touchOptions, { filter }),
    );
  }

  /** Call once the hand has been read. */
  move(hasRay: boolean): void {
    const isHolding = this.#ray.getPointerCapture() !== undefined;
    if (!isHolding && this.#hand.kind !== 'gaze' && this.#targets.areNear(this.#hand, 'touch'))
      this.#moveTouch();
    else this.#stopTouch();

    if (isHolding || (hasRay && !this.#isTouching && this.#targets.areNear(this.#hand, 'ray'))) {
      this.#ray.move(this.#targets.forRays, NATIVE_EVENT);
      const { object, distance } = this.#ray.getIntersection()!;
      if (!object.isVoidObject) this.#hand.reach(distance);
    } else this.#ray.exit(NATIVE_EVENT);
  }

  /** True if a target took the press. */
  press(): boolean {
    this.move(true);
    if (this.#isTouching) {
      this.#touch.down(NATIVE_EVENT);
      return true;
    }
    if (this.#ray.getIntersection()) this.#ray.down(NATIVE_EVENT);
    return this.#ray.getPointerCapture() !== undefined;
  }

  release(): void {
    if (!this.#ray.getButtonsDown().has(NATIVE_EVENT.button)) return;
    this.#ray.move(this.#targets.forRays, NATIVE_EVENT);
    this.#ray.up(NATIVE_EVENT);
  }

  /** Lets go of whatever is held. */
  stop(): void {
    this.#ray.exit(NATIVE_EVENT);
    this.#stopTouch();
  }

  /**
   * The library presses whenever the tip comes within `downRadius`, so a tremor or the way back from behind a panel
   * would press again. It is given that radius only once the tip has drawn back to the front.
   */
  #moveTouch(): void {
    this.#tip.matrix.setPosition(this.#hand.tip);
    this.#touch.move(this.#targets.forTouch, NATIVE_EVENT);
    const { object, distance, normal } = this.#touch.getIntersection()!;
    this.#isTouching = !object.isVoidObject && distance < TOUCH.near;
    if (distance <= POKE_DEPTH) this.#touchOptions.downRadius = NEVER;
    else if (distance > TOUCH.near) this.#touchOptions.downRadius = normal!.z < 0 ? NEVER : POKE_DEPTH;
  }

  #stopTouch(): void {
    this.#touch.exit(NATIVE_EVENT);
    this.#touchOptions.downRadius = NEVER;
    this.#isTouching = false;
  }
}
