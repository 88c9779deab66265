import { ALL_FORMATS, BufferSource, Input } from 'mediabunny';

// A crafted file can keep a demuxer busy for long, so `length.ts` runs this in a thread that it can end.

/** Seconds until the last packet of sound ends. It holds for a file that was cut short, or states no length. */
export async function measure(file: Uint8Array): Promise<number> {
  const input = new Input({ formats: ALL_FORMATS, source: new BufferSource(file) });
  try {
    return (await (await input.getPrimaryAudioTrack())?.computeDuration()) ?? 0;
  } finally {
    input.dispose();
  }
}
