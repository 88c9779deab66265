import type { Vector3 } from 'three';
import { Panel } from './panel.ts';

/** Metres ahead of the guest, and below their eyes. */
const DISTANCE = 3.2;
const DROP = 0.35;

/** Characters in the longer of its two lines before the text is broken. */
const LINE_LENGTH = 60;

/** The host's word and the countdown, hung low before the guest while there is any. */
export class Notice {
  readonly #panel = new Panel(900, 2, 0.0028);
  readonly mesh = this.#panel.mesh;

  show(text: string, countdown: string): void {
    this.mesh.visible = text !== '';
    const characters = [...text];
    const half = characters.length > LINE_LENGTH ? characters.length >> 1 : characters.length;
    const cut = characters.indexOf(' ', half) < 0 ? half : characters.indexOf(' ', half);
    const rest = `${characters.slice(cut).join('')} ${countdown}`.trim();
    if (text) this.#panel.show([[{ label: characters.slice(0, cut).join('') }], [{ label: rest }]]);
  }

  place(head: Vector3, yaw: number): void {
    this.mesh.position.setFromCylindricalCoords(DISTANCE, yaw + Math.PI, -DROP).add(head);
    this.mesh.rotation.y = yaw;
  }

  dispose(): void {
    this.#panel.dispose();
  }
}
