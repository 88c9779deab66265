import { expose } from 'comlink';
import { SpeechEncoder } from './speech-encoder.ts';

let encoder: Promise<SpeechEncoder> | undefined;

/** One stream for each worker, at the rate of its first call. */
async function encode(block: Float32Array<ArrayBuffer>, sampleRate: number): Promise<Uint8Array[]> {
  return (await (encoder ??= SpeechEncoder.create(sampleRate))).encode(block);
}

export type Encode = typeof encode;

expose(encode);
