import { TANK_CELLS, TANK_WATER } from '../common/measures.ts';
import { DENSITY_BYTE, USUAL } from './constants.ts';
import { Flip, type FlipControls } from './flip.ts';
import { Surface } from './surface.ts';

export interface TankInputs extends FlipControls {
  /** When this changes, the water goes back behind the gate. */
  readonly filling: number;
}

/** Seconds. */
export const TANK_STEP = 1 / 60;

/** Metres to a cell, as the flow has it: the paper's. The tank is shown smaller, so its water moves in slow motion. */
const CELL_SIZE = 0.1;

/** The stall's water. */
export class Tank {
  readonly #surface = new Surface(TANK_CELLS);
  #flip: Flip | undefined;
  #filling = 0;

  step(dt: number, inputs: TankInputs): void {
    if (!this.#flip || inputs.filling !== this.#filling)
      this.#flip = new Flip({ ...USUAL, cells: TANK_CELLS, cellSize: CELL_SIZE, block: TANK_WATER });
    this.#filling = inputs.filling;
    this.#flip.step(dt, inputs);
  }

  /** The surface's density, with its layer beyond the walls. Call it after a step. */
  picture(): Uint8ClampedArray<ArrayBuffer> {
    const surface = this.#surface;
    surface.build(this.#flip!.particles);
    const bytes = new Uint8ClampedArray(surface.density.length);
    for (let index = 0; index < bytes.length; index++) bytes[index] = DENSITY_BYTE * surface.density[index];
    return bytes;
  }
}
