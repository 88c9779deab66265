import { type Color, Euler, Group, type InstancedMesh, Matrix4, Quaternion, Vector3 } from 'three';
import fragment from '../../../shaders/scene/figure.frag.glsl?raw';
import vertex from '../../../shaders/scene/figure.vert.glsl?raw';
import { EYE_HEIGHT } from '../../../shared/crowd/seats.ts';
import { clamp, smoothstep } from '../../../shared/math/scalar.ts';
import type { AvatarPose } from '../../../shared/protocol/avatar-codec.ts';
import type { Reaction } from '../../../shared/protocol/avatars.ts';
import { append, createInstances, dyed } from '../scene/instances.ts';
import { OCCLUDER_LAYER } from '../scene/layers.ts';
import { createMaterial } from '../scene/material.ts';
import { floorUnder } from '../scene/viewpoints.ts';
import { ARM_LENGTH, NECK_HEIGHT, SHOULDER, createArm, createBody, createHead } from './avatar-parts.ts';

/** The sixteen nearest, and seven friends wherever they are. */
export const MOST_NEAR = 23;

/** Seconds for which a reaction shows. */
export const REACTION_SECONDS = 2.2;

/** Where the right hand goes, from the neck: to the right, up and back. The left mirrors it. */
const AT_REST = new Vector3(0.26, -0.62, -0.1);
const GESTURES: Readonly<Record<Reaction, (out: Vector3, beat: number) => Vector3>> = {
  clap: (out, beat) => out.set(0.03 + 0.12 * Math.abs(Math.sin(9 * beat)), -0.08, -0.44),
  cheer: (out, beat) => out.set(0.36 + 0.07 * Math.sin(8 * beat), 0.42, -0.08),
  wow: (out) => out.set(0.5, 0.14, -0.28),
  heart: (out) => out.set(0.05, 0.44, -0.14),
};

const UP = new Vector3(0, 1, 0);
const [matrix, turn, euler] = [new Matrix4(), new Quaternion(), new Euler()];
const [neck, shoulder, hand, point, size] = Array.from({ length: 5 }, () => new Vector3());

export function pointingDirection(out: Vector3, { pointYaw, pointPitch }: AvatarPose): Vector3 {
  return out.set(0, 0, -1).applyEuler(euler.set(pointPitch, pointYaw, 0, 'YXZ'));
}

/** Guests in full, with a head and two arms that move. Three draw calls serve them all. */
export class NearAvatars {
  readonly root = new Group();
  readonly #bodies: InstancedMesh;
  readonly #heads: InstancedMesh;
  readonly #arms: InstancedMesh;

  constructor() {
    const material = createMaterial(vertex, fragment, { vertexColors: true });
    this.#bodies = dyed(createInstances('bodies', createBody(), material, MOST_NEAR));
    this.#heads = dyed(createInstances('heads', createHead(), material, MOST_NEAR));
    this.#arms = dyed(createInstances('arms', createArm(), material, 2 * MOST_NEAR));
    this.root.add(this.#bodies, this.#heads, this.#arms);
    for (const part of this.root.children) part.layers.enable(OCCLUDER_LAYER);
  }

  clear(): void {
    this.#bodies.count = this.#heads.count = this.#arms.count = 0;
    this.root.visible = false;
  }

  /** A hand that is not tracked acts out the reaction, which began `age` seconds ago. `beat` is 0 for less motion. */
  add(pose: AvatarPose, dye: Color, reaction: Reaction | undefined, age: number, beat: number): void {
    const { head, yaw, pitch, roll } = pose;
    this.root.visible = true;
    turn.setFromEuler(euler.set(clamp(pitch, -0.8, 0.8), yaw, clamp(roll, -0.6, 0.6), 'YXZ'));
    append(this.#heads, matrix.compose(point.copy(head), turn, size.setScalar(1)), dye);

    // The body is as tall as it must be to carry the head, so a guest who crouches does.
    const floor = floorUnder(head);
    neck
      .set(0, NECK_HEIGHT - EYE_HEIGHT + 0.04, 0)
      .applyQuaternion(turn)
      .add(head);
    const height = clamp(neck.y - floor, 0.4, 2);
    turn.setFromAxisAngle(UP, yaw);
    append(
      this.#bodies,
      matrix.compose(point.copy(neck).setY(neck.y - height), turn, size.setY(height / NECK_HEIGHT)),
      dye,
    );

    const acting = reaction ? smoothstep(0, 0.2, Math.min(age, REACTION_SECONDS - age)) : 0;
    for (let side = 0; side < 2; side++) {
      const sign = 2 * side - 1;
      shoulder
        .set(sign * SHOULDER.x, -SHOULDER.drop, 0)
        .applyAxisAngle(UP, yaw)
        .add(neck);
      if (pose.isTracked[side]) hand.copy(pose.hands[side]).add(head);
      else if (pose.isPointing && side === 1)
        pointingDirection(hand, pose).multiplyScalar(ARM_LENGTH).add(shoulder);
      else {
        hand.copy(AT_REST);
        if (acting > 0) hand.lerp(GESTURES[reaction!](point, beat), acting);
        hand
          .setX(sign * hand.x)
          .applyAxisAngle(UP, yaw)
          .add(neck);
      }
      this.#addArm(yaw, dye);
    }
  }

  #addArm(yaw: number, dye: Color): void {
    const reach = shoulder.distanceTo(hand);
    // A sleeve hangs down from an arm that is held out, and behind one that is not.
    point.set(0, 1, (0.6 * (hand.y - shoulder.y)) / (reach + 1e-3)).applyAxisAngle(UP, yaw);
    matrix.lookAt(shoulder, hand, point).scale(size.set(1, 1, clamp(reach / ARM_LENGTH, 0.5, 1.4)));
    append(this.#arms, matrix.setPosition(shoulder), dye);
  }
}
