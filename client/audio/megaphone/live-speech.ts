import type { SpeechPacket } from '../../../shared/protocol/megaphone.ts';
import { JitterBuffer } from './jitter-buffer.ts';
import { peakOf } from './levels.ts';
import { bufferOf, openDecoder } from './open-decoder.ts';

/** A packet with no sample above this is a pause between words. */
const QUIET = 0.02;

/** Milliseconds. What took longer to decode, as while the decoder was loading, is not played. */
const LONGEST_DECODING = 1500;

/** Milliseconds between two tries to load the decoder. */
const RETRY_GAP = 3000;

/** Plays a host's packets as they arrive. It needs no secure page. */
export class LiveSpeech {
  readonly #output: AudioNode;
  readonly #jitter = new JitterBuffer();
  #decoder = openDecoder();
  #openedAt = performance.now();

  constructor(output: AudioNode) {
    this.#output = output;
    // So that the codec is compiled before the first word.
    void this.#decode([]);
  }

  async play({ frames }: SpeechPacket): Promise<void> {
    const { context } = this.#output;
    if (context.state !== 'running') return;
    const arrivedAt = performance.now();
    if (this.#decoder.hasFailed && arrivedAt > this.#openedAt + RETRY_GAP) {
      this.#decoder = openDecoder();
      this.#openedAt = arrivedAt;
    }
    const samples = await this.#decode(frames);
    if (!samples?.length || performance.now() > arrivedAt + LONGEST_DECODING) return;

    const { sampleRate, currentTime } = context;
    const start = this.#jitter.place(currentTime, samples.length / sampleRate, peakOf(samples) < QUIET);
    if (start === undefined) return;
    const source = new AudioBufferSourceNode(context, { buffer: bufferOf(samples, sampleRate) });
    source.connect(this.#output);
    // Between two samples it would be interpolated, and click at each seam.
    source.start(Math.round(start * sampleRate) / sampleRate);
  }

  dispose(): void {
    this.#decoder.dispose();
  }

  #decode(frames: readonly Uint8Array[]): Promise<Float32Array<ArrayBuffer> | undefined> {
    const decoder = this.#decoder;
    return decoder
      .call((decode) => decode(frames, this.#output.context.sampleRate))
      .catch((error: Error) => void decoder.fail(error.message));
  }
}
