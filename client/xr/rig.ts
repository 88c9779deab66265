import { type Camera, Group, Vector3 } from 'three';
import { EYE_HEIGHT } from '../../shared/crowd/seats.ts';
import type { Vec3 } from '../../shared/math/vector.ts';
import type { Viewpoint } from '../render/scene/viewpoints.ts';

const UP = new Vector3(0, 1, 0);
const offset = new Vector3();

/** The floor of the guest's own room, placed in the scene. It moves only in answer to them, and but for a ride always at once. */
export class Rig {
  readonly root = new Group();
  readonly #head: Camera;
  /** Metres by which a seated guest is raised. */
  #lift: number | undefined;
  readonly #before = { position: new Vector3(), yaw: 0 };

  constructor(head: Camera) {
    this.#head = head;
    this.root.add(head);
  }

  get isSeated(): boolean {
    return this.#lift !== undefined;
  }

  /** Radians by which the guest has turned to the left in their own room. */
  get headYaw(): number {
    offset.set(0, 0, -1).applyQuaternion(this.#head.quaternion);
    return Math.atan2(-offset.x, -offset.z);
  }

  /** Puts the guest on the spot, facing its way, wherever in their room they stand. */
  goTo({ feet, yaw }: Pick<Viewpoint, 'feet' | 'yaw'>): void {
    this.root.rotation.y = yaw - this.headYaw;
    this.standAt(feet);
  }

  /** As `goTo`, until `goBack`. */
  visit(viewpoint: Pick<Viewpoint, 'feet' | 'yaw'>): void {
    this.#before.position.copy(this.root.position);
    this.#before.yaw = this.root.rotation.y;
    this.goTo(viewpoint);
  }

  goBack(): void {
    this.root.position.copy(this.#before.position);
    this.root.rotation.y = this.#before.yaw;
  }

  /** Puts the middle of their room on the spot, as a session begins. */
  centerOn({ feet, yaw }: Viewpoint): void {
    this.#lift = undefined;
    this.root.rotation.y = yaw;
    this.root.position.copy(feet);
  }

  standAt(feet: Vec3): void {
    this.root.position.copy(feet).sub(this.#headOverFloor()).y += this.#lift ?? 0;
  }

  /** About the head, so that the guest turns and is not swung. Positive is to the left. */
  turn(radians: number): void {
    this.root.position.add(this.#headOverFloor());
    this.root.rotation.y += radians;
    this.root.position.sub(this.#headOverFloor());
  }

  /** Seated, the eyes are raised from where they are now to a standing height. */
  toggleSeated(): void {
    const before = this.#lift ?? 0;
    this.#lift = this.isSeated ? undefined : Math.max(0, EYE_HEIGHT - this.#head.position.y);
    this.root.position.y += (this.#lift ?? 0) - before;
  }

  #headOverFloor(): Vector3 {
    return offset.copy(this.#head.position).setY(0).applyAxisAngle(UP, this.root.rotation.y);
  }
}
