import { Data3DTexture, LinearFilter, RepeatWrapping } from 'three';
import { createRandom } from '../../../shared/math/random.ts';

/** Cells of a level along the tile that it is drawn with. */
export const BILLOW_CELLS = 24;

const TEXELS = 64;
const MASK = TEXELS - 1;

/** Lumps of each octave have radii from half this to all of it, in texels. Lumps of one size would look like wool. */
const OCTAVES = [
  { radius: 13, count: 130, weight: 0.6 },
  { radius: 6.5, count: 1100, weight: 0.33 },
  { radius: 3.2, count: 8000, weight: 0.14 },
];

/** Steepness, for each texel, that fills a channel. */
const FULL_SLOPE = 0.26;

let bytes: Uint8Array<ArrayBuffer> | undefined;

/**
 * A repeating tile of lumps that the cells cannot hold, which keeps smoke from looking out of focus. Red is high
 * inside a lump, and the rest point out of it. All average a half, so the tile adds no smoke or light.
 */
export function createBillows(): Data3DTexture {
  const texture = new Data3DTexture((bytes ??= paintTile()), TEXELS, TEXELS, TEXELS);
  texture.minFilter = texture.magFilter = LinearFilter;
  texture.wrapS = texture.wrapT = texture.wrapR = RepeatWrapping;
  texture.needsUpdate = true;
  return texture;
}

function indexOf(x: number, y: number, z: number): number {
  return ((z & MASK) * TEXELS + (y & MASK)) * TEXELS + (x & MASK);
}

function paintTile(): Uint8Array<ArrayBuffer> {
  const sums = new Float32Array(TEXELS ** 3);
  OCTAVES.forEach(({ radius, count, weight }, octave) => {
    const lumps = scatterLumps(radius, count, octave);
    for (let at = 0; at < sums.length; at++) sums[at] += weight * lumps[at];
  });
  const mean = sums.reduce((sum, value) => sum + value) / sums.length;

  const tile = new Uint8ClampedArray(4 * sums.length);
  const slope = 255 / (2 * FULL_SLOPE);
  for (let at = 0; at < sums.length; at++) {
    const [x, y, z] = [at & MASK, (at / TEXELS) & MASK, (at / TEXELS ** 2) & MASK];
    tile[4 * at] = 255 * (0.5 + sums[at] - mean);
    tile[4 * at + 1] = 127.5 + slope * (sums[indexOf(x - 1, y, z)] - sums[indexOf(x + 1, y, z)]);
    tile[4 * at + 2] = 127.5 + slope * (sums[indexOf(x, y - 1, z)] - sums[indexOf(x, y + 1, z)]);
    tile[4 * at + 3] = 127.5 + slope * (sums[indexOf(x, y, z - 1)] - sums[indexOf(x, y, z + 1)]);
  }
  return new Uint8Array(tile.buffer);
}

/** For each texel, how deep it lies in the nearest ball. */
function scatterLumps(widest: number, count: number, seed: number): Float32Array {
  const lumps = new Float32Array(TEXELS ** 3);
  const random = createRandom(seed);

  for (let lump = 0; lump < count; lump++) {
    const [left, bottom, back] = [random(), random(), random()].map((share) => Math.floor(share * TEXELS));
    const radius = widest * (0.5 + 0.5 * random());
    const reach = Math.floor(radius);
    for (let z = -reach; z <= reach; z++) {
      for (let y = -reach; y <= reach; y++) {
        for (let x = -reach; x <= reach; x++) {
          const at = indexOf(left + x, bottom + y, back + z);
          lumps[at] = Math.max(lumps[at], 1 - (x * x + y * y + z * z) / (radius * radius));
        }
      }
    }
  }
  return lumps;
}
