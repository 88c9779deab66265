import { Quality, VideoSampleSource, canEncodeVideo } from 'mediabunny';
import { toVideoSample } from '../video/video-sample.ts';
import type { Card } from './card.ts';
import { CLIP_BITRATE, writeClip } from './clip-file.ts';
import { CLIP_FRAME_RATE, type ClipJob, playClip } from './clip-plan.ts';
import { recordClip, recordableType } from './clip-recorder.ts';

/** A key frame soon after the opening fade clears what the encoder has left of it. */
const KEY_FRAME_SECONDS = 0.75;

/** A few silent seconds of a card's firework, as MP4 or else WebM. Nothing if this browser can encode no video. */
export async function makeClip(card: Card, job: ClipJob): Promise<Blob | undefined> {
  const { width, height } = card.canvas;
  const quality = new Quality({ bitrate: CLIP_BITRATE });
  // First, since WebKitGTK 2.50 crashes if it is asked straight after WebCodecs.
  const type = recordableType();
  // Over plain HTTP there is no WebCodecs.
  if (!(await canEncodeVideo('avc', { width, height, quality })))
    return type ? recordClip(card, type, job) : undefined;

  const context = card.canvas.getContext('2d')!;
  const planes = new Uint8Array(1.5 * width * height);
  const source = new VideoSampleSource({ codec: 'avc', quality, keyFrameInterval: KEY_FRAME_SECONDS });
  function encode(index: number): Promise<void> {
    const frame = toVideoSample(planes, context.getImageData(0, 0, width, height), index, CLIP_FRAME_RATE);
    return source.add(frame).finally(() => frame.close());
  }

  return writeClip(source, 'avc', () => playClip(card, job, encode)).catch((error: unknown) => {
    if (job.signal.aborted || !type) throw error;
    // A phone may offer an encoder that then fails.
    return recordClip(card, type, job);
  });
}
