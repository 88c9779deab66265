import { type GetCamera, type Pointer, createLinesPointer, createRayPointer } from '@pmndrs/pointer-events';
import { createTeleportRayLine, makeTeleportTarget, syncTeleportPointerRayGroup } from '@pmndrs/xr';
import {
  type Color,
  Group,
  type Mesh,
  Object3D,
  Plane,
  PlaneGeometry,
  type Ray,
  RingGeometry,
  Vector3,
} from 'three';
import { RIVER } from '../../shared/sky/venue.ts';
import { pigment } from '../render/scene/palette.ts';
import { createSolid } from '../render/scene/solids.ts';
import { STALL } from '../render/scene/stall-sites.ts';
import { groundHeight } from '../render/scene/terrain.ts';
import type { Dots } from './dots.ts';
import { NATIVE_EVENT } from './hand-pointers.ts';
import type { Hand } from './hand.ts';
import { type Hit, createHitShape } from './targets.ts';

/** Metres: the lawn between the water, the trees and the stalls. */
const LAWN = { width: 40, nearZ: STALL.z - STALL.depth / 2 - 0.6, farZ: RIVER.nearZ + 3 };

const ARC = createTeleportRayLine();
const DOTS_A_SEGMENT = 3;

/** The library eases the arc toward the hand over this many milliseconds. Given all of them, it does not lag. */
const WHOLE_EASING = 100;

const POST_DOTS = 4;

const ALLOWED = pigment('#fffaf0');
const BARRED = pigment('#e8502f');

const GROUND = new Plane(new Vector3(0, 1, 0));
const point = new Vector3();

/** Finds and shows where a guest would land: at the end of an arc from a hand, or straight along a gaze. */
export class Teleport {
  readonly ring: Mesh = createSolid((painter) =>
    painter.solid(new RingGeometry(0.3, 0.42, 28).rotateX(-Math.PI / 2).translate(0, 0.08, 0), ALLOWED),
  );
  /** The pointers' whole scene. It is never drawn. */
  readonly #scene = new Group();
  readonly #arcSpace = new Object3D();
  readonly #gazeSpace: { current?: Object3D } = {};
  readonly #arc: Pointer;
  readonly #gaze: Pointer;

  constructor(getCamera: GetCamera, onLand: (feet: Vector3) => void) {
    const { width, nearZ, farZ } = LAWN;
    const lawn = createHitShape(
      new PlaneGeometry(width, nearZ - farZ).rotateX(-Math.PI / 2).translate(0, 0, (nearZ + farZ) / 2),
    );
    // The library also offers a place for the rig, but that is wrong once the rig has turned.
    makeTeleportTarget(lawn, getCamera, (_, event) =>
      onLand(dropToGround(point.copy((event as PointerEvent & Hit).point))),
    );
    this.#scene.add(lawn);
    this.#arc = createLinesPointer(getCamera, { current: this.#arcSpace }, undefined, { linePoints: ARC });
    this.#gaze = createRayPointer(getCamera, this.#gazeSpace, undefined);
  }

  show(hand: Hand, dots: Dots): void {
    const { object, point: landing } = this.#aim(hand).getIntersection()!;
    const isOnLawn = !object.isVoidObject;
    this.ring.visible = isOnLawn;
    if (isOnLawn) dropToGround(this.ring.position.copy(landing));

    const color = isOnLawn ? ALLOWED : BARRED;
    if (hand.kind === 'gaze') drawPost(dots, hand.ray, color);
    else this.#drawArc(dots, color);
  }

  /** Off the lawn, nothing happens. */
  land(hand: Hand): void {
    const pointer = this.#aim(hand);
    pointer.down(NATIVE_EVENT);
    pointer.up(NATIVE_EVENT);
  }

  #aim({ kind, raySpace }: Hand): Pointer {
    if (kind === 'gaze') this.#gazeSpace.current = raySpace;
    else {
      syncTeleportPointerRayGroup(raySpace, this.#arcSpace, WHOLE_EASING);
      this.#arcSpace.updateMatrix();
    }
    const pointer = kind === 'gaze' ? this.#gaze : this.#arc;
    pointer.move(this.#scene, NATIVE_EVENT);
    return pointer;
  }

  #drawArc(dots: Dots, color: Color): void {
    for (let dot = 1; dot < DOTS_A_SEGMENT * (ARC.length - 1); dot++) {
      const segment = Math.floor(dot / DOTS_A_SEGMENT);
      point.lerpVectors(ARC[segment], ARC[segment + 1], dot / DOTS_A_SEGMENT - segment);
      point.applyMatrix4(this.#arcSpace.matrix);
      if (point.y < groundHeight(point.x, point.z)) return;
      dots.add(point, 0.008 + 0.0012 * dot, color);
    }
  }
}

function dropToGround(place: Vector3): Vector3 {
  return place.setY(groundHeight(place.x, place.z));
}

/** A gaze has no arc to see, and a far ring is only a line, so dots stand where it meets the ground. */
function drawPost(dots: Dots, gaze: Ray, color: Color): void {
  if (!gaze.intersectPlane(GROUND, point)) return;
  const radius = 0.02 + 0.005 * point.distanceTo(gaze.origin);
  for (let dot = 0; dot < POST_DOTS; dot++) dots.add(point.setY(0.1 + 3 * radius * dot), radius, color);
}
