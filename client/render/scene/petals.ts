import { Euler, type InstancedMesh, Matrix4, SphereGeometry, Vector3 } from 'three';
import type { Vec3 } from '../../../shared/math/vector.ts';
import { createCasings } from './casings.ts';
import { append } from './instances.ts';
import { OCCLUDER_LAYER } from './layers.ts';
import { pigment } from './palette.ts';

const COLORS = [pigment('#fffaf0'), pigment('#ffc4d2'), pigment('#ffe08a')];

const CAPACITY = 48;
const PER_GUST = 4;

/** Seconds for which one shows, metres a second at which it leaves, and metres across it when it is largest. */
const LIFE = 0.8;
const SPEED = 9;
const SIZE = 0.03;

const [place, size, turn, matrix] = [new Vector3(), new Vector3(), new Euler(), new Matrix4()];

/** Scraps of paper that fly from the fan, to show where a gust is going before it gets there. */
export class Petals {
  readonly mesh: InstancedMesh = createCasings(
    'petals',
    new SphereGeometry(1, 6, 2).scale(1, 0.08, 0.6),
    CAPACITY,
  );
  readonly #all = Array.from({ length: CAPACITY }, () => ({
    from: new Vector3(),
    velocity: new Vector3(),
    age: LIFE,
  }));
  #next = 0;

  constructor() {
    this.mesh.layers.enable(OCCLUDER_LAYER);
    this.mesh.visible = false;
  }

  /** `from` is measured from the mesh's position, which may move with the guest. */
  scatter(from: Vec3, toward: Vec3, push: Vec3): void {
    for (let count = 0; count < PER_GUST; count++) {
      const petal = this.#all[this.#next++ % CAPACITY];
      petal.from.copy(from).addScaledVector(place.randomDirection(), 0.04);
      petal.velocity.copy(toward).addScaledVector(push, 0.2).addScaledVector(place.randomDirection(), 0.1);
      petal.velocity.multiplyScalar(SPEED * (0.6 + 0.4 * Math.random()));
      petal.age = 0;
    }
  }

  update(seconds: number): void {
    this.mesh.count = 0;
    for (let index = 0; index < CAPACITY; index++) {
      const petal = this.#all[index];
      if ((petal.age += seconds) >= LIFE) continue;
      const share = petal.age / LIFE;
      matrix.makeRotationFromEuler(turn.set(index + 9 * share, 2 * index + 7 * share, 0));
      matrix.scale(size.setScalar(SIZE * Math.sin(Math.PI * share)));
      matrix.setPosition(place.copy(petal.from).addScaledVector(petal.velocity, LIFE * share ** 1.5));
      append(this.mesh, matrix, COLORS[index % COLORS.length]);
    }
    this.mesh.visible = this.mesh.count > 0;
  }
}
