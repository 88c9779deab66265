import { Euler, MathUtils, type Object3D, Vector3 } from 'three';
import { GAZE_DISTANCE, type Leash } from './menu-measures.ts';

/** Metres by which the eyes may come nearer or go further. They move this far when the head only turns. */
const SLACK = 0.15;

/** Radians above or below the horizon. Past the zenith, it would swing round. */
const STEEPEST = 1.4;

const axis = new Vector3();

/** A spot in the guest's room that stays still while it is in sight, and is pulled along when it would leave it. */
export class LazyFollower {
  /** In the room's axes. Turned so, a panel faces the eyes. */
  readonly position = new Vector3();
  readonly rotation = new Euler(0, 0, 0, 'YXZ');
  #leash: Leash | undefined;

  /** `head` is in the room's axes. With another leash than the last, it starts afresh. */
  follow(head: Object3D, leash: Leash): void {
    // The line of the ears gives a heading even when the face is to the zenith.
    axis.set(1, 0, 0).applyQuaternion(head.quaternion);
    const yaw = Math.atan2(-axis.z, axis.x);
    axis.set(0, 0, -1).applyQuaternion(head.quaternion);
    const pitch = Math.atan2(axis.y, -axis.x * Math.sin(yaw) - axis.z * Math.cos(yaw));

    if (leash !== this.#leash) {
      this.#leash = leash;
      this.#place(head, yaw + leash.yaw.start, pitch + leash.pitch.start, GAZE_DISTANCE);
      return;
    }
    const metres = axis.subVectors(this.position, head.position).length();
    const left =
      MathUtils.euclideanModulo(Math.atan2(-axis.x, -axis.z) - yaw + Math.PI, 2 * Math.PI) - Math.PI;
    const up = Math.atan2(axis.y, Math.sqrt(axis.x * axis.x + axis.z * axis.z)) - pitch;
    // While it is pulled one way, it goes back toward its start the other way, and so out of the middle of the view.
    this.#place(
      head,
      yaw + keepWithin(left, leash.yaw, excess(up, leash.pitch)),
      pitch + keepWithin(up, leash.pitch, excess(left, leash.yaw)),
      MathUtils.clamp(metres, GAZE_DISTANCE - SLACK, GAZE_DISTANCE + SLACK),
    );
  }

  /** The next `follow` starts afresh. */
  reset(): void {
    this.#leash = undefined;
  }

  #place(head: Object3D, yaw: number, pitch: number, metres: number): void {
    this.rotation.set(MathUtils.clamp(pitch, -STEEPEST, STEEPEST), yaw, 0);
    this.position.set(0, 0, -metres).applyEuler(this.rotation).add(head.position);
  }
}

function excess(angle: number, { least, most }: Leash['yaw']): number {
  return Math.max(0, least - angle, angle - most);
}

/** It also moves toward the start, by up to `homeward`. */
function keepWithin(angle: number, { start, least, most }: Leash['yaw'], homeward: number): number {
  return MathUtils.clamp(angle + MathUtils.clamp(start - angle, -homeward, homeward), least, most);
}
