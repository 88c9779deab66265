import { clamp } from '../../../shared/math/scalar.ts';
import { addChange } from './cip.ts';
import { HALF_WIDTH, heaviside } from './level-set.ts';
import { HEIGHT, type Mesh, type Profile, WIDTH } from './mesh.ts';

const NO_BUBBLE = 0;

/** Share of the liquid that new bubbles have displaced, which is given back at each restoring. */
const REFILL = 0.05;

/** Gives each bubble back the area that a few steps took from it. On coarse levels a small one would else melt away. */
export class BubbleAreas {
  readonly #labels: Int32Array;
  readonly #queue: Int32Array;
  readonly #halfWidth: number;
  /** By label. */
  #areas: number[] = [];
  #liquid: number | undefined;

  constructor(leaves: number, finest: number) {
    this.#labels = new Int32Array(leaves);
    this.#queue = new Int32Array(leaves);
    this.#halfWidth = HALF_WIDTH * finest;
  }

  /** Numbers the bubbles, each with the liquid that is nearest to it, and notes their areas. */
  note(mesh: Mesh, distance: Float64Array): void {
    const [labels, queue] = [this.#labels.fill(NO_BUBBLE), this.#queue];
    let [count, queued] = [1, 0];
    const flood = (from: number, passes: (leaf: number) => boolean) => {
      for (let next = from; next < queued; next++) {
        for (let side = 0; side < 4; side++) {
          const other = mesh.around[8 * queue[next] + side];
          if (other >= mesh.leaves || labels[other] !== NO_BUBBLE || !passes(other)) continue;
          labels[other] = labels[queue[next]];
          queue[queued++] = other;
        }
      }
    };

    // Only the finest cells are near the interface, and there all neighbours are leaves.
    const isNear = (leaf: number) => mesh.size[leaf] < this.#halfWidth;
    const isGas = (leaf: number) => distance[leaf] < 0 && isNear(leaf);
    for (let leaf = 0; leaf < mesh.leaves; leaf++) {
      if (labels[leaf] !== NO_BUBBLE || !isGas(leaf)) continue;
      labels[(queue[queued++] = leaf)] = count++;
      flood(queued - 1, isGas);
    }
    flood(0, isNear);

    this.#areas = this.#measure(mesh, distance, count).areas;
    this.#keepLevel(mesh);
  }

  restore(mesh: Mesh, distance: Profile, change: Float64Array): void {
    const { areas, outlines } = this.#measure(mesh, distance.value, this.#areas.length);
    const most = this.#halfWidth / 4;
    const shifts = areas.map((area, label) =>
      label === NO_BUBBLE ? 0 : clamp((area - this.#areas[label]) / (outlines[label] + 1e-9), -most, most),
    );
    for (let leaf = 0; leaf < mesh.leaves; leaf++) change[leaf] = shifts[this.#labels[leaf]];
    addChange(mesh, distance, change);
  }

  /** A new bubble takes the place of liquid. The air above, which has the longest reach upward, gives way for it. */
  #keepLevel(mesh: Mesh): void {
    const liquid = WIDTH * HEIGHT - this.#areas.reduce((sum, area) => sum + area);
    this.#liquid ??= liquid;
    let [air, highest] = [NO_BUBBLE, 0];
    for (let leaf = 0; leaf < mesh.leaves; leaf++)
      if (this.#labels[leaf] !== NO_BUBBLE && mesh.y[leaf] > highest)
        [air, highest] = [this.#labels[leaf], mesh.y[leaf]];
    this.#areas[air] -= REFILL * (this.#liquid - liquid);
  }

  #measure(mesh: Mesh, distance: Float64Array, count: number): { areas: number[]; outlines: number[] } {
    const [areas, outlines] = [0, 1].map(() => Array.from({ length: count }, () => 0));
    const width = this.#halfWidth;
    for (let leaf = 0; leaf < mesh.leaves; leaf++) {
      const area = mesh.size[leaf] ** 2;
      areas[this.#labels[leaf]] += area * (1 - heaviside(distance[leaf], width));
      if (Math.abs(distance[leaf]) < width)
        outlines[this.#labels[leaf]] +=
          (area * (1 + Math.cos((Math.PI * distance[leaf]) / width))) / (2 * width);
    }
    return { areas, outlines };
  }
}
