import { type Vec3, scale, subtract, vec3 } from '../../../shared/math/vector.ts';
import type { Box } from '../output/pages.ts';
import type { GridShape } from './grid-shape.ts';

/** Where a grid is. It moves by whole cells, so that still air is never resampled and blurred. */
export class MovingGrid {
  readonly #shape: GridShape;
  #corner: Vec3 | undefined;

  constructor(shape: GridShape) {
    this.#shape = shape;
  }

  get cellSize(): number {
    return this.#shape.cellSize;
  }

  get box(): Box {
    const { cells, cellSize } = this.#shape;
    return { low: scale(vec3(), this.#corner ?? vec3(), cellSize), size: scale(vec3(), cells, cellSize) };
  }

  /** Centres the grid on a point of the drifting frame. */
  moveTo(center: Vec3): { shift: Vec3; fresh: boolean } {
    const { cells, cellSize } = this.#shape;
    const last = this.#corner;
    const corner = vec3(
      Math.round(center.x / cellSize - cells.x / 2),
      Math.round(center.y / cellSize - cells.y / 2),
      Math.round(center.z / cellSize - cells.z / 2),
    );
    this.#corner = corner;
    return { shift: subtract(vec3(), corner, last ?? corner), fresh: !last };
  }
}
