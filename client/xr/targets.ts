import type { Intersection, PointerEventsMap } from '@pmndrs/pointer-events';
import {
  type BufferGeometry,
  DoubleSide,
  Group,
  Mesh,
  MeshBasicMaterial,
  type Object3D,
  type Object3DEventMap,
  Sphere,
} from 'three';
import type { Hand } from './hand.ts';

/** Where a pointer meets a target, in the scene's axes and in the target's. A held point moves with the ray. */
export type Hit = Pick<Intersection, 'point' | 'localPoint'>;

/** Something that answers to pointers. */
export interface Target {
  readonly mesh: Mesh;
  /** By a fingertip or a controller's tip, as well as by a ray. */
  readonly isTouchable?: boolean;
  /** In each frame in which a pointer is on it or holds it. */
  move(hand: Hand, hit: Hit): void;
  /** True if it takes the press. A ray then holds it until the press ends. */
  press(hand: Hand, hit: Hit): boolean;
  release?(hand: Hand): void;
}

/** Metres from a target within which a fingertip is followed, and within which it is on it in place of the ray. */
export const TOUCH = { followed: 0.1, near: 0.025 };

const UNDRAWN = new MeshBasicMaterial({ side: DoubleSide, visible: false });
const bounds = new Sphere();

/** A simple shape for pointers to hit, which is not drawn. */
export function createHitShape(geometry: BufferGeometry): Mesh {
  // A captured pointer would search every triangle for its texture coordinates.
  return new Mesh(geometry.deleteAttribute('uv'), UNDRAWN);
}

/** All that pointers can hit, so that none searches the scenery. */
export class Targets {
  /** What to give a ray pointer and a touch pointer as their scene. */
  readonly forRays = Object.assign(createList(), { interactableDescendants: [] as Mesh[] });
  readonly forTouch = Object.assign(createList(), { interactableDescendants: [] as Mesh[] });
  readonly #onPress: () => void;

  constructor(onPress: () => void) {
    this.#onPress = onPress;
  }

  add(target: Target): void {
    const mesh = target.mesh as Object3D as Object3D<Object3DEventMap & PointerEventsMap>;
    mesh.intersectChildren = false;
    target.mesh.geometry.computeBoundingSphere();
    this.forRays.interactableDescendants.push(target.mesh);
    if (target.isTouchable) this.forTouch.interactableDescendants.push(target.mesh);

    mesh.addEventListener('pointermove', (event) => {
      if (event.pointerType === 'ray' || event.distance < TOUCH.near) target.move(event.pointerState, event);
    });
    mesh.addEventListener('pointerdown', (event) => {
      if (!target.press(event.pointerState, event)) return;
      if (event.pointerType === 'ray') mesh.setPointerCapture(event.pointerId);
      this.#onPress();
    });
    mesh.addEventListener('pointerup', (event) => target.release?.(event.pointerState));
    mesh.addEventListener('pointercancel', (event) => target.release?.(event.pointerState));
  }

  /** Whether a pointer could hit anything, going by bounding spheres. Each move of one allocates, so most are skipped. */
  areNear(hand: Hand, pointer: 'ray' | 'touch'): boolean {
    const meshes = (pointer === 'ray' ? this.forRays : this.forTouch).interactableDescendants;
    for (let index = 0; index < meshes.length; index++) {
      const mesh = meshes[index];
      if (!isWithinReach(mesh, hand)) continue;
      bounds.copy(mesh.geometry.boundingSphere!).applyMatrix4(mesh.matrixWorld);
      if (
        pointer === 'ray'
          ? hand.ray.intersectsSphere(bounds)
          : bounds.distanceToPoint(hand.tip) < TOUCH.followed
      )
        return true;
    }
    return false;
  }
}

/** Pointers would also hit what is hidden, and what the hand itself wears. */
export function isWithinReach(object: Object3D, hand: Hand): boolean {
  for (let part: Object3D | null = object; part; part = part.parent)
    if (!part.visible || part === hand.worn) return false;
  return true;
}

/** The library reads `interactableDescendants` only of an object that has a child. */
function createList(): Group {
  return new Group().add(new Group());
}
