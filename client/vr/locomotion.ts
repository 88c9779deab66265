import type { Vector3 } from 'three';
import type { Dots } from './dots.ts';
import type { Hand } from './hand.ts';
import type { Teleport } from './teleport.ts';

export interface Moves {
  /** 1 to the left, −1 to the right. */
  turn(side: number): void;
  teleport(feet: Vector3): void;
}

/** Share of a stick's travel at which it acts, and at which it has come back. */
const PUSHED = 0.7;
const CENTRED = 0.3;

/** Milliseconds that a press must be held to teleport, so that a stray pinch moves nobody. */
const HOLD = 250;

/** One hand's ways of moving: the stick aside turns; the stick forward, or a held press, aims a teleport. */
export class Locomotion {
  readonly #hand: Hand;
  readonly #moves: Moves;
  #stickIs: 'centred' | 'turned' | 'aiming' = 'centred';
  #pressedAt: number | undefined;
  #landing: Vector3 | undefined;

  constructor(hand: Hand, moves: Moves) {
    this.#hand = hand;
    this.#moves = moves;
  }

  /** A press that began on something else is no teleport. */
  get isAiming(): boolean {
    return this.#pressedAt !== undefined || this.#stickIs === 'aiming';
  }

  /** `isFree` says that the hand is on neither the menu nor the mortar. */
  update(teleport: Teleport, dots: Dots, isFree: boolean, now: number): void {
    const hand = this.#hand;
    this.#readStick();
    if (hand.pressed && isFree) this.#pressedAt = now;
    if (hand.released) this.#pressedAt = undefined;

    if (this.#stickIs === 'aiming' || now - (this.#pressedAt ?? now) > HOLD) {
      teleport.aim(hand.ray, dots);
      this.#landing = teleport.landing?.clone();
    } else if (this.#landing) {
      this.#moves.teleport(this.#landing);
      this.#landing = undefined;
    }
  }

  /** A hand that is lost in the middle of aiming has asked for nothing. */
  cancel(): void {
    this.#stickIs = 'centred';
    this.#pressedAt = this.#landing = undefined;
  }

  #readStick(): void {
    const [aside, back] = [this.#hand.stick(0), this.#hand.stick(1)];
    if (Math.hypot(aside, back) < CENTRED) this.#stickIs = 'centred';
    if (this.#stickIs !== 'centred') return;

    if (back < -PUSHED) this.#stickIs = 'aiming';
    else if (Math.abs(aside) > PUSHED) {
      this.#stickIs = 'turned';
      this.#moves.turn(-Math.sign(aside));
    }
  }
}
