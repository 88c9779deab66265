import { expose, transfer } from 'comlink';
import { SpeechDecoder } from './speech-decoder.ts';

let decoder: SpeechDecoder | undefined;

/** One stream for each worker, at the rate of its first call. */
async function decode(frames: readonly Uint8Array[], sampleRate: number): Promise<Float32Array<ArrayBuffer>> {
  const samples = await (decoder ??= new SpeechDecoder(sampleRate)).decode(frames);
  return transfer(samples, [samples.buffer]);
}

export type Decode = typeof decode;

expose(decode);
