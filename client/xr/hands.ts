import { isAppleVisionPro } from '@pmndrs/xr';
import type { WebXRManager } from 'three';
import { Hand } from './hand.ts';

/** Two tracked hands, and a transient pointer for each one's pinch. */
const MOST_SOURCES = 4;

/** A session's input sources, and whether the guest points with them or with their eyes. */
export class Hands {
  readonly all: readonly Hand[];
  /** The hands or controllers that are tracked in this frame. */
  left: Hand | undefined;
  right: Hand | undefined;

  /** Nothing but a press tells hands that point from hands that only give joints, so at first it is a guess. */
  #hasGaze = isAppleVisionPro();
  #hasHadHands = false;

  constructor(xr: WebXRManager) {
    this.all = Array.from({ length: MOST_SOURCES }, (_, index) => new Hand(xr, index));
  }

  get usesGaze(): boolean {
    if (this.left?.kind === 'controller' || this.right?.kind === 'controller') return false;
    return this.#hasGaze || !this.#hasHadHands;
  }

  /** Call in each frame, once the rig's matrices are up to date. */
  read(): void {
    this.left = this.right = undefined;
    for (let index = 0; index < this.all.length; index++) {
      const hand = this.all[index];
      if (!hand.isTracked) continue;
      hand.read();
      if (hand.kind === 'gaze') continue;
      this.#hasHadHands = true;
      if (hand.source?.handedness === 'left') this.left = hand;
      else this.right = hand;
    }
  }

  hasRay(hand: Hand): boolean {
    return hand.kind === 'gaze' || !this.usesGaze;
  }

  notePress({ kind }: Hand): void {
    if (kind !== 'controller') this.#hasGaze = kind === 'gaze';
  }
}
