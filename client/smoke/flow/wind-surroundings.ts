import { fraction } from '../../../shared/math/scalar.ts';
import { type Vec3, scale, vec3 } from '../../../shared/math/vector.ts';
import { GUST_WAVES, type Wind, driftAt, gustPhase, meanWindAt } from '../../../shared/wind/wind.ts';
import type { Gpu } from '../gpu/gpu.ts';
import type { Bindings } from '../gpu/kernel.ts';
import { Records } from '../gpu/records.ts';
import type { Surroundings } from './grid-batch.ts';

const TURN = 2 * Math.PI;

/** The server's wind, as the surroundings of the outermost grid. Until it is told otherwise, the air is still. */
export class WindSurroundings implements Surroundings {
  readonly shader = 'flow/surroundings-wind.wgsl';
  readonly #wind: Records;
  readonly #gusts: Records;

  constructor(gpu: Gpu) {
    this.#wind = new Records(gpu, this.shader, 'Wind');
    this.#gusts = new Records(gpu, this.shader, 'GustWave', GUST_WAVES);
  }

  /**
   * @param anchor The grid's low corner, in the drifting frame.
   * @param relaxation Share of its distance from the wind that the air gives up in this step.
   */
  update(wind: Wind, anchor: Vec3, time: number, relaxation: number): void {
    const baseHeight = anchor.y + driftAt(vec3(), wind, time).y;
    this.#wind.write({
      sheared: scale(vec3(), meanWindAt(vec3(), wind, time), wind.shear),
      baseHeight,
      relaxation,
    });
    this.#gusts.write(
      ...wind.waves.map((wave) => ({
        waveVector: scale(vec3(), wave.waveVector, TURN),
        phase: TURN * fraction(gustPhase(wave, anchor, time)),
        frequency: TURN * wave.frequency,
        amplitude: wave.amplitude,
      })),
    );
  }

  bindings(): Bindings {
    return { wind: this.#wind.buffer, gusts: this.#gusts.buffer };
  }
}
