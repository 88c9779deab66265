import { type Random, createRandom } from '../../../shared/math/random.ts';
import { smoothstep } from '../../../shared/math/scalar.ts';
import { noise } from './noise.ts';

/** Texels. Clouds lie one above another in the atlas. */
export const CLOUD_WIDTH = 512;
export const CLOUD_HEIGHT = 256;

/** The outline of each cloud: the heights of its towers from left to right, as shares of the cell. */
const OUTLINES = [
  [0.2, 0.36, 0.62, 0.92, 0.8, 0.5, 0.42, 0.22],
  [0.2, 0.44, 0.56, 0.4, 0.3, 0.5, 0.68, 0.3],
  [0.14, 0.24, 0.34, 0.5, 0.42, 0.26, 0.3, 0.15],
];

export const CLOUD_KINDS = OUTLINES.length;

/** A cloud seen from the front: how far each texel bulges toward the eye, in texels, and how it faces the sun. */
interface Relief {
  readonly depth: Float32Array;
  readonly facing: Float32Array;
}

/** A ball of vapour, in texels. */
interface Puff {
  readonly x: number;
  readonly y: number;
  readonly z: number;
  readonly radius: number;
}

const BUDS = [13, 6, 3];

/** Cumulus lit from the upper left, as RGBA rows: light in red, cover in alpha. */
export function paintCloudAtlas(): Uint8ClampedArray {
  const texels = CLOUD_WIDTH * CLOUD_HEIGHT;
  const atlas = new Uint8ClampedArray(4 * texels * CLOUD_KINDS);

  OUTLINES.forEach((outline, kind) => {
    const relief = { depth: new Float32Array(texels), facing: new Float32Array(texels) };
    heapTowers(relief, outline, createRandom(31, kind));
    shade(atlas.subarray(4 * texels * kind), relief);
  });
  return atlas;
}

function heapTowers(relief: Relief, outline: readonly number[], random: Random): void {
  outline.forEach((share, tower) => {
    const top = share * CLOUD_HEIGHT;
    for (let y = 14; y < top;) {
      const radius = (13 + 30 * share) * (0.8 + 0.4 * random()) * (1 - (0.25 * y) / top);
      const x = 62 + 55 * tower + 36 * (random() - 0.5);
      const puff = { x, y: Math.min(y, top - 1.3 * radius), z: 150 - 0.3 * y + 22 * random(), radius };
      grow(relief, puff, puff, 0, random);
      y += radius;
    }
  });
}

function grow(relief: Relief, puff: Puff, trunk: Puff, generation: number, random: Random): void {
  stamp(relief, puff, trunk);
  if (generation === BUDS.length) return;

  for (let bud = 0; bud < BUDS[generation]; bud++) {
    const angle = Math.PI * (1.4 * random() - 0.2);
    const forward = random() ** 1.6;
    const reach = 0.86 * puff.radius;
    const outward = reach * Math.sqrt(1 - forward * forward);
    const child = {
      x: puff.x + 1.1 * outward * Math.cos(angle),
      y: puff.y + outward * Math.sin(angle),
      z: puff.z + reach * forward,
      radius: puff.radius * (0.26 + 0.24 * random()),
    };
    grow(relief, child, trunk, generation + 1, random);
  }
}

/** A bud takes most of its light from its trunk's form, or the cloud would look like foam. */
function stamp({ depth, facing }: Relief, puff: Puff, trunk: Puff): void {
  const { radius } = puff;
  const lastRow = Math.min(CLOUD_HEIGHT - 1, puff.y + radius);
  const lastColumn = Math.min(CLOUD_WIDTH - 1, puff.x + radius);

  for (let y = Math.max(0, Math.ceil(puff.y - radius)); y <= lastRow; y++) {
    for (let x = Math.max(0, Math.ceil(puff.x - radius)); x <= lastColumn; x++) {
      const right = x - puff.x;
      const up = y - puff.y;
      const bulge = radius * radius - right * right - up * up;
      if (bulge <= 0) continue;

      const z = puff.z + Math.sqrt(bulge);
      const texel = y * CLOUD_WIDTH + x;
      if (z <= depth[texel]) continue;
      depth[texel] = z;
      facing[texel] = (0.3 * (up - right)) / radius + (0.45 * (y - trunk.y - x + trunk.x)) / trunk.radius;
    }
  }
}

function shade(out: Uint8ClampedArray, { depth, facing }: Relief): void {
  const light = new Float32Array(depth.length).fill(0.8);
  const cover = new Float32Array(depth.length);

  // Sunlight sweeps down the diagonals, each texel handing the depth of its shadow to the next.
  const shadow = new Float32Array(depth.length + CLOUD_WIDTH);
  for (let y = CLOUD_HEIGHT - 1; y >= 0; y--) {
    for (let x = 1; x < CLOUD_WIDTH; x++) {
      const texel = y * CLOUD_WIDTH + x;
      const sunward = texel + CLOUD_WIDTH - 1;
      const cast =
        0.5 * shadow[sunward] + 0.3 * shadow[sunward - CLOUD_WIDTH] + 0.2 * shadow[sunward + 1] - 0.36;
      shadow[texel] = Math.max(cast, depth[texel]);
      if (depth[texel] === 0) continue;

      const streak = noise(x / 46, y / 9);
      const base = smoothstep(10, 110, y + 26 * (streak - 0.5));
      light[texel] = 0.4 + 0.24 * base + 0.22 * facing[texel] - 0.27 * smoothstep(0, 16, cast - depth[texel]);
      cover[texel] = smoothstep(2, 26, y - 10 * streak);
    }
  }

  for (let texel = CLOUD_WIDTH; texel < depth.length - CLOUD_WIDTH; texel++) {
    out[4 * texel] = 255 * soften(light, texel);
    out[4 * texel + 3] = 255 * soften(cover, texel);
  }
}

function soften(field: Float32Array, texel: number): number {
  const around =
    field[texel - 1] + field[texel + 1] + field[texel - CLOUD_WIDTH] + field[texel + CLOUD_WIDTH];
  return 0.2 * (field[texel] + around);
}
