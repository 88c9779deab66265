import { createRandom } from '../../../shared/math/random.ts';
import { clamp } from '../../../shared/math/scalar.ts';
import { LEVELS, PICTURE } from './constants.ts';
import { WIDTH, sizeAt } from './mesh.ts';
import { type Fluids, TwoPhaseFlow, circle } from './two-phase-flow.ts';

/** Lengths are in widths of the bottle. */
export interface BottleInputs {
  readonly radius: number;
  /** Each as a multiple of the usual. */
  readonly tension: number;
  readonly thickness: number;
  /** The marble has been pushed since the last picture. */
  readonly isPushed: boolean;
  /** Where the glass has been tapped since. */
  readonly taps: readonly { readonly x: number; readonly y: number }[];
}

/**
 * Water and air differ a thousandfold in density and 55-fold in viscosity. For the usual bubble the Eötvös number is
 * about 1.4 and the Reynolds number about 40, as for one of a few millimetres in a thin syrup, seen in slow motion.
 */
function fluidsFor({ tension, thickness }: Pick<BottleInputs, 'tension' | 'thickness'>): Fluids {
  return {
    densities: [1000, 1],
    viscosities: [2 * thickness, 2 / 55],
    surfaceTension: 36 * tension,
    gravity: 2,
  };
}

const LEVEL = 1.62;

/** No bubble is born while this area of gas is under way, or the soda would rise to the lid. */
const MOST_GAS = 0.15;

/** Bubbles that one push frees, and seconds between them and between those that come by themselves. */
const FIZZ = { count: 7, interval: 0.5, idle: 4 };

/** Keeps a new bubble clear of the glass. */
const within = (x: number, radius: number) => clamp(x, radius + 0.04, WIDTH - radius - 0.04);

/** The stall's soda. */
export class Bottle {
  readonly flow: TwoPhaseFlow;
  readonly #random = createRandom(4);
  #left = 0;
  #dueAt = 0;

  constructor() {
    this.flow = new TwoPhaseFlow(
      fluidsFor({ tension: 1, thickness: 1 }),
      { levels: LEVELS, keepsAreas: true },
      (_x, y) => LEVEL - y,
    );
  }

  /** Call once before the steps of each picture. */
  setInputs(inputs: BottleInputs): void {
    const { flow } = this;
    const { radius } = inputs;
    flow.fluids = fluidsFor(inputs);
    const hasRoom = this.#gasUnderWay() < MOST_GAS;
    for (const { x, y } of hasRoom ? inputs.taps : [])
      if (y < LEVEL - radius) flow.addGas(circle(within(x, radius), Math.max(y, radius + 0.04), radius));
    if (inputs.isPushed) [this.#left, this.#dueAt] = [FIZZ.count, 0];
    if (flow.time < this.#dueAt || !hasRoom) return;

    const size = radius * (0.7 + 0.5 * this.#random());
    flow.addGas(circle(within(WIDTH * this.#random(), size), size + 0.05, size));
    this.#left = Math.max(0, this.#left - 1);
    this.#dueAt = flow.time + (this.#left > 0 ? FIZZ.interval : FIZZ.idle);
  }

  /** Two bytes for each of the finest cells: the distance to the interface, and the size of its leaf in finest cells. */
  picture(): Uint8ClampedArray<ArrayBuffer> {
    const { mesh, distance } = this.flow;
    const { columns, rows, reach } = PICTURE;
    const texel = sizeAt(LEVELS[1]);
    const bytes = new Uint8ClampedArray(2 * columns * rows);
    for (let leaf = 0; leaf < mesh.leaves; leaf++) {
      const span = mesh.size[leaf] / texel;
      const [firstX, firstY] = [mesh.x[leaf], mesh.y[leaf]].map((middle) =>
        Math.round(middle / texel - span / 2),
      );
      for (let y = 0; y < span; y++) {
        for (let x = 0; x < span; x++) {
          const cells =
            distance.value[leaf] / texel +
            distance.slopeX[leaf] * (x + (1 - span) / 2) +
            distance.slopeY[leaf] * (y + (1 - span) / 2);
          const at = 2 * ((firstY + y) * columns + firstX + x);
          bytes[at] = 127.5 * (1 + cells / reach);
          bytes[at + 1] = span;
        }
      }
    }
    return bytes;
  }

  #gasUnderWay(): number {
    const { mesh, distance } = this.flow;
    let area = 0;
    for (let leaf = 0; leaf < mesh.leaves; leaf++)
      if (distance.value[leaf] < 0 && mesh.y[leaf] < LEVEL) area += mesh.size[leaf] ** 2;
    return area;
  }
}
