import { type RecordedSpeech, splitFrames } from '../../../shared/protocol/megaphone.ts';
import { bufferOf, openDecoder } from './open-decoder.ts';

/** It holds all that a console encodes. The longest recording then takes 12 MB. */
const SAMPLE_RATE = 24_000;

/** Fetches a recording, and decodes it in a worker. Any audio context can play the result, an offline one too. */
export async function decodeSpeech({ address }: Pick<RecordedSpeech, 'address'>): Promise<AudioBuffer> {
  const response = await fetch(address);
  const frames = response.ok && splitFrames(new Uint8Array(await response.arrayBuffer()));
  if (!frames) throw new Error(`The recording ${address} could not be read (status ${response.status}).`);
  const decoder = openDecoder();
  try {
    return bufferOf(await decoder.call((decode) => decode(frames, SAMPLE_RATE)), SAMPLE_RATE);
  } finally {
    decoder.dispose();
  }
}
