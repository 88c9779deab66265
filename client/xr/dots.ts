import { type Color, type InstancedMesh, Matrix4, Quaternion, SphereGeometry, Vector3 } from 'three';
import type { Vec3 } from '../../shared/math/vector.ts';
import { createCasings } from '../render/scene/casings.ts';
import { append } from '../render/scene/instances.ts';
import { OCCLUDER_LAYER } from '../render/scene/layers.ts';

const CAPACITY = 190;

const UP = new Vector3(0, 1, 0);
const middle = new Vector3();
const size = new Vector3();
const turn = new Quaternion();
const matrix = new Matrix4();

/** Small balls, listed afresh in each frame: the joints of the hands, the arc of a teleport, the path of a shell. */
export class Dots {
  readonly mesh: InstancedMesh = createCasings('dots', new SphereGeometry(1, 8, 7), CAPACITY);

  constructor() {
    this.mesh.layers.enable(OCCLUDER_LAYER);
  }

  clear(): void {
    this.mesh.count = 0;
  }

  add({ x, y, z }: Vec3, radius: number, color: Color): void {
    append(this.mesh, matrix.makeScale(radius, radius, radius).setPosition(x, y, z), color);
  }

  /** One that is drawn out from a point to another. */
  addBetween(from: Vector3, to: Vector3, radius: number, color: Color): void {
    turn.setFromUnitVectors(UP, middle.subVectors(to, from).normalize());
    size.set(radius, 0.72 * from.distanceTo(to), radius);
    append(this.mesh, matrix.compose(middle.lerpVectors(from, to, 0.5), turn, size), color);
  }
}
