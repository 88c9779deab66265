import { Group, type Object3D, Vector3 } from 'three';
import { t } from '../base/text/language.ts';
import { LazyFollower } from './lazy-follower.ts';
import {
  BUTTON_LEASH,
  FACING_HEIGHT,
  GAZE_SCALE,
  MENU_LEASH,
  MENU_PIXELS,
  METRES_PER_PIXEL,
  STATUS_HEIGHT,
  WRIST_CLEARANCE,
} from './menu-measures.ts';
import { MENU_ROWS, type MenuTab } from './menu-rows.ts';
import { Panel } from './panel.ts';
import type { Targets } from './targets.ts';
import type { UnreadChat } from './unread-chat.ts';
import { type Rows, heightOfRows } from './widgets.ts';

const BUTTON_MIDDLE = (heightOfRows(1) * METRES_PER_PIXEL) / 2;

const PREVIEW_PIXELS = 380;

const beside = new Vector3();

/** A button that opens into the menu. Both face the eyes, from above the wrist where there is one to wear them. */
export class WristMenu {
  readonly root = new Group();
  readonly #button = new Panel(150, 1, METRES_PER_PIXEL);
  readonly #status = new Panel(MENU_PIXELS, 1, METRES_PER_PIXEL);
  readonly #menu = new Panel(MENU_PIXELS, MENU_ROWS, METRES_PER_PIXEL);
  readonly #preview = new Panel(PREVIEW_PIXELS, 1, METRES_PER_PIXEL);
  readonly #panels = [this.#button, this.#preview, this.#status, this.#menu];
  readonly #follower = new LazyFollower();
  readonly #onOpen: (tab: MenuTab) => void;

  constructor(targets: Targets, onOpen: (tab: MenuTab) => void) {
    this.#onOpen = onOpen;
    this.#menu.mesh.position.y = this.#preview.mesh.position.y = STATUS_HEIGHT;
    for (const panel of this.#panels) {
      panel.mesh.pointerEventsOrder = 2;
      this.root.add(panel.mesh);
      targets.add(panel);
    }
  }

  /** With no rows, it is closed. Its button then counts the unread chat, and a new line shows over it. */
  show(rows: Rows | undefined, status: string, { count, preview }: Partial<UnreadChat> = {}): void {
    this.#preview.mesh.visible = !rows && preview !== undefined;
    if (preview) this.#preview.show([[{ label: preview, isProse: true, act: () => this.#onOpen('chat') }]]);
    this.#button.mesh.visible = !rows;
    this.#menu.mesh.visible = this.#status.mesh.visible = Boolean(rows);
    if (!rows)
      return this.#button.show([
        [{ label: t('vr.menu'), isPrimary: true, badge: count, act: () => this.#onOpen('fireworks') }],
      ]);
    this.#menu.show(rows);
    this.#status.show([[{ label: status }]]);
  }

  /** A lone hand cannot point at its own wrist, so with no `wrist` the menu floats low on the guest's left. */
  placeForHands(wrist: Vector3 | undefined, head: Vector3, yaw: number): void {
    const { root } = this;
    if (wrist) root.position.copy(wrist).y += WRIST_CLEARANCE;
    else root.position.copy(head).add(beside.setFromCylindricalCoords(0.55, yaw + Math.PI + 0.6, -0.45));
    root.lookAt(head.x, head.y - FACING_HEIGHT, head.z);
    this.#follower.reset();
    this.#settle(false);
  }

  /** Eyes need it in sight, still, and larger. `head` is a child of `room`. */
  placeForGaze(head: Object3D, room: Object3D): void {
    const { root } = this;
    const isOpen = this.#menu.mesh.visible;
    this.#follower.follow(head, isOpen ? MENU_LEASH : BUTTON_LEASH);
    root.position.copy(this.#follower.position).applyMatrix4(room.matrixWorld);
    root.quaternion.setFromEuler(this.#follower.rotation).premultiply(room.quaternion);
    root.translateY(-GAZE_SCALE * (isOpen ? FACING_HEIGHT : BUTTON_MIDDLE));
    this.#settle(true);
  }

  /** Brings it back before the eyes, as a session begins. */
  recenter(): void {
    this.#follower.reset();
  }

  dispose(): void {
    for (const panel of this.#panels) panel.dispose();
  }

  #settle(isForGaze: boolean): void {
    this.root.scale.setScalar(isForGaze ? GAZE_SCALE : 1);
    this.root.updateMatrixWorld();
    for (let index = 0; index < this.#panels.length; index++) {
      this.#panels[index].rest();
      // It follows the head into a counter or the balloon's basket, where no hand can take it out.
      this.#panels[index].drawInFront(isForGaze);
    }
  }
}
