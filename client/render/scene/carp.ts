import {
  BufferGeometry,
  DoubleSide,
  DynamicDrawUsage,
  Float32BufferAttribute,
  type InstancedMesh,
  Matrix4,
  Quaternion,
  Vector3,
} from 'three';
import fragment from '../../../shaders/scene/carp.frag.glsl?raw';
import vertex from '../../../shaders/scene/carp.vert.glsl?raw';
import { sinTurns } from '../../../shared/math/scalar.ts';
import type { Pose, ShellView } from '../../../shared/sky/view.ts';
import { append, createInstances, dyed } from './instances.ts';
import { OCCLUDER_LAYER } from './layers.ts';
import { createMaterial } from './material.ts';
import { DYES } from './palette.ts';

const MAX_CARP = 12;

/** Metres, from a shell of size 2.5: larger than any real one, to be seen from the bank. */
const LENGTH = 12;

/** From the mouth to the tail, in lengths: the place along x, half the height and half the width. */
const RIBS = [
  [0, 0.06, 0.055],
  [0.05, 0.092, 0.075],
  [0.14, 0.122, 0.092],
  [0.28, 0.138, 0.1],
  [0.44, 0.128, 0.09],
  [0.6, 0.098, 0.066],
  [0.73, 0.062, 0.038],
  [0.8, 0.052, 0.02],
  [0.9, 0.115, 0.008],
  [1, 0.16, 0.003],
];
const SIDES = 10;

/** How far forward the middle of the tail is cut, in lengths. */
const FORK = 0.1;

/** Triangles, as three points each: the fin on the back, and one under each side. */
const FINS = [
  [0.3, 0.13, 0, 0.43, 0.215, 0, 0.6, 0.09, 0],
  [0.22, -0.08, 0.07, 0.36, -0.2, 0.13, 0.35, -0.08, 0.07],
  [0.22, -0.08, -0.07, 0.36, -0.2, -0.13, 0.35, -0.08, -0.07],
];

const matrix = new Matrix4();
const turn = new Quaternion();
const place = new Vector3();
const size = new Vector3();

/** Paper carp, of length 1 with the mouth at the origin. They bend on the CPU, as an occluder must. */
export class CarpModel {
  readonly mesh: InstancedMesh;
  readonly #rest: Float32BufferAttribute;
  readonly #position: Float32BufferAttribute;

  constructor() {
    const geometry = createBody();
    this.#position = (geometry.attributes.position as Float32BufferAttribute).setUsage(DynamicDrawUsage);
    this.#rest = this.#position.clone();
    geometry.setAttribute('rest', this.#rest);

    const material = createMaterial(vertex, fragment, { side: DoubleSide });
    this.mesh = dyed(createInstances('carp', geometry, material, MAX_CARP));
    this.mesh.layers.enable(OCCLUDER_LAYER);
  }

  /** It unfolds to its length first, and then fills. */
  add({ color, scale }: ShellView, { payload, attitude, opening }: Pose, neighbours: number): void {
    const girth = 0.04 + 0.96 * opening;
    size.set(0.05 + 0.95 * Math.sqrt(opening), girth, girth).multiplyScalar(LENGTH * scale * neighbours);
    turn.set(attitude.x, attitude.y, attitude.z, attitude.w);
    append(this.mesh, matrix.compose(place.copy(payload), turn, size), DYES[color]);
  }

  swim(time: number): void {
    for (let index = 0; index < this.#rest.count; index++) {
      place.fromBufferAttribute(this.#rest, index);
      const wave = 0.9 * place.x - 0.4 * time;
      place.y += 0.04 * place.x * sinTurns(wave);
      place.z += 0.09 * place.x * place.x * sinTurns(wave + 0.2);
      this.#position.setXYZ(index, place.x, place.y, place.z);
    }
    this.#position.needsUpdate = true;
  }
}

function createBody(): BufferGeometry {
  const positions: number[] = [];
  const indices: number[] = [];

  RIBS.forEach(([along, height, width], rib) => {
    for (let side = 0; side < SIDES; side++) {
      const rise = sinTurns(side / SIDES + 0.25);
      const cut = rib === RIBS.length - 1 ? FORK * (1 - Math.abs(rise)) : 0;
      positions.push(along - cut, height * rise, width * sinTurns(side / SIDES));

      const [here, next] = [rib * SIDES + side, rib * SIDES + ((side + 1) % SIDES)];
      if (rib > 0) indices.push(here, here - SIDES, next, next, here - SIDES, next - SIDES);
    }
  });

  const ribbed = positions.length / 3;
  positions.push(...FINS.flat());
  for (let corner = ribbed; corner < positions.length / 3; corner++) indices.push(corner);
  const fin = Array.from({ length: positions.length / 3 }, (_, index) => Number(index >= ribbed));

  const geometry = new BufferGeometry()
    .setAttribute('position', new Float32BufferAttribute(positions, 3))
    .setAttribute('fin', new Float32BufferAttribute(fin, 1))
    .setIndex(indices);
  geometry.computeVertexNormals();
  return geometry;
}
