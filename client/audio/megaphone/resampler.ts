/**
 * Changes the rate of a stream by cubic interpolation, with no seam between its blocks. It has no filter, which speech
 * does not need at a sound card's rates.
 */
export class Resampler {
  /** Input samples to each output sample. */
  readonly #step: number;
  #tail = new Float32Array(3);
  /** Of the next output sample, in input samples from the start of the tail. */
  #position = 1;

  constructor(from: number, to: number) {
    this.#step = from / to;
  }

  convert(block: Float32Array<ArrayBuffer>): Float32Array<ArrayBuffer> {
    if (this.#step === 1) return block;
    const input = new Float32Array(3 + block.length);
    input.set(this.#tail);
    input.set(block, 3);

    const output = new Float32Array(Math.max(0, Math.ceil((block.length + 1 - this.#position) / this.#step)));
    for (let index = 0; index < output.length; index++) {
      const position = this.#position + index * this.#step;
      // Rounding may carry a position just beyond either end.
      const at = Math.max(1, Math.min(block.length, Math.floor(position)));
      output[index] = catmullRom(input[at - 1], input[at], input[at + 1], input[at + 2], position - at);
    }
    this.#position += output.length * this.#step - block.length;
    this.#tail = input.slice(-3);
    return output;
  }
}

function catmullRom(a: number, b: number, c: number, d: number, t: number): number {
  return b + 0.5 * t * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a)));
}
