import { type Color, Group, type InstancedMesh, Matrix4, PlaneGeometry } from 'three';
import fragment from '../../../shaders/scene/far-figure.frag.glsl?raw';
import vertex from '../../../shaders/scene/far-figure.vert.glsl?raw';
import { EYE_HEIGHT } from '../../../shared/crowd/seats.ts';
import { createRandom } from '../../../shared/math/random.ts';
import { clamp } from '../../../shared/math/scalar.ts';
import type { Vec3 } from '../../../shared/math/vector.ts';
import { append, createInstances, dyed } from '../scene/instances.ts';
import { createMaterial } from '../scene/material.ts';
import { groundHeight } from '../scene/terrain.ts';
import { floorUnder } from '../scene/viewpoints.ts';

/** Of this room, and of all the others. */
const MOST_NEIGHBOURS = 128;
const MOST_STRANGERS = 2000;

/** Metres: other rooms stand along the bank beyond the lawn, and up the levee behind the stalls. */
const GROUNDS = { lawn: 22, reach: 120, bank: [-9, 6], levee: [15, 31] };

const matrix = new Matrix4();

/** Everyone who is not drawn in full, each on a card of two triangles. */
export class FarAvatars {
  readonly root = new Group();
  readonly #uniforms = { beat: { value: 0 }, cheer: { value: 0 } };
  readonly #neighbours: InstancedMesh;
  readonly #strangers: InstancedMesh;

  constructor(dyes: readonly Color[]) {
    const card = new PlaneGeometry(0.84, 1.88).translate(0, 0.94, 0);
    const material = createMaterial(vertex, fragment, { uniforms: this.#uniforms, alphaToCoverage: true });
    this.#neighbours = dyed(createInstances('neighbours', card, material, MOST_NEIGHBOURS));
    this.#strangers = dyed(createInstances('strangers', card, material, MOST_STRANGERS));
    this.root.add(this.#neighbours, this.#strangers);

    // Where those of other rooms stand is not sent. They fill the grounds from the lawn outward.
    const random = createRandom(6);
    for (let count = 0; count < MOST_STRANGERS; count++) {
      const isOnLevee = random() < 0.45;
      const [from, to] = isOnLevee ? GROUNDS.levee : GROUNDS.bank;
      const out = GROUNDS.reach * (count / MOST_STRANGERS + 0.12 * random());
      const [x, z] = [
        (random() < 0.5 ? -1 : 1) * (out + (isOnLevee ? 0 : GROUNDS.lawn)),
        from + (to - from) * random(),
      ];
      matrix.makeScale(0.84 + 0.22 * random(), random(), 0).setPosition(x, groundHeight(x, z), z);
      append(this.#strangers, matrix, dyes[Math.floor(dyes.length * random())]);
    }
  }

  /** `cheer` is the share of the other rooms' guests who have their arms up. */
  begin(strangers: number, cheer: number, beat: number): void {
    this.#strangers.count = clamp(strangers, 0, MOST_STRANGERS);
    this.#strangers.visible = strangers > 0;
    this.#neighbours.count = 0;
    this.#neighbours.visible = false;
    this.#uniforms.cheer.value = cheer;
    this.#uniforms.beat.value = beat % 3600;
  }

  add(head: Vec3, dye: Color, isReacting: boolean): void {
    const floor = floorUnder(head);
    matrix.makeScale(clamp((head.y - floor) / EYE_HEIGHT, 0.5, 1.3), 1, Number(isReacting));
    append(this.#neighbours, matrix.setPosition(head.x, floor, head.z), dye);
    this.#neighbours.visible = true;
  }
}
