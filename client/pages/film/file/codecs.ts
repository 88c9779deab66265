import { type AudioCodec, Quality, type VideoCodec, canEncodeAudio, canEncodeVideo } from 'mediabunny';
import { FilmError } from '../plan/film-error.ts';
import type { Size } from '../plan/settings.ts';
import { FRAME_RATE } from '../plan/timeline.ts';

export interface Codecs {
  readonly container: 'mp4' | 'webm';
  readonly video: VideoCodec;
  readonly audio: AudioCodec;
}

/** The first that the browser can encode is used. Only the first opens everywhere. */
const CHOICES: readonly Codecs[] = [
  { container: 'mp4', video: 'avc', audio: 'aac' },
  { container: 'webm', video: 'vp9', audio: 'opus' },
  { container: 'webm', video: 'vp8', audio: 'opus' },
];

export const AUDIO_BITRATE = 192_000;

export const USUAL_SAMPLE_RATE = 48_000;

/** Bits a second: 10 million at 1080p. A larger picture needs fewer for each pixel. */
export function videoBitrateFor({ width, height }: Size): number {
  return Math.round(10e6 * ((width * height) / (1920 * 1080)) ** 0.85);
}

/** What the encoders aim at. A quiet sky takes less. */
export function expectedBytes(size: Size, seconds: number): number {
  return ((videoBitrateFor(size) + AUDIO_BITRATE) * seconds) / 8;
}

/** Throws if this browser can make no video at all. */
export function requireEncoder(): void {
  if (typeof VideoEncoder === 'undefined') throw new FilmError(isSecureContext ? 'noEncoder' : 'insecure');
}

export async function chooseCodecs(size: Size): Promise<Codecs> {
  const chosen = await firstThatEncodes(size);
  if (chosen) return chosen;
  throw new FilmError((await firstThatEncodes({ width: 640, height: 360 })) ? 'tooLarge' : 'noEncoder');
}

async function firstThatEncodes(size: Size): Promise<Codecs | undefined> {
  const picture = {
    ...size,
    frameRate: FRAME_RATE,
    quality: new Quality({ bitrate: videoBitrateFor(size) }),
  };
  for (const codecs of CHOICES)
    if ((await canEncodeVideo(codecs.video, picture)) && (await canEncodeSound(codecs.audio))) return codecs;
  return undefined;
}

/** A browser with no AAC encoder, as any on Linux, gets FFmpeg's in WebAssembly. */
async function canEncodeSound(codec: AudioCodec): Promise<boolean> {
  const quality = new Quality({ bitrate: AUDIO_BITRATE });
  if (await canEncodeAudio(codec, { numberOfChannels: 2, sampleRate: USUAL_SAMPLE_RATE, quality }))
    return true;
  if (codec !== 'aac' || typeof WebAssembly === 'undefined') return false;

  const library = await import('@mediabunny/aac-encoder').catch(() => undefined);
  library?.registerAacEncoder();
  return library !== undefined;
}
