import {
  BlobSource,
  type EncodedPacket,
  EncodedPacketSink,
  EncodedVideoPacketSource,
  Input,
  MATROSKA,
  MP4,
  type VideoCodec,
  WEBM,
} from 'mediabunny';
import type { Card } from './card.ts';
import { CLIP_BITRATE, writeClip } from './clip-file.ts';
import { CLIP_FRAME_RATE, type ClipJob, planClip, playClip, wait } from './clip-plan.ts';

/** The first that the browser records is used. Only H.264 plays in every gallery. */
const TYPES = [
  'video/mp4;codecs=avc1',
  'video/webm;codecs=h264',
  'video/mp4',
  'video/webm;codecs=vp8',
  'video/webm',
];

/** Milliseconds that a recorder is given to take the last frame. */
const LAST_FRAME = 200;

/** A recorder drops the frames that it has no time for. With less than this share left, it tries once more, slower. */
const ENOUGH_FRAMES = 0.6;
const SLOWER = 4;

interface Recording {
  readonly codec: VideoCodec;
  readonly decoderConfig: VideoDecoderConfig;
  readonly packets: readonly EncodedPacket[];
}

/** Nothing if this browser records no video. */
export function recordableType(): string | undefined {
  return TYPES.find((type) => globalThis.MediaRecorder?.isTypeSupported(type));
}

/** Makes a clip with `MediaRecorder`, which needs no HTTPS. */
export async function recordClip(card: Card, type: string, job: ClipJob): Promise<Blob> {
  const frames = planClip(card.sketch).length;
  let recording = await readRecording(await record(card, type, 1, job));
  if (recording.packets.length < ENOUGH_FRAMES * frames)
    recording = await readRecording(await record(card, type, SLOWER, job));
  return retime(recording, frames / CLIP_FRAME_RATE);
}

/** Each frame is held for at least `slowness` times its length. */
async function record(card: Card, mimeType: string, slowness: number, job: ClipJob): Promise<Blob> {
  card.paint();
  const stream = card.canvas.captureStream();
  const recorder = new MediaRecorder(stream, { mimeType, videoBitsPerSecond: CLIP_BITRATE / slowness });
  const parts: Blob[] = [];
  recorder.addEventListener('dataavailable', ({ data }) => parts.push(data));
  const stopped = new Promise((resolve) => recorder.addEventListener('stop', resolve));

  try {
    recorder.start();
    let dueAt = performance.now();
    await playClip(card, job, async () => {
      dueAt = Math.max(dueAt + (1000 * slowness) / CLIP_FRAME_RATE, performance.now());
      // A canvas is captured only while its page is shown.
      await Promise.all([wait(dueAt - performance.now()), new Promise(requestAnimationFrame)]);
    });
    await wait(LAST_FRAME);
    if (recorder.state === 'inactive') throw new Error('The recorder stopped early.');
  } finally {
    recorder.stop();
    for (const track of stream.getTracks()) track.stop();
  }
  await stopped;
  return new Blob(parts);
}

async function readRecording(file: Blob): Promise<Recording> {
  const input = new Input({ source: new BlobSource(file), formats: [MP4, WEBM, MATROSKA] });
  const track = await input.getPrimaryVideoTrack();
  const [codec, decoderConfig] = [await track?.getCodec(), await track?.getDecoderConfig()];
  if (!track || !codec || !decoderConfig) throw new Error('The recorder gave no video.');
  const packets = [];
  for await (const packet of new EncodedPacketSink(track).packets()) packets.push(packet);
  input.dispose();
  return { codec, decoderConfig, packets };
}

/** A recorder's own file has no length and no index, and has the pace of the phone that made it. This one has even frames. */
function retime({ codec, decoderConfig, packets }: Recording, seconds: number): Promise<Blob> {
  const shown = packets.toSorted((a, b) => a.timestamp - b.timestamp);
  const duration = seconds / packets.length;
  const source = new EncodedVideoPacketSource(codec);
  return writeClip(source, codec, async () => {
    for (const packet of packets)
      await source.add(packet.clone({ timestamp: duration * shown.indexOf(packet), duration }), {
        decoderConfig,
      });
  });
}
