import { BoxGeometry, EdgesGeometry, Group, LineBasicMaterial, LineSegments } from 'three';
import type { Box } from '../smoke/output/pages.ts';

/** Draws the boxes of the solver's grids. Place `root` at the drift. */
export class GridOutlines {
  readonly root = new Group();
  readonly #edges = new EdgesGeometry(new BoxGeometry().translate(0.5, 0.5, 0.5));
  readonly #material = new LineBasicMaterial({
    color: 'white',
    transparent: true,
    opacity: 0.8,
    depthTest: false,
  });

  show(boxes: readonly Box[]): void {
    const { root } = this;
    while (root.children.length < boxes.length) root.add(new LineSegments(this.#edges, this.#material));

    root.children.forEach((outline, index) => {
      outline.visible = index < boxes.length;
      if (!outline.visible) return;
      outline.renderOrder = 200;
      outline.position.copy(boxes[index].low);
      outline.scale.copy(boxes[index].size);
    });
  }

  dispose(): void {
    this.#edges.dispose();
    this.#material.dispose();
  }
}
