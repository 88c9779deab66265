import { createRandom } from '../../../shared/math/random.ts';
import { clamp, smoothstep } from '../../../shared/math/scalar.ts';
import type { Rgb } from '../../smoke/physics/lighting.ts';
import { softwareCanvas } from './software-canvas.ts';

/** Pixels on a side of a sprite, the number of different shapes, and the lumps in each. */
const SIDE = 72;
const SHAPES = 6;
const LUMPS = 26;

/** Toward the sun, with y down and z toward the eye. */
const SUN = { x: -0.5, y: -0.68, z: 0.54 };

/** In linear light: what the sky adds in the shade, and the sun at its brightest. */
const SKYLIGHT = [0.36, 0.43, 0.6];
const SUNLIGHT = [0.76, 0.68, 0.5];

/** Steps in each channel of a colour. A changing dragon mixes its dyes, and would otherwise have a sprite for every puff. */
const LEVELS = 24;

interface Shape {
  /** For each pixel, from 0 to 1. */
  readonly cover: Float32Array;
  readonly light: Float32Array;
}

const shapes: Shape[] = [];
const sprites = new Map<number, HTMLCanvasElement>();

/** A lumpy puff of smoke or cloud, lit from the upper left. `seed` is a whole number, which chooses its shape. */
export function billowSprite(albedo: Rgb, seed: number): HTMLCanvasElement {
  const variant = seed % SHAPES;
  const key = albedo.reduce(
    (sum, part) => sum * (LEVELS + 1) + Math.round(LEVELS * Math.sqrt(part)),
    variant,
  );
  if (!sprites.has(key)) sprites.set(key, tint((shapes[variant] ??= shapeOf(variant)), albedo));
  return sprites.get(key)!;
}

/** A heap of balls within a circle of radius 1. Each pixel takes its light mostly from the nearest. */
function shapeOf(variant: number): Shape {
  const random = createRandom(variant, 8);
  const lumps = Array.from({ length: LUMPS }, (_, index) => {
    const reach = 0.72 * Math.sqrt(index / LUMPS);
    const angle = 2.4 * index + 1.2 * random();
    const radius = Math.min(1 - reach, 0.42 - 0.28 * reach + 0.14 * (random() - 0.5));
    const z = 0.6 * Math.sqrt(0.56 - reach * reach) + 0.12 * random();
    return { x: reach * Math.cos(angle), y: reach * Math.sin(angle), z, radius };
  });

  const [cover, light] = [new Float32Array(SIDE * SIDE), new Float32Array(SIDE * SIDE)];
  for (let pixel = 0; pixel < cover.length; pixel++) {
    const x = (2 * ((pixel % SIDE) + 0.5)) / SIDE - 1;
    const y = (2 * (Math.floor(pixel / SIDE) + 0.5)) / SIDE - 1;
    let [thickness, lit, weights] = [0, 0, 1e-9];
    for (const lump of lumps) {
      const [across, down] = [(x - lump.x) / lump.radius, (y - lump.y) / lump.radius];
      const inside = 1 - across * across - down * down;
      if (inside <= 0) continue;
      const toward = Math.sqrt(inside);
      const weight = inside * Math.exp(9 * (lump.z + lump.radius * toward));
      thickness += inside * lump.radius;
      lit += weight * (across * SUN.x + down * SUN.y + toward * SUN.z);
      weights += weight;
    }
    cover[pixel] = smoothstep(0, 0.42, thickness);
    light[pixel] = clamp(0.42 + 0.42 * (lit / weights) + 0.42 * (x * SUN.x + y * SUN.y), 0, 1);
  }
  return { cover, light };
}

function tint({ cover, light }: Shape, albedo: Rgb): HTMLCanvasElement {
  const image = new ImageData(SIDE, SIDE);
  for (let pixel = 0; pixel < cover.length; pixel++) {
    const lit = light[pixel];
    for (const channel of [0, 1, 2]) {
      const linear = albedo[channel] * (SKYLIGHT[channel] + SUNLIGHT[channel] * lit) + 0.05 * lit ** 3;
      image.data[4 * pixel + channel] = 255 * linear ** (1 / 2.2);
    }
    image.data[4 * pixel + 3] = 255 * cover[pixel];
  }
  const sprite = softwareCanvas(SIDE, SIDE);
  sprite.putImageData(image, 0, 0);
  return sprite.canvas;
}
