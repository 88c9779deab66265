import type { Hand } from './hand.ts';

const TYPES = ['connected', 'disconnected', 'selectstart', 'select', 'selectend'] as const;

export interface SelectListener {
  press(): void;
  /** Only after `press`. */
  release(): void;
  /** The input source is gone, or the system has taken the press for itself. */
  cancel(): void;
}

/**
 * Passes on a hand's presses as they happen, with the pose that three has read from the event. A transient pointer
 * can come and go between two frames, so no frame may be waited for.
 */
export class SelectEvents {
  readonly #hand: Hand;
  readonly #listener: SelectListener;
  #press: 'none' | 'awaiting-pose' | 'begun' = 'none';
  #isCompleted = false;

  constructor(hand: Hand, listener: SelectListener) {
    this.#hand = hand;
    this.#listener = listener;
    for (const type of TYPES) hand.raySpace.addEventListener(type, this.#receive);
  }

  /** Call in each frame. A press that came with no pose begins at the first one. */
  catchUp(): void {
    if (this.#press !== 'awaiting-pose' || !this.#hand.isTracked) return;
    this.#press = 'begun';
    this.#listener.press();
  }

  dispose(): void {
    for (const type of TYPES) this.#hand.raySpace.removeEventListener(type, this.#receive);
  }

  readonly #receive = ({ type, data }: { type: (typeof TYPES)[number]; data: XRInputSource }): void => {
    if (type === 'connected') this.#hand.source = data;
    if (type === 'selectstart') this.#press = 'awaiting-pose';
    if (type === 'select') this.#isCompleted = true;
    if (type === 'disconnected') this.#hand.source = undefined;
    this.catchUp();
    if (type !== 'selectend' && type !== 'disconnected') return;

    if (type === 'selectend' && this.#press === 'begun' && this.#isCompleted) this.#listener.release();
    else this.#listener.cancel();
    this.#press = 'none';
    this.#isCompleted = false;
  };
}
