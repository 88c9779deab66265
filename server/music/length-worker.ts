import { ALL_FORMATS, BufferSource, Input } from 'mediabunny';

// A crafted file can keep a demuxer busy for long, so `length.ts` runs this in a thread that it can end.

/** Seconds until the last packet of sound ends. It holds for a file that was cut short, or states no length. */
export async function measure(file: Uint8Array): Promise<number> {
  const input = new Input({ formats: ALL_FORMATS, source: new BufferSource(file) });
  try {
    return (
      (await (await input.getPrimaryAudioTrack())?.computeDuration()) ??
      oggFlacSeconds(Buffer.from(file.buffer))
    );
  } finally {
    input.dispose();
  }
}

/** Browsers play FLAC in Ogg, and Mediabunny does not read it. The last page states how many samples came before its end. */
function oggFlacSeconds(file: Buffer): number {
  const header = file.subarray(0, 100).indexOf('\x7fFLAC', 0, 'latin1');
  if (header < 0) return 0;
  // The first 20 of these bits, in the STREAMINFO block (RFC 9639, 8.2 and 10.1).
  const rate = file.readUIntBE(header + 27, 3) >> 4;
  return Number(file.readBigInt64LE(file.lastIndexOf('OggS\0', undefined, 'latin1') + 6)) / rate;
}
