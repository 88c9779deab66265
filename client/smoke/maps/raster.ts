/** The widest that a blob is drawn, in texels to each side. A wider one would cost much and change little. */
const WIDEST = 12;

/** A small picture that sums blobs, with a number of channels in each texel. */
export class Raster {
  readonly width: number;
  readonly height: number;
  readonly values: Float32Array;
  readonly #channels: number;
  readonly #across = new Float32Array(2 * WIDEST + 2);

  constructor(width: number, height: number, channels: number) {
    this.width = width;
    this.height = height;
    this.#channels = channels;
    this.values = new Float32Array(width * height * channels);
  }

  /**
   * Spreads `amounts`, one for each channel, under a tent. Its centre and its reach are in texels, whose centres lie
   * at whole numbers. What falls outside is lost.
   */
  add(x: number, y: number, reachX: number, reachY: number, amounts: Float32Array): void {
    const { width, values } = this;
    const channels = this.#channels;
    const across = this.#across;
    const wide = Math.min(WIDEST, Math.max(1, reachX));
    const tall = Math.min(WIDEST, Math.max(1, reachY));
    const left = Math.max(0, Math.ceil(x - wide));
    const right = Math.min(width - 1, Math.floor(x + wide));
    const top = Math.min(this.height - 1, Math.floor(y + tall));
    for (let column = left; column <= right; column++)
      across[column - left] = (1 - Math.abs(column - x) / wide) / wide;

    for (let row = Math.max(0, Math.ceil(y - tall)); row <= top; row++) {
      const ofRow = (1 - Math.abs(row - y) / tall) / tall;
      for (let column = left; column <= right; column++) {
        const at = (row * width + column) * channels;
        const weight = ofRow * across[column - left];
        for (let channel = 0; channel < channels; channel++)
          values[at + channel] += weight * amounts[channel];
      }
    }
  }
}
