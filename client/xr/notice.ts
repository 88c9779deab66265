import type { Vector3 } from 'three';
import type { News } from '../guest/news.ts';
import { Panel } from './panel.ts';
import { inLines } from './text-lines.ts';

/** Metres ahead of the guest, and from their eyes down to the foot of its last row. */
const DISTANCE = 3.2;
const DROP = 1.25;

/** Enough for the longest announcement in Japanese, and a line of news with its countdown. */
const ROWS = 8;
const LINE_LETTERS = 78;

/** The host's word and the countdown, hung low before the guest while there is any. */
export class Notice {
  readonly #panel = new Panel(900, ROWS, 0.0028, { fitsRows: true });
  readonly mesh = this.#panel.mesh;

  show({ announcement = '', text = '', countdown = '' }: Partial<News> = {}): void {
    const lines = [announcement, `${text}  ${countdown}`.trim()]
      .flatMap((part) => inLines(part, LINE_LETTERS))
      .filter(Boolean);
    this.mesh.visible = lines.length > 0;
    if (this.mesh.visible) this.#panel.show(lines.map((label) => [{ label }]));
  }

  place(head: Vector3, yaw: number): void {
    this.mesh.position.setFromCylindricalCoords(DISTANCE, yaw + Math.PI, -DROP).add(head);
    this.mesh.rotation.y = yaw;
  }

  dispose(): void {
    this.#panel.dispose();
  }
}
