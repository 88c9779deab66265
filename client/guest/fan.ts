import { Group, type Mesh, Vector3 } from 'three';
import { clamp } from '../../shared/math/scalar.ts';
import { type Vec3, copy, vec3 } from '../../shared/math/vector.ts';
import { disposeMeshes } from '../render/scene/material.ts';
import { Petals } from '../render/scene/petals.ts';
import { UCHIWA, createUchiwa } from '../render/scene/uchiwa.ts';
import type { Gust } from '../smoke/output/smoke-maker.ts';
import type { FanStatus, ViewerState, ViewerStore } from './viewer-store.ts';

/** Milliseconds between two gusts of one stroke. */
export const GUST_INTERVAL = 90;

/** The strength of the gentlest stroke, where 1 is the strongest. */
const WEAKEST = 0.45;

/** A fan's air leaves its tip as well as its face. This is the share that goes onward, beside 1 for the sweep. */
const ONWARD = 0.4;

/** Gusts are written over in turn. There are more than wait for a step. */
const GUSTS = 16;

const [push, paper] = [new Vector3(), new Vector3()];

function statusOf({ view, ridden, mode }: ViewerState, isRunning: boolean): FanStatus {
  if (ridden === undefined && view !== 'balloon') return 'away';
  return mode !== 'solve' ? 'laid' : isRunning ? 'ready' : 'paused';
}

/** The paper fan of the ride and the balloon. A flat screen's controls or a headset's place it and swing it. */
export class Fan {
  readonly root = new Group();
  readonly mesh: Mesh = createUchiwa();

  readonly #store: ViewerStore;
  readonly #onGust: (gust: Gust) => void;
  readonly #petals = new Petals();
  readonly #gusts = Array.from({ length: GUSTS }, () => ({
    time: NaN,
    from: vec3(),
    toward: vec3(),
    push: vec3(),
  }));
  #blown = 0;
  #time = 0;

  constructor(store: ViewerStore, onGust: (gust: Gust) => void) {
    this.#store = store;
    this.#onGust = onGust;
    this.mesh.visible = false;
    this.root.add(this.mesh, this.#petals.mesh);
  }

  /** Gusts so far. */
  get blown(): number {
    return this.#blown;
  }

  /** Call in each frame, before it is placed. It is hidden until then. `isRunning` is false in a paused replay. */
  update(time: number, seconds: number, isRunning: boolean): void {
    const state = this.#store.getState();
    const fan = statusOf(state, isRunning);
    if (fan !== state.fan) this.#store.setState({ fan });
    this.#time = time;
    this.mesh.visible = false;
    this.#petals.update(seconds);
  }

  /** Call once `mesh` is in the hand. The petals go along with the eye, or a rider would leave them behind. */
  show(eye: Vec3): void {
    this.mesh.visible = true;
    this.#petals.mesh.position.copy(eye);
    this.root.updateMatrixWorld();
  }

  /** In scene axes, the middle of the paper. */
  paperAt(out: Vector3): Vector3 {
    return out.set(0, UCHIWA.middle, 0).applyMatrix4(this.mesh.matrixWorld);
  }

  /** Along a line of sight. `sweep` is the way that the fan moves, of length 1 or more for the strongest stroke. */
  blow(eye: Vec3, toward: Vec3, sweep: Vector3): void {
    const strength = clamp(sweep.length(), WEAKEST, 1);
    push.copy(sweep).normalize().addScaledVector(toward, ONWARD).setLength(strength);

    const gust = this.#gusts[this.#blown++ % GUSTS];
    gust.time = this.#time;
    copy(gust.from, eye);
    copy(gust.toward, toward);
    copy(gust.push, push);
    this.#onGust(gust);
    if (!this.#store.getState().lessMotion) this.#petals.scatter(this.paperAt(paper).sub(eye), toward, push);
  }

  dispose(): void {
    disposeMeshes(this.root.removeFromParent());
  }
}
