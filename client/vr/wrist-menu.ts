import { Group, Vector3 } from 'three';
import { t } from '../text/language.ts';
import type { Hand } from './hand.ts';
import {
  FACING_HEIGHT,
  MENU_PIXELS,
  METRES_PER_PIXEL,
  STATUS_HEIGHT,
  WRIST_CLEARANCE,
} from './menu-measures.ts';
import { MENU_ROWS } from './menu-rows.ts';
import { Panel } from './panel.ts';
import type { Rows } from './widgets.ts';

const beside = new Vector3();

/** A button on the wrist, which opens into the menu. Both stand above the wrist, facing the eyes. */
export class WristMenu {
  readonly root = new Group();
  readonly #button = new Panel(150, 1, METRES_PER_PIXEL);
  readonly #status = new Panel(MENU_PIXELS, 1, METRES_PER_PIXEL);
  readonly #menu = new Panel(MENU_PIXELS, MENU_ROWS, METRES_PER_PIXEL);
  readonly #onOpen: () => void;

  constructor(onOpen: () => void) {
    this.#onOpen = onOpen;
    this.#menu.mesh.position.y = STATUS_HEIGHT;
    this.root.add(this.#button.mesh, this.#status.mesh, this.#menu.mesh);
  }

  /** With no rows, it is closed. */
  show(rows: Rows | undefined, status: string): void {
    this.#button.mesh.visible = !rows;
    this.#menu.mesh.visible = this.#status.mesh.visible = Boolean(rows);
    if (!rows) return this.#button.show([[{ label: t('vr.menu'), isPrimary: true, act: this.#onOpen }]]);
    this.#menu.show(rows);
    this.#status.show([[{ label: status }]]);
  }

  /** A lone hand cannot point at its own wrist, so with no `wrist` the menu floats low on the guest's left. */
  place(wrist: Vector3 | undefined, head: Vector3, yaw: number): void {
    const { root } = this;
    if (wrist) root.position.copy(wrist).y += WRIST_CLEARANCE;
    else root.position.copy(head).add(beside.setFromCylindricalCoords(0.55, yaw + Math.PI + 0.6, -0.45));
    root.lookAt(head.x, head.y - FACING_HEIGHT, head.z);
    root.updateMatrixWorld();
    this.#button.rest();
    this.#menu.rest();
  }

  handle(hand: Hand): boolean {
    return this.#button.handle(hand) || this.#menu.handle(hand) || this.#status.handle(hand);
  }

  dispose(): void {
    for (const panel of [this.#button, this.#status, this.#menu]) panel.dispose();
  }
}
