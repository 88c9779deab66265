import { Matrix4, PlaneGeometry, Quaternion, Vector3 } from 'three';
import fragment from '../../../shaders/scene/flame.frag.glsl?raw';
import vertex from '../../../shaders/scene/flame.vert.glsl?raw';
import { sinTurns } from '../../../shared/math/scalar.ts';
import type { Vec3 } from '../../../shared/math/vector.ts';
import { append, createInstances } from './instances.ts';
import { RENDER_ORDER, createMaterial } from './material.ts';

const CAPACITY = 1024;

/** Seconds. */
export const FLASH_DURATION = 0.22;

const UPRIGHT = new Quaternion();
const matrix = new Matrix4();
const place = new Vector3();
const size = new Vector3();

/** Flames and flashes: glows that fill an ellipsoid about an instance's y axis. */
export class Glows {
  readonly mesh = createInstances(
    'flames',
    new PlaneGeometry(2, 2),
    createMaterial(vertex, fragment, { transparent: true, depthWrite: false }),
    CAPACITY,
  );
  /** No flash is drawn, and flames burn steadily. */
  calm = false;

  constructor() {
    this.mesh.renderOrder = RENDER_ORDER.flames;
  }

  /** `beat` is seconds, offset for each flame so that no two flicker together. */
  addFlame(at: Vec3, radius: number, beat: number, turn = UPRIGHT, stretch = 1): void {
    const flicker = this.calm ? 1 : 1 + 0.2 * sinTurns(11 * beat) * sinTurns(4.3 * beat);
    size.set(1, stretch, 1).multiplyScalar(radius * flicker);
    append(this.mesh, matrix.compose(place.copy(at), turn, size));
  }

  /** Whether a flash that began this many seconds ago is to be seen. */
  showsFlash(age: number): boolean {
    return !this.calm && age >= 0 && age < FLASH_DURATION;
  }

  addFlash(at: Vec3, radius: number, age: number): void {
    if (!this.showsFlash(age)) return;
    size.setScalar(radius * Math.sin(Math.PI * Math.sqrt(0.05 + (0.95 * age) / FLASH_DURATION)));
    append(this.mesh, matrix.compose(place.copy(at), UPRIGHT, size));
  }
}
