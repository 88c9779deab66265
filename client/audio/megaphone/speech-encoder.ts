import { Application, Bandwidth, type OpusEncoderHandle, Signal, createEncoder } from 'libopus-wasm';
import { FRAMES_PER_SECOND, MEGAPHONE_LIMITS } from '../../../shared/protocol/megaphone.ts';
import { Resampler } from './resampler.ts';

const SAMPLE_RATE = 48_000;
const BITS_PER_SECOND = 24_000;

/** Of 10. Above it a phone works harder for little gain. */
const COMPLEXITY = 5;

/** Turns blocks of any length and rate into the megaphone's frames. */
export class SpeechEncoder {
  readonly #opus: OpusEncoderHandle;
  readonly #resampler: Resampler;
  readonly #frame = new Float32Array(SAMPLE_RATE / FRAMES_PER_SECOND);
  #filled = 0;

  static async create(sampleRate: number): Promise<SpeechEncoder> {
    const opus = await createEncoder({
      channels: 1,
      sampleRate: SAMPLE_RATE,
      frameSize: SAMPLE_RATE / FRAMES_PER_SECOND,
      application: Application.Voip,
      signal: Signal.Voice,
      bitrate: BITS_PER_SECOND,
      complexity: COMPLEXITY,
      maxBandwidth: Bandwidth.Superwideband,
    });
    return new SpeechEncoder(opus, sampleRate);
  }

  private constructor(opus: OpusEncoderHandle, sampleRate: number) {
    this.#opus = opus;
    this.#resampler = new Resampler(sampleRate, SAMPLE_RATE);
  }

  /** Gives the frames that this block completes. */
  encode(block: Float32Array<ArrayBuffer>): Uint8Array[] {
    const frames: Uint8Array[] = [];
    for (const sample of this.#resampler.convert(block)) {
      this.#frame[this.#filled++] = sample;
      if (this.#filled < this.#frame.length) continue;
      this.#filled = 0;
      frames.push(this.#opus.encodeFloat(this.#frame, { maxPacketBytes: MEGAPHONE_LIMITS.frameBytes }));
    }
    return frames;
  }
}
