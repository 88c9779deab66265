import type { Texture } from 'three';
import { type Random, createRandom } from '../../../shared/math/random.ts';
import { noise } from './noise.ts';
import { createTexture } from './texture.ts';

const SIZE = 256;
const CROWNS = 2200;
const BLADES = 4200;

/** A tile of brushwork about mid-grey: soft ripples in red and green, turf in blue, forest crowns in alpha. */
export function createGrain(): Texture {
  const bytes = new Uint8ClampedArray(4 * SIZE * SIZE);

  for (let y = 0; y < SIZE; y++) {
    for (let x = 0; x < SIZE; x++) {
      const texel = 4 * (y * SIZE + x);
      const broad = noise(x / 32, y / 32, 8);
      const middle = noise(x / 8 + 0.5, y / 8 + 0.5, 32);
      bytes[texel] = 110 * broad + 145 * middle;
      bytes[texel + 1] = 255 * noise(x / 16 + 3.3, y / 16 + 7.7, 16);
      bytes[texel + 2] = 50 + 70 * middle;
      bytes[texel + 3] = 70;
    }
  }

  const random = createRandom(5);
  for (let crown = 0; crown < CROWNS; crown++) {
    const x = Math.floor(SIZE * random());
    const y = Math.floor(SIZE * random());
    paintCrown(
      bytes,
      x,
      y,
      3 + Math.floor(4 * random()),
      40 + 120 * noise(x / 32, y / 16, 8) + 30 * random(),
    );
  }
  for (let blade = 0; blade < BLADES; blade++) paintBlade(bytes, random);
  return createTexture(bytes, SIZE, SIZE);
}

/** A blade seen from above, brightening toward its tip. */
function paintBlade(bytes: Uint8ClampedArray, random: Random): void {
  const x = SIZE * random();
  const y = SIZE * random();
  const right = 2 * random() - 1;
  const up = 2 * random() - 1;
  const brightening = 3 + 11 * random();

  for (let step = 0; step < 12; step++) {
    const texel = ((y + up * step) & (SIZE - 1)) * SIZE + ((x + right * step) & (SIZE - 1));
    bytes[4 * texel + 2] = 115 + brightening * step;
  }
}

function paintCrown(bytes: Uint8ClampedArray, x: number, y: number, radius: number, tone: number): void {
  for (let up = -radius; up <= radius; up++) {
    for (let right = -radius; right <= radius; right++) {
      if (up * up + right * right >= radius * radius) continue;
      const texel = ((y + up) & (SIZE - 1)) * SIZE + ((x + right) & (SIZE - 1));
      bytes[4 * texel + 3] = tone + (85 * up - 40 * right) / radius;
    }
  }
}
