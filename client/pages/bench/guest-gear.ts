import { type Camera, Group, Vector3, type WebGLRenderer, type XRHandSpace, type XRJointSpace } from 'three';
import { readChoice } from '../../guest/choice.ts';
import { disposeMeshes } from '../../render/scene/material.ts';
import { Dots } from '../../xr/dots.ts';
import { JOINTS } from '../../xr/glove.ts';
import { HandPointers } from '../../xr/hand-pointers.ts';
import { Hand } from '../../xr/hand.ts';
import { type MenuActions, menuRows } from '../../xr/menu-rows.ts';
import { Mortar } from '../../xr/mortar.ts';
import { Notice } from '../../xr/notice.ts';
import { Targets } from '../../xr/targets.ts';
import { WristMenu } from '../../xr/wrist-menu.ts';

const nothing = (): void => {};
const NO_ACTIONS: MenuActions = {
  open: nothing,
  choose: nothing,
  fire: nothing,
  goTo: nothing,
  turn: nothing,
  toggleSeated: nothing,
  prefer: nothing,
  leave: nothing,
};

const [head, forward] = [new Vector3(), new Vector3()];

/** What `VrControls` draws, all of it in view: two tracked hands, the open menu, the mortar and a host's notice. */
export class GuestGear {
  readonly root = new Group();
  readonly #rig = new Group();
  readonly #dots = new Dots();
  readonly #targets = new Targets(nothing);
  readonly #menu = new WristMenu(this.#targets, nothing);
  readonly #mortar = new Mortar(this.#targets, nothing);
  readonly #notice = new Notice();
  readonly #hands: readonly Hand[];
  readonly #pointers: readonly HandPointers[];

  constructor({ xr }: WebGLRenderer) {
    this.#hands = [-1, 1].map((side, index) => {
      const hand = new Hand(xr, index);
      hand.source = { targetRayMode: 'tracked-pointer', hand: {} } as XRInputSource;
      addJoints(xr.getHand(index));
      for (const space of hand.spaces)
        Object.assign(space, { visible: true, matrixAutoUpdate: true }).position.set(
          0.18 * side,
          -0.25,
          -0.4,
        );
      this.#rig.add(...hand.spaces);
      return hand;
    });
    this.#hands[0].worn = this.#menu.root;
    this.#pointers = this.#hands.map((hand) => new HandPointers(hand, this.#targets, () => xr.getCamera()));

    const preferences = { volume: 1, muted: false, lessMotion: false, fewerFlashes: false };
    const state = { ...preferences, tab: 'fireworks', choice: readChoice(undefined) } as Parameters<
      typeof menuRows
    >[0];
    this.#menu.show(menuRows(state, NO_ACTIONS), 'Ready');
    this.#mortar.standAt('bank', 0, 0);
    this.#mortar.show('Ready', false);
    this.#notice.show({ text: 'The finale begins', countdown: '0:10' });
    this.root.add(this.#rig, this.#dots.mesh, this.#menu.root, this.#mortar.root, this.#notice.mesh);
  }

  /** As `VrControls.update`, for a guest who presses nothing. */
  update(camera: Camera): void {
    head.copy(this.#rig.position.copy(camera.position));
    this.#rig.quaternion.copy(camera.quaternion);
    this.#rig.updateMatrixWorld();
    this.#dots.clear();
    for (const hand of this.#hands) {
      hand.read();
      hand.draw(this.#dots, true);
    }

    camera.getWorldDirection(forward);
    const yaw = Math.atan2(-forward.x, -forward.z);
    this.#menu.placeForHands(this.#hands[0].wrist, head, yaw);
    this.#notice.place(head, yaw);
    // It keeps this position, since its site does not change.
    this.#mortar.root.position.copy(head).addScaledVector(forward, 3).y -= 1.5;
    this.#mortar.standAt('bank', 0, 0);
    for (const pointers of this.#pointers) pointers.move(true);
  }

  dispose(): void {
    for (const part of [this.#menu, this.#mortar, this.#notice]) part.dispose();
    disposeMeshes(this.root);
  }
}

/** An open hand, as WebXR would give it. */
function addJoints(hand: XRHandSpace): void {
  JOINTS.forEach((name, index) => {
    const joint = new Group() as XRJointSpace;
    if (name !== 'wrist')
      joint.position.set(0.02 * (Math.floor(index / 5) - 2), 0, -0.03 * ((index % 5) + 1));
    hand.add((hand.joints[name] = joint));
  });
}
