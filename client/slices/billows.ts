import { Data3DTexture, LinearFilter, RGFormat, RepeatWrapping } from 'three';
import { createRandom } from '../../shared/math/random.ts';
import { SUN_DIRECTION } from '../../shared/sky/sun.ts';

/** Bricks along the tile. A whole number, so that a brick finds its place in the tile exactly. */
export const BILLOW_BRICKS = 2;

const TEXELS = 64;

/** Radii are in texels, of which a cell has four. */
const OCTAVES = [
  { radius: 7, count: 520, weight: 0.62 },
  { radius: 3.4, count: 4400, weight: 0.38 },
];

/**
 * A repeating tile of lumps smaller than the cells can hold, which keeps smoke from looking out of focus close by.
 * Red is high inside a lump, and green on its sunny side. Both average a half, so the tile adds no smoke or light.
 */
export function createBillows(): Data3DTexture {
  const sums = new Float32Array(2 * TEXELS ** 3);
  OCTAVES.forEach(({ radius, count, weight }, octave) => {
    const lumps = scatterLumps(radius, count, octave);
    for (let at = 0; at < sums.length; at++) sums[at] += weight * lumps[at];
  });

  const means = [0, 0];
  for (let at = 0; at < sums.length; at++) means[at & 1] += sums[at] / TEXELS ** 3;
  const bytes = Uint8ClampedArray.from(sums, (value, at) => 255 * (0.5 + value - means[at & 1]));

  const texture = new Data3DTexture(new Uint8Array(bytes.buffer), TEXELS, TEXELS, TEXELS);
  texture.format = RGFormat;
  texture.minFilter = texture.magFilter = LinearFilter;
  texture.wrapS = texture.wrapT = texture.wrapR = RepeatWrapping;
  texture.needsUpdate = true;
  return texture;
}

/** For each texel, how deep it lies in the nearest ball, and how far toward the sun from that ball's centre. */
function scatterLumps(radius: number, count: number, seed: number): Float32Array {
  const lumps = new Float32Array(2 * TEXELS ** 3);
  const random = createRandom(seed);
  const reach = Math.floor(radius);
  const mask = TEXELS - 1;

  for (let lump = 0; lump < count; lump++) {
    const [left, bottom, back] = [random(), random(), random()].map((share) => Math.floor(share * TEXELS));
    for (let z = -reach; z <= reach; z++) {
      for (let y = -reach; y <= reach; y++) {
        for (let x = -reach; x <= reach; x++) {
          const at =
            2 * ((((back + z) & mask) * TEXELS + ((bottom + y) & mask)) * TEXELS + ((left + x) & mask));
          const depth = 1 - (x * x + y * y + z * z) / (radius * radius);
          if (depth <= lumps[at]) continue;
          lumps[at] = depth;
          lumps[at + 1] = (x * SUN_DIRECTION.x + y * SUN_DIRECTION.y + z * SUN_DIRECTION.z) / radius;
        }
      }
    }
  }
  return lumps;
}
