import {
  CapsuleGeometry,
  CylinderGeometry,
  type Matrix4,
  type Mesh,
  type Object3D,
  Ray,
  SphereGeometry,
  Vector3,
  type WebXRManager,
  type XRGripSpace,
  type XRHandSpace,
  type XRTargetRaySpace,
} from 'three';
import { pigment } from '../render/scene/palette.ts';
import { createSolid } from '../render/scene/solids.ts';
import type { Dots } from './dots.ts';
import { GLOVE, drawGlove } from './glove.ts';

const LACQUER = pigment('#27408f');
const VERMILION = pigment('#e8502f');

/** Metres of beam from a hand that points at nothing. */
const RESTING_BEAM = 0.25;

/** One of three's places for an input source, in scene axes. A trigger and a pinch are the same press. */
export class Hand {
  readonly spaces: readonly Object3D[];
  readonly raySpace: XRTargetRaySpace;
  readonly ray = new Ray();
  readonly wrist = new Vector3();
  /** The tip of the index finger or of the controller. With a gaze, it is where the fingers pinch. */
  readonly tip = new Vector3();
  source: XRInputSource | undefined;
  /** What it carries, and so cannot press. */
  worn: Object3D | undefined;
  /** The label of the last button that it was on. */
  hovered: string | undefined;

  readonly #joints: XRHandSpace;
  readonly #grip: XRGripSpace;
  readonly #controller: Mesh;
  readonly #beam: Mesh;

  constructor(xr: WebXRManager, index: number) {
    this.raySpace = xr.getController(index);
    this.#joints = xr.getHand(index);
    this.#grip = xr.getControllerGrip(index);
    this.spaces = [this.raySpace, this.#joints, this.#grip];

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
    this.raySpace.add(this.#controller, this.#beam);
  }

  /** A `gaze` has its ray from the eyes. On Vision Pro it is a transient pointer, which lasts for one pinch. */
  get kind(): 'controller' | 'hand' | 'gaze' {
    if (this.source?.targetRayMode !== 'tracked-pointer') return 'gaze';
    return this.source.hand ? 'hand' : 'controller';
  }

  get isTracked(): boolean {
    return this.source !== undefined && this.raySpace.visible;
  }

  /** Whether `tip` and `wrist` are known. A gaze need not say where the hand is. */
  get isLocated(): boolean {
    return this.isTracked && (this.kind !== 'gaze' || this.#grip.visible);
  }

  /** The axes of what it holds: a controller's, a bare hand's wrist's, or a pinch's. */
  get gripMatrix(): Matrix4 {
    if (this.kind === 'gaze') return this.#grip.matrixWorld;
    return ((this.kind === 'hand' && this.#joints.joints.wrist) || this.raySpace).matrixWorld;
  }

  /** Call once the rig's matrices are up to date. */
  read(): void {
    const { matrixWorld } = this.raySpace;
    const { joints } = this.#joints;
    this.ray.origin.setFromMatrixPosition(matrixWorld);
    this.ray.direction.set(0, 0, -1).transformDirection(matrixWorld);

    if (this.kind === 'gaze') {
      this.wrist.copy(this.tip.setFromMatrixPosition(this.#grip.matrixWorld));
    } else if (this.kind === 'hand' && joints.wrist && joints['index-finger-tip']) {
      this.wrist.setFromMatrixPosition(joints.wrist.matrixWorld);
      this.tip.setFromMatrixPosition(joints['index-finger-tip'].matrixWorld);
    } else {
      this.wrist.set(0, 0, 0.11).applyMatrix4(matrixWorld);
      this.tip.copy(this.ray.origin);
    }
  }

  draw(dots: Dots, hasRay: boolean): void {
    this.#controller.visible = this.kind === 'controller';
    this.#beam.visible = hasRay && this.kind !== 'gaze';
    this.#beam.scale.z = RESTING_BEAM;
    if (this.kind === 'hand') drawGlove(dots, this.#joints);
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
}
