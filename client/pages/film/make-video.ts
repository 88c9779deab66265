import type { Voices } from '../../audio/voices.ts';
import { WorkerLink } from '../../base/browser/worker-link.ts';
import { type Codecs, USUAL_SAMPLE_RATE } from './file/codecs.ts';
import type { ScratchFile } from './file/scratch-file.ts';
import { VideoWriter } from './file/video-writer.ts';
import { frameContextOf } from './picture/frame-context.ts';
import { type Branding, FrameMaker, type PictureNote } from './picture/frame-maker.ts';
import { type TitleCard, paintTitles } from './picture/titles.ts';
import type { Settings } from './plan/settings.ts';
import { FRAME_RATE, type Timeline } from './plan/timeline.ts';
import { type Clip, clipsOf } from './sound/clips.ts';
import { Mixer } from './sound/mixer.ts';
import { SoundFile } from './sound/sound-file.ts';

/** All that says what a video shows. */
export interface VideoOrder {
  readonly timeline: Timeline;
  readonly settings: Settings;
  readonly branding: Branding;
  readonly card: TitleCard;
}

export interface VideoRun {
  /** Each frame is put together on it, so the page can show it. */
  readonly canvas: HTMLCanvasElement;
  readonly codecs: Codecs;
  readonly file: ScratchFile;
  readonly signal: AbortSignal;
  onProgress(frames: number): void;
  onNote(note: PictureNote): void;
}

/** Seconds of sound that are mixed at once. */
const PIECE_SECONDS = 6;

const CD_SAMPLE_RATE = 44_100;

/** Draws, mixes and encodes a whole video. It waits for no timer and no animation frame, which a hidden tab would hold back. */
export async function makeVideo(order: VideoOrder, run: VideoRun): Promise<Blob> {
  const { timeline, settings, branding, card } = order;
  const { canvas, codecs, file, signal } = run;
  const clips = clipsOf(timeline);
  const [voices, sampleRate] = await unlessAborted(
    signal,
    Promise.all([synthesiseVoices(), sampleRateFor(codecs, clips)]),
  );

  const context = frameContextOf(canvas, settings.size);
  const mixer = new Mixer(timeline, voices, clips, sampleRate);
  const frames = new FrameMaker(timeline, settings, branding, run.onNote);
  const writer = new VideoWriter(settings.size, codecs, file, timeline.frames, card.title);

  async function addFrame(index: number): Promise<void> {
    const second = index / FRAME_RATE;
    if (second % PIECE_SECONDS === 0)
      await writer.addSound(await mixer.mix(second, Math.min(timeline.seconds, second + PIECE_SECONDS)));
    await frames.draw(context, second);
    signal.throwIfAborted();
    paintTitles(context, timeline, card, second);
    await writer.addFrame(context.getImageData(0, 0, canvas.width, canvas.height), index);
    await letPageRespond();
  }

  try {
    await writer.start();
    for (let index = 0; index < timeline.frames; index++) {
      await unlessAborted(signal, addFrame(index));
      run.onProgress(index + 1);
    }
    return await unlessAborted(signal, writer.finish());
  } finally {
    for (const part of [frames, mixer, writer]) part.dispose();
  }
}

function synthesiseVoices(): Promise<Voices> {
  const worker = new WorkerLink<() => Voices>(
    new Worker(new URL('../../audio/worker.ts', import.meta.url), { type: 'module' }),
  );
  return worker.call((synthesise) => synthesise()).finally(() => worker.dispose());
}

/** The first song's own rate, where the codec has it. Web Audio resamples a buffer only roughly. */
async function sampleRateFor({ audio }: Codecs, [clip]: readonly Clip[]): Promise<number> {
  if (clip?.kind !== 'music' || audio !== 'aac') return USUAL_SAMPLE_RATE;
  const song = new SoundFile(clip.address);
  const rate = await song.sampleRate().finally(() => song.dispose());
  return rate === CD_SAMPLE_RATE ? rate : USUAL_SAMPLE_RATE;
}

/** Cancel must work even while a GPU does not answer. */
function unlessAborted<Result>(signal: AbortSignal, work: Promise<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    const abort = () => reject(signal.reason);
    if (signal.aborted) abort();
    signal.addEventListener('abort', abort);
    void work.then(resolve, reject).finally(() => signal.removeEventListener('abort', abort));
  });
}

function letPageRespond(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.addEventListener('message', () => resolve(port1.close()));
    port1.start();
    port2.postMessage(undefined);
  });
}
