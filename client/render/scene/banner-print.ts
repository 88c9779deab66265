import { ClampToEdgeWrapping, type Texture } from 'three';
import { createTexture } from './texture.ts';

/** What is printed on an event's banners. The dye shows where a print is clear. */
export interface BannerPrints {
  readonly nobori: Texture;
  readonly wide: Texture;
}

const COTTON = [255, 250, 240];

const WIDTH = 128;
const HEIGHT = 512;

/**
 * 昼花火, "daytime fireworks", as brush strokes, so that no font is needed.
 * A stroke is x, y pairs in a square of side 100 with y down.
 */
const CHARACTERS = [
  [
    [24, 8, 78, 8, 76, 26],
    [25, 26, 76, 26],
    [24, 8, 23, 34, 16, 54, 4, 70],
    [58, 27, 74, 48, 97, 62],
    [33, 47, 33, 79],
    [33, 47, 67, 47, 67, 79],
    [33, 62, 66, 62],
    [33, 77, 66, 77],
    [10, 95, 92, 94],
  ],
  [
    [6, 21, 94, 19],
    [33, 4, 35, 34],
    [68, 4, 65, 34],
    [36, 42, 23, 59, 5, 72],
    [25, 59, 25, 98],
    [88, 52, 74, 62, 56, 69],
    [55, 42, 55, 86, 62, 94, 88, 94, 94, 79],
  ],
  [
    [18, 27, 22, 40, 23, 54],
    [85, 24, 78, 38, 68, 49],
    [50, 3, 49, 42, 42, 65, 27, 83, 6, 96],
    [51, 46, 60, 68, 75, 84, 96, 95],
  ],
];

/** From RGBA rows, the bottom one first. */
export function createPrintTexture(rgba: Uint8ClampedArray, width: number, height: number): Texture {
  const texture = createTexture(rgba, width, height);
  texture.wrapS = texture.wrapT = ClampToEdgeWrapping;
  // A nobori is mostly seen at a slant.
  texture.anisotropy = 4;
  return texture;
}

/** The nobori's print where there is no event's name to show: the lettering, and two bands at its head. */
export function createBannerPrint(): Texture {
  const bytes = new Uint8ClampedArray(WIDTH * HEIGHT);
  bytes.fill(255, WIDTH * (HEIGHT - 42), WIDTH * (HEIGHT - 26));
  bytes.fill(255, WIDTH * (HEIGHT - 58), WIDTH * (HEIGHT - 52));

  CHARACTERS.forEach((strokes, place) => {
    const top = HEIGHT - 92 - 132 * place;
    for (const stroke of strokes) {
      const last = stroke.length / 2 - 1;
      for (let along = 0; along < last; along += 1 / 32) {
        const from = 2 * Math.floor(along);
        const x = stroke[from] + (stroke[from + 2] - stroke[from]) * (along % 1);
        const y = stroke[from + 1] + (stroke[from + 3] - stroke[from + 1]) * (along % 1);
        dab(bytes, 19 + 0.9 * x, top - 1.05 * y, 6.2 - (2 * along) / last);
      }
    }
  });

  const rgba = new Uint8ClampedArray(4 * bytes.length);
  for (let texel = 0; texel < bytes.length; texel++) {
    rgba.set(COTTON, 4 * texel);
    rgba[4 * texel + 3] = bytes[texel];
  }
  return createPrintTexture(rgba, WIDTH, HEIGHT);
}

function dab(bytes: Uint8ClampedArray, centerX: number, centerY: number, radius: number): void {
  for (let y = Math.floor(centerY - radius); y <= centerY + radius; y++) {
    for (let x = Math.floor(centerX - radius); x <= centerX + radius; x++) {
      const inside = radius - Math.sqrt((x - centerX) ** 2 + (y - centerY) ** 2);
      bytes[y * WIDTH + x] = Math.max(bytes[y * WIDTH + x], 255 * inside);
    }
  }
}
