import { BoxGeometry, CylinderGeometry, Group, SphereGeometry, TorusGeometry, Vector3 } from 'three';
import { mortarAt } from '../../shared/crowd/seats.ts';
import { clamp } from '../../shared/math/scalar.ts';
import { type Aim, MAX_AIM } from '../../shared/sky/log.ts';
import { GUEST_MORTARS, type GuestMortarName } from '../../shared/sky/venue.ts';
import { t } from '../base/text/language.ts';
import { pigment } from '../render/scene/palette.ts';
import { createSolid } from '../render/scene/solids.ts';
import type { Hand } from './hand.ts';
import { Panel } from './panel.ts';
import { type Hit, type Targets, createHitShape } from './targets.ts';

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

/** Milliseconds for which the path outlasts a pinch, since a gaze alone tells the page nothing. */
const PATH_AFTER_PINCH = 4000;

const UP = new Vector3(0, 1, 0);
const point = new Vector3();
const direction = new Vector3();

/** A bamboo mortar, bound with rope. A guest drags its tube to aim, and presses the button beside it. */
export class Mortar {
  readonly root = new Group();
  site: GuestMortarName = 'bank';
  /** It is changed in place. */
  readonly aim: { -readonly [Axis in keyof Aim]: number } = { x: 0, z: -0.55 };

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
  /** From the point that is held to the muzzle. */
  readonly #toMuzzle = new Vector3();
  #holder: Hand | undefined;
  #seat: number | undefined;
  #now = 0;
  #attendedUntil = -Infinity;

  constructor(targets: Targets, onFire: (hand: Hand) => void) {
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

    const handle = createHitShape(new SphereGeometry(TUBE_REACH, 12, 8).translate(0, 0.7 * TUBE_LENGTH, 0));
    targets.add({
      mesh: handle,
      move: (hand, hit) => this.#drag(hand, hit),
      press: (hand, hit) => this.#take(hand, hit),
      release: (hand) => {
        if (hand === this.#holder) this.#holder = undefined;
      },
    });

    const button = createHitShape(new SphereGeometry(BUTTON_REACH, 12, 8));
    button.position.copy(BUTTON);
    button.pointerEventsOrder = 1;
    targets.add({
      mesh: button,
      isTouchable: true,
      move: (hand) => this.#attend(hand),
      press: (hand) => {
        onFire(hand);
        return true;
      },
    });
    this.root.add(stand, this.#tube.add(handle), button, this.#plaque.mesh);
  }

  get isHeld(): boolean {
    return this.#holder !== undefined;
  }

  /** Whether a hand is on it in this frame, or a pinch was just now. */
  get isAttended(): boolean {
    return this.root.visible && this.#now <= this.#attendedUntil;
  }

  show(status: string, usesGaze: boolean): void {
    this.#plaque.show([
      [{ label: t(usesGaze ? 'vr.gazeMortarHint' : 'vr.mortarHint') }],
      [{ label: status }],
    ]);
  }

  /** Call in each frame, before the pointers move. With no site, it is put away. `seat` is the guest's on the lawn. */
  standAt(site: GuestMortarName | undefined, seat: number, now: number): void {
    this.#now = now;
    this.root.visible = site !== undefined;
    if (!site || site !== this.site) this.#holder = undefined;
    if (site && (site !== this.site || seat !== this.#seat)) {
      this.site = site;
      this.#seat = seat;
      this.root.position.copy(site === 'bank' ? mortarAt(seat) : GUEST_MORTARS[site]);
    }
    this.#tube.quaternion.setFromUnitVectors(UP, this.#axis());
    this.root.updateMatrixWorld();
  }

  dispose(): void {
    this.#plaque.dispose();
  }

  #axis(): Vector3 {
    return direction.set(this.aim.x, 1, this.aim.z).normalize();
  }

  #attend(hand: Hand): void {
    this.#attendedUntil = this.#now + (hand.kind === 'gaze' ? PATH_AFTER_PINCH : 0);
  }

  #take(hand: Hand, hit: Hit): boolean {
    this.#holder = hand;
    this.#toMuzzle
      .copy(this.root.position)
      .add(PIVOT)
      .addScaledVector(this.#axis(), TUBE_LENGTH)
      .sub(hit.point);
    hand.buzz(0.4, 20);
    return true;
  }

  #drag(hand: Hand, hit: Hit): void {
    this.#attend(hand);
    if (hand !== this.#holder) return;
    point.addVectors(hit.point, this.#toMuzzle).sub(this.root.position).sub(PIVOT);
    this.aim.x = clamp(leanOf(point.x, point.y), -MAX_AIM, MAX_AIM);
    this.aim.z = clamp(leanOf(point.z, point.y), -MAX_AIM, -LEAST_LEAN);
  }
}

/** Metres aside for each metre up, to two decimals. */
function leanOf(aside: number, up: number): number {
  return Math.round((100 * aside) / Math.max(0.2, up)) / 100;
}
