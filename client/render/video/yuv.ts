/** What `toYuv` gives. Left to itself a browser may encode the full range, which some players show too harsh. */
export const BT709: VideoColorSpaceInit = {
  primaries: 'bt709',
  transfer: 'iec61966-2-1',
  matrix: 'bt709',
  fullRange: false,
};

/** Writes RGBA pixels as the three planes of I420, in the limited range of BT.709. Both sides must be even. */
export function toYuv(
  out: Uint8Array,
  { data, width, height }: Pick<ImageData, 'data' | 'width' | 'height'>,
): Uint8Array {
  const pixels = width * height;
  // The coefficients are in 65,536ths, and a colour's are for a sum of four pixels.
  for (let pixel = 0, at = 0; pixel < pixels; pixel++, at += 4)
    out[pixel] = (11_966 * data[at] + 40_254 * data[at + 1] + 4064 * data[at + 2] + 16.5 * 2 ** 16) >> 16;

  const row = 4 * width;
  const sumAt = (at: number) => data[at] + data[at + 4] + data[at + row] + data[at + row + 4];
  for (let y = 0, cell = pixels; y < height; y += 2) {
    for (let at = y * row; at < (y + 1) * row; at += 8, cell++) {
      const red = sumAt(at);
      const green = sumAt(at + 1);
      const blue = sumAt(at + 2);
      out[cell] = (-6596 * red - 22_188 * green + 28_784 * blue + 128.5 * 2 ** 18) >> 18;
      out[cell + pixels / 4] = (28_784 * red - 26_145 * green - 2639 * blue + 128.5 * 2 ** 18) >> 18;
    }
  }
  return out;
}
