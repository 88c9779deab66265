import { Color, type Texture } from 'three';
import { hashUnit } from '../../../shared/math/random.ts';
import { noise } from './noise.ts';
import { SUN, createRamp, pigment, sampleRamp } from './palette.ts';
import { createTexture } from './texture.ts';
import type { TreeSite } from './tree-sites.ts';

const SIZE = 512;

/** Metres: the side of the square about the audience in which trees cast shadows. */
export const SHADOW_SPAN = 480;

/** A shadow is a row of discs, from the trunk's foot to the crown. Height and radius are shares of the tree's height. */
const SHADOW_DISCS = [
  { share: 0.06, width: 0.22 },
  { share: 0.28, width: 0.46 },
  { share: 0.55, width: 0.5 },
];

const RICE = createRamp('#5c9650', '#6fa450', '#82b052', '#9cba58', '#bcc468');
const DIKE = pigment('#5f8f4c');

/** A tile of rice paddies, in rows of uneven plots between dikes. */
export function createFieldMap(): Texture {
  const bytes = new Uint8ClampedArray(4 * SIZE * SIZE);
  const color = new Color();

  for (let y = 0; y < SIZE; y++) {
    const row = y >> 4;
    const plotWidth = hashUnit(3, row) < 0.6 ? 32 : 64;
    const shift = 32 * Math.floor(16 * hashUnit(4, row)) + 8 * (row >> 2);
    for (let x = 0; x < SIZE; x++) {
      if (y % 16 === 0 || x % plotWidth === 0) color.copy(DIKE);
      else if (x % plotWidth === 1) sampleRamp(color, RICE, hashUnit(row, x));

      const texel = 4 * (y * SIZE + ((x + shift) % SIZE));
      bytes[texel] = 255 * color.r;
      bytes[texel + 1] = 255 * color.g;
      bytes[texel + 2] = 255 * color.b;
    }
  }

  const map = createTexture(bytes, SIZE, SIZE);
  map.anisotropy = 4;
  return map;
}

/** The trees' shadows seen from above, with x across and z up: 1 in shade. */
export function createShadowMap(sites: readonly TreeSite[]): Texture {
  const bytes = new Uint8ClampedArray(SIZE * SIZE);
  const texelsPerMetre = SIZE / SHADOW_SPAN;

  for (const site of sites) {
    for (const { share, width } of SHADOW_DISCS) {
      const radius = width * site.height * texelsPerMetre;
      const reach = (share * site.height) / SUN.y;
      const x = SIZE / 2 + (site.x - SUN.x * reach) * texelsPerMetre;
      const y = SIZE / 2 + (site.z - SUN.z * reach) * texelsPerMetre;
      if (Math.min(x, y, SIZE - x, SIZE - y) > radius + 2) paintShadow(bytes, x, y, radius);
    }
  }
  return createTexture(bytes, SIZE, SIZE);
}

function paintShadow(bytes: Uint8ClampedArray, centerX: number, centerY: number, radius: number): void {
  for (let y = Math.floor(centerY - radius); y <= centerY + radius; y++) {
    for (let x = Math.floor(centerX - radius); x <= centerX + radius; x++) {
      const inside = radius - Math.hypot(x - centerX, y - centerY) - 1.5 * noise(0.7 * x, 0.7 * y);
      bytes[y * SIZE + x] = Math.max(bytes[y * SIZE + x], 200 * inside);
    }
  }
}
