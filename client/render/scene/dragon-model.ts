import { CylinderGeometry, type InstancedMesh, Matrix4, Quaternion, Vector3 } from 'three';
import { clamp } from '../../../shared/math/scalar.ts';
import type { DragonView, Pose } from '../../../shared/sky/view.ts';
import { GORES, createCanopies, skirtPoint } from './canopy.ts';
import { createCasings } from './casings.ts';
import type { Glows } from './glows.ts';
import { append } from './instances.ts';
import { OCCLUDER_LAYER } from './layers.ts';
import { DYES } from './palette.ts';
import { createRigging } from './rigging.ts';

/** With more canopies than this aloft, the newest are shown. */
export const MAX_DRAGONS = 64;

/** Metres. The canister is a little over life size, to be seen from the bank. */
const CANISTER_RADIUS = 0.065;
const CANISTER_LENGTH = 0.34;
const FLAME_RADIUS = 0.15;
const LINE_WIDTH = 0.006;
const CORD_WIDTH = 0.012;

/** A canopy's height over its open radius, when furled and when open. */
const FURLED_HEIGHT = 1.35;
const OPEN_HEIGHT = 0.72;

/** The share of its open radius that a furled canopy has. */
const FURLED_RADIUS = 0.07;

const UP = new Vector3(0, 1, 0);

const matrix = new Matrix4();
const canopyMatrix = new Matrix4();
const turn = new Quaternion();
const size = new Vector3();
const place = new Vector3();
const direction = new Vector3();
const confluence = new Vector3();

/** Canopies, their lines and their canisters. */
export class DragonModel {
  readonly #canisters = createCasings('canisters', new CylinderGeometry(1, 1, 1, 8), MAX_DRAGONS);
  readonly #canopies = createCanopies(MAX_DRAGONS);
  readonly #rigging = createRigging(MAX_DRAGONS * (GORES + 1));
  readonly meshes: readonly InstancedMesh[] = [this.#canisters, this.#canopies, this.#rigging];
  readonly #glows: Glows;

  constructor(glows: Glows) {
    this.#glows = glows;
    this.#canopies.layers.enable(OCCLUDER_LAYER);
    this.#canisters.layers.enable(OCCLUDER_LAYER);
  }

  /** `neighbours` shrinks it away, from 1 to 0. */
  add(dragon: DragonView, pose: Pose, time: number, neighbours: number): void {
    this.#addParachute(dragon, pose, neighbours);

    turn.setFromUnitVectors(UP, direction.copy(pose.nozzle));
    size.set(CANISTER_RADIUS, CANISTER_LENGTH, CANISTER_RADIUS).multiplyScalar(neighbours);
    append(this.#canisters, matrix.compose(place.copy(pose.payload), turn, size), DYES[dragon.color]);
    if (time >= dragon.burnOutAt) return;

    place.addScaledVector(direction, CANISTER_LENGTH / 2 + 0.9 * FLAME_RADIUS);
    this.#glows.addFlame(place, FLAME_RADIUS, time + 0.37 * dragon.id, turn, 2.2);
  }

  #addParachute({ shape, color }: DragonView, pose: Pose, neighbours: number): void {
    const spread = clamp(Math.sqrt(pose.opening), FURLED_RADIUS, 1);
    const height = FURLED_HEIGHT + (OPEN_HEIGHT - FURLED_HEIGHT) * pose.opening;
    turn.set(pose.attitude.x, pose.attitude.y, pose.attitude.z, pose.attitude.w);
    size.set(spread, height, spread).multiplyScalar(shape.canopyRadius * neighbours);
    append(this.#canopies, canopyMatrix.compose(place.copy(pose.canopy), turn, size), DYES[color]);

    // Just after the burst the lines are still paying out, and reach no further than the payload.
    const drop = Math.min(shape.lineDrop, place.distanceTo(pose.payload));
    confluence.set(0, -drop, 0).applyQuaternion(turn).add(pose.canopy);
    for (let seam = 0; seam < GORES; seam++) {
      this.#addLine(skirtPoint(place, seam).applyMatrix4(canopyMatrix), LINE_WIDTH * neighbours);
    }
    this.#addLine(place.copy(pose.payload), CORD_WIDTH * neighbours);
  }

  /** From the confluence to `end`. */
  #addLine(end: Vector3, width: number): void {
    direction.subVectors(end, confluence);
    matrix.makeScale(width, 1, width).setPosition(confluence);
    direction.toArray(matrix.elements, 4);
    append(this.#rigging, matrix);
  }
}
