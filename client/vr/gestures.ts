import type { Vector3 } from 'three';
import { subtract } from '../../shared/math/vector.ts';
import { type Companion, aimPointer } from '../viewer/companion.ts';
import type { Hand } from './hand.ts';

/** The sine of the elevation above which a press points at the sky, and does not aim a teleport. */
const SKYWARD = 0.26;

/** Metres between two hands at which they have clapped, and have parted again. */
const MET = 0.12;
const PARTED = 0.25;

/** What a guest's hands say to others: where they are, what they point at, and applause. */
export class Gestures {
  readonly #companion: Companion;
  #pointer: Hand | undefined;
  #haveParted = false;

  constructor(companion: Companion) {
    this.#companion = companion;
  }

  /** Call in each frame, before `point`. Hands also meet to work the menu, which is no applause. */
  read(tracked: readonly Hand[], head: Vector3, mayClap: boolean): void {
    const { own, company } = this.#companion;
    own.isTracked.fill(false);
    own.isPointing = false;
    if (this.#pointer && !tracked.includes(this.#pointer)) this.#pointer = undefined;
    for (const hand of tracked) {
      const side = Number(hand.source?.handedness !== 'left');
      own.isTracked[side] = true;
      subtract(own.hands[side], hand.ray.origin, head);
    }

    const gap = tracked.length === 2 && mayClap ? tracked[0].wrist.distanceTo(tracked[1].wrist) : NaN;
    if (gap < MET && this.#haveParted) company.react('clap');
    this.#haveParted = gap > PARTED || (this.#haveParted && gap >= MET);
  }

  /** True for as long as this hand points. `isFree` says that it is doing nothing else. */
  point(hand: Hand, isFree: boolean): boolean {
    if (hand.pressed && isFree && hand.ray.direction.y > SKYWARD) this.#pointer = hand;
    if (hand !== this.#pointer) return false;
    if (hand.released) this.#pointer = undefined;
    aimPointer(this.#companion.own, hand.ray.direction);
    return true;
  }
}
