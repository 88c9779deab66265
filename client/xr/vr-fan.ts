import { type Camera, Euler, type Object3D, Quaternion, Vector3 } from 'three';
import { type Fan, GUST_INTERVAL } from '../guest/fan.ts';
import type { Hand } from './hand.ts';
import type { Hands } from './hands.ts';

/** Metres a second of the paper: the gentlest stroke, the strongest, and a speed that can only be a jump in tracking. */
const SPEEDS = { least: 0.9, strongest: 2.4, impossible: 15 };

/** Share of its air that a fan moves when it is swung edge first. */
const EDGE_ON = 0.55;

/** Seconds over which the speed is averaged, so that a tremor of the tracking is no stroke. */
const SMOOTHING = 0.04;

const turnOf = (x: number, y: number): Quaternion => new Quaternion().setFromEuler(new Euler(x, y, 0));

/** How it lies in each kind of hand: along a controller, as a longer palm, and upright from a pinch. */
const GRIPS = {
  controller: { turn: turnOf(-0.75, 0.6), offset: new Vector3(0, 0, 0.02) },
  hand: { turn: turnOf(-Math.PI / 2, 0), offset: new Vector3(0, -0.025, -0.1) },
  gaze: { turn: turnOf(-0.3, 0), offset: new Vector3() },
};

const [head, toward, paper, step, sweep] = Array.from({ length: 5 }, () => new Vector3());
const turn = new Quaternion();

/** The fan in a headset. It is in the right hand, or the only one, or in a pinch. Waving it blows where the guest looks. */
export class VrFan {
  /** The hand that has it in this frame. */
  holder: Hand | undefined;

  readonly #fan: Fan;
  /** Of the paper, from the head and in the room's axes, so that neither the ride nor a turn is a stroke. */
  readonly #place = new Vector3();
  readonly #velocity = new Vector3();
  #placedAt = 0;
  #blownAt = -Infinity;

  constructor(fan: Fan) {
    this.#fan = fan;
  }

  /** Gusts so far. */
  get blown(): number {
    return this.#fan.blown;
  }

  /** Call in each frame, once the hands have been read. With no `hands`, it is put away. */
  update(hands: Hands | undefined, camera: Camera, room: Object3D, now: number): void {
    const before = this.holder;
    const hand = (this.holder = hands && holderOf(hands));
    if (!hand) return;

    const { mesh } = this.#fan;
    const grip = GRIPS[hand.kind];
    head.setFromMatrixPosition(camera.matrixWorld);
    hand.gripMatrix.decompose(mesh.position, mesh.quaternion, mesh.scale);
    // A pinch's own axes say nothing of the palm.
    if (hand.kind === 'gaze') mesh.quaternion.setFromRotationMatrix(camera.matrixWorld);
    mesh.position.add(step.copy(grip.offset).applyQuaternion(mesh.quaternion));
    mesh.quaternion.multiply(grip.turn);
    this.#fan.show(head);

    const seconds = (now - this.#placedAt) / 1000;
    this.#fan.paperAt(paper).sub(head).applyQuaternion(turn.copy(room.quaternion).invert());
    step.subVectors(paper, this.#place).divideScalar(seconds);
    if (hand === before && step.length() < SPEEDS.impossible)
      this.#velocity.lerp(step, 1 - Math.exp(-seconds / SMOOTHING));
    else this.#velocity.set(0, 0, 0);
    this.#place.copy(paper);
    this.#placedAt = now;

    if (this.#velocity.length() < SPEEDS.least || now - this.#blownAt < GUST_INTERVAL) return;
    this.#blownAt = now;
    sweep.copy(this.#velocity).applyQuaternion(room.quaternion).divideScalar(SPEEDS.strongest);
    const faceOn = Math.abs(step.set(0, 0, 1).applyQuaternion(mesh.quaternion).dot(sweep)) / sweep.length();
    sweep.multiplyScalar(EDGE_ON + (1 - EDGE_ON) * faceOn);

    if (hand.kind === 'gaze') toward.copy(hand.ray.direction);
    else toward.set(0, 0, -1).transformDirection(camera.matrixWorld);
    this.#fan.blow(head, toward, sweep);
    hand.buzz(Math.min(0.5, 0.3 * sweep.length()), 40);
  }
}

function holderOf({ all, left, right }: Hands): Hand | undefined {
  if (right ?? left) return right ?? left;
  for (let index = 0; index < all.length; index++) if (all[index].isLocated) return all[index];
  return undefined;
}
