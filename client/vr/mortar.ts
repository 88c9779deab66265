import { BoxGeometry, CylinderGeometry, Group, Sphere, SphereGeometry, TorusGeometry, Vector3 } from 'three';
import { mortarAt } from '../../shared/crowd/places.ts';
import { goesInVolleys } from '../../shared/effects/catalogue.ts';
import { type Order, launchesFor } from '../../shared/effects/order.ts';
import { type Physics, STEPS_PER_SECOND } from '../../shared/flight/physics.ts';
import { clamp } from '../../shared/math/scalar.ts';
import { type Aim, MAX_AIM } from '../../shared/sky/log.ts';
import { trackOf } from '../../shared/sky/replay.ts';
import { GUEST_MORTARS, type GuestMortarName } from '../../shared/sky/venue.ts';
import { createPose } from '../../shared/sky/view.ts';
import type { Wind } from '../../shared/wind/wind.ts';
import { DYES, pigment } from '../scene/palette.ts';
import { t } from '../text/language.ts';
import type { Dots } from './dots.ts';
import type { Hand } from './hand.ts';
import { Panel } from './panel.ts';
import { createSolid } from '../scene/solids.ts';

const BAMBOO = pigment('#8fae4e');
const ROPE = pigment('#ead9ae');
const TIMBER = pigment('#c9935a');
const SOOT = pigment('#2b2428');
const RED = pigment('#ff3b2a');

/** Metres from the mortar's foot: the tube's pivot, its length from there, and the middle of the button. */
const PIVOT = new Vector3(0, 0.15, 0);
const TUBE_LENGTH = 1;
const BUTTON = new Vector3(-0.8, 0.95, 0.1);

/** Metres within which a ray takes the tube, and within which a ray or a touch presses the button. */
const TUBE_REACH = 0.3;
const BUTTON_REACH = 0.08;

/** It always leans away from the audience. */
const LEAST_LEAN = 0.2;

/** Seconds of flight to the first dot of its path. Each further one is later by a factor, so that they look even. */
const FIRST_DOT = 0.03;
const DOT_FACTOR = 1.17;

const UP = new Vector3(0, 1, 0);
const pose = createPose();
const ball = new Sphere();
const point = new Vector3();
const direction = new Vector3();

/** A bamboo mortar, bound with rope. A guest drags its tube to aim, and presses the button beside it. */
export class Mortar {
  readonly root = new Group();
  site: GuestMortarName = 'bank';
  aim: Aim = { x: 0, z: -0.55 };

