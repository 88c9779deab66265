import type { Dots } from './dots.ts';
import type { Hand } from './hand.ts';
import type { Teleport } from './teleport.ts';

/** Share of a stick's travel at which it acts, and at which it has come back. */
const PUSHED = 0.7;
const CENTRED = 0.3;

/** Milliseconds that a press must be held to teleport, so that a stray pinch moves nobody. */
const HOLD = 250;

/** One hand's ways of moving: the stick aside turns; the stick forward, or a held press, aims a teleport. */
export class Locomotion {
  readonly #hand: Hand;
  readonly #teleport: Teleport;
  readonly #turn: (side: number) => void;
  #stickIs: 'centred' | 'turned' | 'aiming' = 'centred';
  #pressedAt: number | undefined;

  constructor(hand: Hand, teleport: Teleport, turn: (side: number) => void) {
    this.#hand = hand;
    this.#teleport = teleport;
    this.#turn = turn;
  }

  get isAiming(): boolean {
    return this.#pressedAt !== undefined || this.#stickIs === 'aiming';
  }

  /** For a press that nothing else has taken. */
  hold(now: number): void {
    this.#pressedAt = now;
  }

  letGo(now: number): void {
    if (this.#isHeld(now) && this.#stickIs !== 'aiming') this.#teleport.land(this.#hand);
    this.#pressedAt = undefined;
  }

  /** The stick's axes are from −1 to 1: to the right, and toward the guest. */
  update(aside: number, back: number, dots: Dots, now: number): void {
    if (aside * aside + back * back < CENTRED * CENTRED) {
      if (this.#stickIs === 'aiming' && !this.#isHeld(now)) this.#teleport.land(this.#hand);
      this.#stickIs = 'centred';
    } else if (this.#stickIs === 'centred' && back < -PUSHED) {
      this.#stickIs = 'aiming';
    } else if (this.#stickIs === 'centred' && Math.abs(aside) > PUSHED) {
      this.#stickIs = 'turned';
      this.#turn(-Math.sign(aside));
    }
    if (this.#stickIs === 'aiming' || this.#isHeld(now)) this.#teleport.show(this.#hand, dots);
  }

  /** A hand that is lost in the middle of aiming has asked for nothing. */
  cancel(): void {
    this.#stickIs = 'centred';
    this.#pressedAt = undefined;
  }

  #isHeld(now: number): boolean {
    return now - (this.#pressedAt ?? now) > HOLD;
  }
}
