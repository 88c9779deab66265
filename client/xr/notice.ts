import type { Vector3 } from 'three';
import { Panel } from './panel.ts';
import { inLines } from './text-lines.ts';

/** Metres ahead of the guest, and from their eyes down to the foot of its last row. */
const DISTANCE = 3.2;
const DROP = 0.95;

/** Enough for the longest announcement in Japanese, and a countdown. */
const ROWS = 6;
const LINE_LETTERS = 78;

/** The host's word and the countdown, hung low before the guest while there is any. */
export class Notice {
  readonly #panel = new Panel(900, ROWS, 0.0028, { fitsRows: true });
  readonly mesh = this.#panel.mesh;

  show(text: string, countdown: string): void {
    this.mesh.visible = text !== '';
    const lines = [...inLines(text, LINE_LETTERS), countdown].filter(Boolean);
    if (text) this.#panel.show(lines.map((label) => [{ label }]));
  }

  place(head: Vector3, yaw: number): void {
    this.mesh.position.setFromCylindricalCoords(DISTANCE, yaw + Math.PI, -DROP).add(head);
    this.mesh.rotation.y = yaw;
  }

  dispose(): void {
    this.#panel.dispose();
  }
}