  readonly #tube = createSolid((painter) => {
    painter.solid(
      new CylinderGeometry(0.1, 0.11, TUBE_LENGTH, 16, 1, true).translate(0, TUBE_LENGTH / 2, 0),
      BAMBOO,
    );
    painter.solid(new CylinderGeometry(0.098, 0.098, 0.01, 16).translate(0, TUBE_LENGTH - 0.04, 0), SOOT);
    painter.solid(new CylinderGeometry(0.122, 0.126, 0.1, 16).translate(0, 0.06, 0), SOOT);
    for (const height of [0.2, 0.235, 0.52, 0.555, 0.86, 0.895, 0.93]) {
      painter.solid(new TorusGeometry(0.11, 0.018, 5, 16).rotateX(Math.PI / 2).translate(0, height, 0), ROPE);
    }
  });
  readonly #plaque = new Panel(560, 2, 0.0013);
  readonly #onFire: (hand: Hand) => void;
  readonly #touching = new Set<Hand>();
  /** The hand that holds the tube: how far along its ray, and from there to the muzzle. */
  #grip: { readonly hand: Hand; readonly metres: number; readonly offset: Vector3 } | undefined;
  #isInHand = false;

  constructor(onFire: (hand: Hand) => void) {
    this.#onFire = onFire;
    const stand = createSolid((painter) => {
      const { x, y, z } = BUTTON;
      for (const turn of [0, Math.PI / 2])
        painter.solid(new BoxGeometry(0.8, 0.12, 0.2).rotateY(turn).translate(0, 0.06, 0), TIMBER);
      painter.solid(new SphereGeometry(0.13, 10, 6).translate(0, PIVOT.y, 0), SOOT);
      painter.solid(new BoxGeometry(0.07, y, 0.07).translate(x, y / 2 - 0.04, z), TIMBER);
      painter.solid(new CylinderGeometry(0.085, 0.085, 0.04, 14).translate(x, y - 0.03, z), SOOT);
      painter.solid(new SphereGeometry(0.065, 14, 6).scale(1, 0.6, 1).translate(x, y, z), RED);
    });
    this.#tube.position.copy(PIVOT);
    this.#plaque.mesh.position.set(BUTTON.x, 0.62, BUTTON.z + 0.12);
    this.#plaque.mesh.rotation.set(-0.45, -0.2, 0, 'YXZ');
    this.root.add(stand, this.#tube, this.#plaque.mesh);
  }

  show(status: string): void {
    this.#plaque.show([[{ label: t('vr.mortarHint') }], [{ label: status }]]);
  }

  /** Call in each frame, before any `handle`. With no site, it is put away. `place` is the guest's on the lawn. */
  standAt(site: GuestMortarName | undefined, place: number): void {
    this.root.visible = site !== undefined;
    this.site = site ?? this.site;
    this.root.position.copy(this.site === 'bank' ? mortarAt(place) : GUEST_MORTARS[this.site]);
    this.#tube.quaternion.setFromUnitVectors(UP, this.#axis());
    this.#isInHand = false;
    if (!site || !this.#grip?.hand.isTracked) this.#grip = undefined;
  }

  isHeldBy(hand: Hand): boolean {
    return this.#grip?.hand === hand;
  }

  /** True if the hand points at it or holds it. */
  handle(hand: Hand): boolean {
    if (!this.root.visible) return false;
    const isHandled = this.isHeldBy(hand) ? this.#drag(hand) : this.#pressButton(hand) || this.#take(hand);
    this.#isInHand ||= isHandled;
    return isHandled;
  }

  /** While a hand is on the mortar, dots show the climb that the server would fly in this wind. */
  drawPath(
    dots: Dots,
    order: Order,
    { wind, physics }: { wind: Wind; physics: Physics },
    time: number,
  ): void {
    if (!this.#isInHand) return;
    const firedAt = Math.round(time * STEPS_PER_SECOND) / STEPS_PER_SECOND;
    const launches = launchesFor({ ...order, aim: this.aim }, 0, firedAt, this.root.position);
    const track = trackOf(launches[launches.length >> 1], wind, physics);

    const end = goesInVolleys(order.effect) ? track.burnOutAt : track.burstAt;
    for (let age = FIRST_DOT; firedAt + age < end && track.poseAt(pose, firedAt + age); age *= DOT_FACTOR) {
      dots.add(
        pose.payload,
        0.005 * point.copy(pose.payload).distanceTo(this.root.position) + 0.02,
        DYES[order.colors[0]],
      );
    }
  }

  dispose(): void {
    this.#plaque.dispose();
  }

  #axis(): Vector3 {
    return direction.set(this.aim.x, 1, this.aim.z).normalize();
  }

  #alongTube(out: Vector3, metres: number): Vector3 {
    return out.copy(this.root.position).add(PIVOT).addScaledVector(this.#axis(), metres);
  }

  #pressButton(hand: Hand): boolean {
    ball.set(point.copy(this.root.position).add(BUTTON), BUTTON_REACH);
    const gap = hand.tip.distanceTo(ball.center);
    const touches = gap < BUTTON_REACH && !this.#touching.has(hand);
    if (touches) this.#touching.add(hand);
    if (gap > 2 * BUTTON_REACH) this.#touching.delete(hand);

    const isPointedAt = hand.ray.intersectsSphere(ball);
    if (isPointedAt) hand.reach(hand.ray.origin.distanceTo(ball.center));
    if (touches || (isPointedAt && hand.pressed)) this.#onFire(hand);
    return touches || isPointedAt;
  }

  #take(hand: Hand): boolean {
    ball.set(this.#alongTube(point, 0.7 * TUBE_LENGTH), TUBE_REACH);
    if (!hand.ray.intersectsSphere(ball)) return false;
    const metres = hand.ray.origin.distanceTo(ball.center);
    hand.reach(metres);

    if (hand.pressed && !hand.released) {
      const offset = this.#alongTube(new Vector3(), TUBE_LENGTH).sub(hand.ray.at(metres, point));
      this.#grip = { hand, metres, offset };
      hand.buzz(0.4, 20);
    }
    return true;
  }

  #drag(hand: Hand): boolean {
    const { metres, offset } = this.#grip!;
    hand.reach(metres);
    hand.ray.at(metres, point).add(offset).sub(this.root.position).sub(PIVOT);
    const lean = (metresAside: number) => Math.round((100 * metresAside) / Math.max(0.2, point.y)) / 100;
    this.aim = { x: clamp(lean(point.x), -MAX_AIM, MAX_AIM), z: clamp(lean(point.z), -MAX_AIM, -LEAST_LEAN) };
    if (hand.released) this.#grip = undefined;
    return true;
  }
}
