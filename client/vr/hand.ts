import {
  CapsuleGeometry,
  CylinderGeometry,
  type Mesh,
  type Object3D,
  Ray,
  SphereGeometry,
  Vector3,
  type WebXRManager,
  type XRHandSpace,
  type XRTargetRaySpace,
} from 'three';
import { pigment } from '../scene/palette.ts';
import type { Dots } from './dots.ts';
import { createSolid } from '../scene/solids.ts';

const GLOVE = pigment('#fffaf0');
const LACQUER = pigment('#27408f');
const VERMILION = pigment('#e8502f');

/** In the layout that WebXR calls xr-standard: the stick's axes, and the buttons under the thumb. */
const STICK = [2, 3];
const THUMB_BUTTONS = [4, 5];

/** Metres of beam from a hand that points at nothing. */
const RESTING_BEAM = 0.25;

const joint = new Vector3();
const lastJoint = new Vector3();

/** A controller or a tracked hand, in scene axes. A trigger and a pinch are the same press. */
export class Hand {
  readonly spaces: readonly Object3D[];
  readonly ray = new Ray();
  readonly wrist = new Vector3();
  /** The tip of the index finger, or of the controller. */
  readonly tip = new Vector3();
  source: XRInputSource | undefined;
  /** Whether a press began or ended since the last frame. */
  pressed = false;
  released = false;
  thumbPressed = false;

  readonly #pointer: XRTargetRaySpace;
  readonly #joints: XRHandSpace;
  readonly #controller: Mesh;
  readonly #beam: Mesh;
  #thumbIsDown = false;

  constructor(xr: WebXRManager, index: number) {
    this.#pointer = xr.getController(index);
    this.#joints = xr.getHand(index);
    this.spaces = [this.#pointer, this.#joints];

    this.#controller = createSolid((painter) => {
      painter.solid(
        new CapsuleGeometry(0.017, 0.075, 3, 10).rotateX(-0.9).translate(0, -0.035, 0.055),
        LACQUER,
      );
      painter.solid(new SphereGeometry(0.026, 12, 6).scale(1, 0.55, 1).translate(0, 0, 0.018), GLOVE);
      painter.solid(new SphereGeometry(0.008, 8, 4).translate(0, 0.015, 0.018), VERMILION);
    });
    this.#beam = createSolid((painter) => {
      painter.solid(
        new CylinderGeometry(0.0014, 0.0008, 1, 4, 1, true).rotateX(Math.PI / 2).translate(0, 0, -0.5),
        GLOVE,
      );
    });
    this.#pointer.add(this.#controller, this.#beam);

    this.#pointer.addEventListener('connected', ({ data }) => (this.source = data));
    this.#pointer.addEventListener('disconnected', () => (this.source = undefined));
    this.#pointer.addEventListener('selectstart', () => (this.pressed = true));
    this.#pointer.addEventListener('selectend', () => (this.released = true));
  }

  get isTracked(): boolean {
    return this.source !== undefined && this.#pointer.visible;
  }

  /** −1 to 1: to the right, and toward the guest. */
  stick(axis: 0 | 1): number {
    return (this.source?.hand ? 0 : this.source?.gamepad?.axes[STICK[axis]]) ?? 0;
  }

  /** Call once the rig's matrices are up to date. */
  read(dots: Dots): void {
    const { matrixWorld } = this.#pointer;
    const { joints } = this.#joints;
    this.ray.origin.setFromMatrixPosition(matrixWorld);
    this.ray.direction.set(0, 0, -1).transformDirection(matrixWorld);
    this.#controller.visible = !this.source?.hand;
    this.#beam.scale.z = RESTING_BEAM;

    if (this.source?.hand && joints.wrist && joints['index-finger-tip']) {
      this.wrist.setFromMatrixPosition(joints.wrist.matrixWorld);
      this.tip.setFromMatrixPosition(joints['index-finger-tip'].matrixWorld);
      this.#drawGlove(dots);
    } else {
      this.wrist.set(0, 0, 0.11).applyMatrix4(matrixWorld);
      this.tip.copy(this.ray.origin);
    }

    const buttons = this.source?.hand ? undefined : this.source?.gamepad?.buttons;
    const isDown = THUMB_BUTTONS.some((button) => buttons?.[button]?.pressed);
    this.thumbPressed = isDown && !this.#thumbIsDown;
    this.#thumbIsDown = isDown;
  }

  /** Draws the beam out to what it points at. */
  reach(metres: number): void {
    this.#beam.scale.z = Math.max(metres, 1e-3);
  }

  buzz(strength: number, milliseconds: number): void {
    const gamepad = this.source?.gamepad as
      | { hapticActuators?: { pulse?(strength: number, milliseconds: number): void }[] }
      | undefined;
    gamepad?.hapticActuators?.[0]?.pulse?.(strength, milliseconds);
  }

  endFrame(): void {
    this.pressed = this.released = false;
  }

  /** A ball at each joint and a longer one along each bone. Those of the palm are thick, and merge. */
  #drawGlove(dots: Dots): void {
    const { joints } = this.#joints;
    for (const name in joints) {
      const space = joints[name as XRHandJoint]!;
      if (!space.visible) continue;
      const radius = 1.1 * (space.jointRadius ?? 0.008);
      joint.setFromMatrixPosition(space.matrixWorld);
      dots.add(joint, radius, GLOVE);
      if (name !== 'wrist' && !name.endsWith('metacarpal')) {
        dots.addBetween(lastJoint, joint, (name.endsWith('proximal') ? 1.6 : 1.15) * radius, GLOVE);
      }
      lastJoint.copy(joint);
    }
  }
}
