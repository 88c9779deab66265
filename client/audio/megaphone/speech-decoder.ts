import { OpusDecoder } from 'opus-decoder';
import { FRAMES_PER_SECOND } from '../../../shared/protocol/megaphone.ts';
import { Resampler } from './resampler.ts';

/** Turns the megaphone's frames into samples at any rate. */
export class SpeechDecoder {
  readonly #opus: OpusDecoder<24_000 | 48_000>;
  readonly #frameSamples: number;
  readonly #resampler: Resampler;

  constructor(sampleRate: number) {
    const opusRate = sampleRate <= 24_000 ? 24_000 : 48_000;
    this.#opus = new OpusDecoder({ channels: 1, sampleRate: opusRate });
    this.#frameSamples = opusRate / FRAMES_PER_SECOND;
    this.#resampler = new Resampler(opusRate, sampleRate);
  }

  /** A frame that was lost, or cannot be read, is silence. */
  async decode(frames: readonly Uint8Array[]): Promise<Float32Array<ArrayBuffer>> {
    await this.#opus.ready;
    const samples = new Float32Array(frames.length * this.#frameSamples);
    for (const [index, frame] of frames.entries())
      if (frame.length > 0)
        samples.set(this.#opus.decodeFrame(frame).channelData[0], index * this.#frameSamples);
    return this.#resampler.convert(samples);
  }
}
