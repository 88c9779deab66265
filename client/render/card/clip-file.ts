import {
  BufferTarget,
  Mp4OutputFormat,
  Output,
  type VideoCodec,
  type VideoSource,
  WebMOutputFormat,
} from 'mediabunny';

/** Bits a second. A clip then has about 3 MB at most, which any messenger takes. */
export const CLIP_BITRATE = 3e6;

/** The file of what `feed` gives to `source`: an MP4 with its index in front, or for any codec but H.264 a WebM. */
export async function writeClip(
  source: VideoSource,
  codec: VideoCodec,
  feed: () => Promise<unknown>,
): Promise<Blob> {
  const format = codec === 'avc' ? new Mp4OutputFormat({ fastStart: 'in-memory' }) : new WebMOutputFormat();
  const output = new Output({ format, target: new BufferTarget() });
  output.addVideoTrack(source);
  try {
    await output.start();
    await feed();
    await output.finalize();
  } catch (error) {
    await output.cancel().catch(() => {});
    throw error;
  }
  return new Blob([output.target.buffer!], { type: format.mimeType });
}
