import { Vector3 } from 'three';
import { subtract } from '../../shared/math/vector.ts';
import { type LocalAvatar, aimPointer } from '../guest/local-avatar.ts';
import type { Hand } from './hand.ts';
import type { Hands } from './hands.ts';

/** The sine of the elevation above which a press points at the sky, and does not aim a teleport. */
const SKYWARD = 0.26;

/** Milliseconds for which the briefest pinch points along a gaze, so that friends have time to see it. */
const SHORTEST_GAZE_POINT = 2000;

/** Metres between two hands at which they have clapped, and have parted again. */
const MET = 0.12;
const PARTED = 0.25;

/** What a guest's hands say to others: where they are, what they point at, and applause. */
export class Gestures {
  readonly #localAvatar: LocalAvatar;
  readonly #direction = new Vector3();
  #pointer: Hand | undefined;
  #pointsUntil = -Infinity;
  #haveParted = false;

  constructor(localAvatar: LocalAvatar) {
    this.#localAvatar = localAvatar;
  }

  /** Call in each frame. Hands also meet to work the menu, which is no applause. */
  update({ all, left, right }: Hands, head: Vector3, mayClap: boolean, now: number): void {
    const { own, avatars } = this.#localAvatar;
    own.isTracked.fill(false);
    for (let index = 0; index < all.length; index++) {
      const hand = all[index];
      const side = Number(hand.source?.handedness !== 'left');
      // A pinch stands in for a hand that is not tracked.
      if (!hand.isLocated || (hand.kind === 'gaze' && (side ? right : left))) continue;
      own.isTracked[side] = true;
      subtract(own.hands[side], hand.kind === 'gaze' ? hand.tip : hand.ray.origin, head);
    }

    own.isPointing = false;
    if (this.#pointer) this.#direction.copy(this.#pointer.ray.direction);
    if (this.#pointer || now < this.#pointsUntil) aimPointer(own, this.#direction);

    const gap = left && right && mayClap ? left.wrist.distanceTo(right.wrist) : NaN;
    if (gap < MET && this.#haveParted) avatars.react('clap');
    this.#haveParted = gap > PARTED || (this.#haveParted && gap >= MET);
  }

  /** For a press that no target has taken. True if it is toward the sky. */
  beginPointing(hand: Hand, now: number): boolean {
    if (hand.ray.direction.y <= SKYWARD) return false;
    this.#pointer = hand;
    this.#direction.copy(hand.ray.direction);
    this.#pointsUntil = hand.kind === 'gaze' ? now + SHORTEST_GAZE_POINT : -Infinity;
    return true;
  }

  endPointing(hand: Hand): void {
    if (hand === this.#pointer) this.#pointer = undefined;
  }
}
