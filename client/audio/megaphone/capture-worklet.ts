// The worklet's own globals, which TypeScript's DOM library lacks.
declare const AudioWorkletProcessor: new () => { readonly port: MessagePort };
declare function registerProcessor(name: string, processor: new () => object): void;

/** About 20 ms. */
const BLOCK_SAMPLES = 1024;

/** Posts its one input channel to the page in blocks. */
class Capture extends AudioWorkletProcessor {
  readonly #block = new Float32Array(BLOCK_SAMPLES);
  #filled = 0;

  process([[samples = []]]: ArrayLike<number>[][]): boolean {
    for (let index = 0; index < samples.length; index++) {
      this.#block[this.#filled++] = samples[index];
      if (this.#filled < BLOCK_SAMPLES) continue;
      this.#filled = 0;
      this.port.postMessage(this.#block, []);
    }
    return true;
  }
}

registerProcessor('capture', Capture);
