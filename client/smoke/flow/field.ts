import type { Vec3 } from '../../../shared/math/vector.ts';
import type { Gpu } from '../gpu/gpu.ts';

/** A quantity on a batch of grids. A pass cannot write the texture it reads, so three take turns. */
export class Field {
  current: GPUTexture;
  readonly #textures: readonly GPUTexture[];

  constructor(gpu: Gpu, label: string, size: Vec3) {
    this.#textures = [0, 1, 2].map(() => gpu.volume(label, size));
    this.current = this.#textures[0];
  }

  /** Makes another texture the current one, for the next pass to write. It is never the one to `keep`. */
  advance(keep?: GPUTexture): GPUTexture {
    this.current = this.#textures.find((texture) => texture !== this.current && texture !== keep)!;
    return this.current;
  }

  /** A texture to borrow, which the next `advance()` leaves alone. */
  spare(): GPUTexture {
    return this.#textures.findLast((texture) => texture !== this.current)!;
  }
}
