import type { GetCamera } from '@pmndrs/pointer-events';
import type { XRControllerState, XRStore } from '@react-three/xr';
import type { Dots } from './dots.ts';
import type { Gestures } from './gestures.ts';
import { HandPointers } from './hand-pointers.ts';
import type { Hand } from './hand.ts';
import type { Hands } from './hands.ts';
import { Locomotion } from './locomotion.ts';
import { SelectEvents, type SelectListener } from './select-events.ts';
import type { Targets } from './targets.ts';
import type { Teleport } from './teleport.ts';
import type { VrFan } from './vr-fan.ts';
import type { VrRide } from './vr-ride.ts';

/** What all hands act on. */
export interface HandContext {
  readonly xrStore: XRStore;
  readonly getCamera: GetCamera;
  readonly hands: Hands;
  readonly dots: Dots;
  readonly targets: Targets;
  readonly teleport: Teleport;
  readonly gestures: Gestures | undefined;
  readonly ride: VrRide;
  readonly fan: VrFan;
  /** 1 to the left, −1 to the right. */
  turn(side: number): void;
  toggleMenu(): void;
}

const THUMB_BUTTONS = ['a-button', 'b-button', 'x-button', 'y-button'];

/** What one hand does. A press goes to the target that it is on, or else points at the sky, or else teleports. On a ride, it ends that. */
export class HandControls implements SelectListener {
  readonly #hand: Hand;
  readonly #context: HandContext;
  readonly #events: SelectEvents;
  readonly #pointers: HandPointers;
  readonly #locomotion: Locomotion;
  #thumbIsDown = false;
  /** While a pinch lasts that may be holding the fan: the gusts before it, and whether it began on a ride. */
  #pinch: { readonly blown: number; readonly isOnRide: boolean } | undefined;

  constructor(hand: Hand, context: HandContext) {
    this.#hand = hand;
    this.#context = context;
    this.#events = new SelectEvents(hand, this);
    this.#pointers = new HandPointers(hand, context.targets, context.getCamera);
    this.#locomotion = new Locomotion(hand, context.teleport, context.turn);
  }

  /** Call in each frame, once the hands have been read and the targets placed. */
  update(now: number): void {
    const hand = this.#hand;
    if (!hand.isTracked) return this.cancel();

    const { hands, dots, ride, fan, toggleMenu } = this.#context;
    this.#events.catchUp();
    hand.draw(dots, hands.hasRay(hand) && !ride.isOn);
    // A pinch that waves the fan is not aiming a teleport.
    if (this.#pinch && fan.blown > this.#pinch.blown) this.#locomotion.cancel();
    if (this.#locomotion.isAiming || ride.isOn) this.#pointers.stop();
    else this.#pointers.move(hands.hasRay(hand));

    const gamepad = this.#gamepad();
    const stick = gamepad?.['xr-standard-thumbstick'];
    this.#locomotion.update(stick?.xAxis ?? 0, ride.isOn ? 0 : (stick?.yAxis ?? 0), dots, now);

    let isDown = false;
    for (let index = 0; index < THUMB_BUTTONS.length; index++)
      isDown ||= gamepad?.[THUMB_BUTTONS[index]]?.state === 'pressed';
    if (isDown && !this.#thumbIsDown) {
      if (ride.isOn) ride.end();
      else toggleMenu();
    }
    this.#thumbIsDown = isDown;
  }

  press(): void {
    const now = performance.now();
    this.#readNow();
    const { hands, ride, fan } = this.#context;
    hands.notePress(this.#hand);
    if (ride.isOn && ride.endsOnPress(this.#hand, hands)) return ride.end();
    if (this.#hand.kind !== 'controller') this.#pinch = { blown: fan.blown, isOnRide: ride.isOn };
    if (ride.isOn) return;
    if (this.#locomotion.isAiming || this.#pointers.press()) return;
    if (!this.#context.gestures?.beginPointing(this.#hand, now)) this.#locomotion.hold(now);
  }

  release(): void {
    this.#readNow();
    const { ride, fan } = this.#context;
    if (this.#pinch?.isOnRide && fan.blown === this.#pinch.blown) ride.end();
    this.#pinch = undefined;
    this.#pointers.release();
    this.#context.gestures?.endPointing(this.#hand);
    this.#locomotion.letGo(performance.now());
  }

  cancel(): void {
    this.#pinch = undefined;
    this.#pointers.stop();
    this.#context.gestures?.endPointing(this.#hand);
    this.#locomotion.cancel();
  }

  dispose(): void {
    this.#events.dispose();
  }

  /** Between frames, nothing else brings the matrices up to date. */
  #readNow(): void {
    for (const space of this.#hand.spaces) space.updateWorldMatrix(true, true);
    this.#hand.read();
  }

  /** Its sticks and buttons by name, once the library has fetched the controller's layout. */
  #gamepad(): XRControllerState['gamepad'] | undefined {
    const { inputSourceStates } = this.#context.xrStore.getState();
    for (let index = 0; index < inputSourceStates.length; index++) {
      const state = inputSourceStates[index];
      if (state.type === 'controller' && state.inputSource === this.#hand.source) return state.gamepad;
    }
    return undefined;
  }
}
