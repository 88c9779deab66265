import { Soundscape } from '../../client/audio/soundscape.ts';
import { synthesise } from '../../client/audio/voices.ts';
import { replaySky } from '../../shared/sky/replay.ts';

// Runs in a page: see sound.ts.

export const RATE = 24_000;
const FRAME = 0.064;

let voices;
let hrtfLoaded;

/**
 * Chromium loads its head-related filters on a thread of their own, once for all contexts of one sample rate. An
 * offline render waits for that thread while it holds the lock that the thread needs, so the two deadlock if the render
 * gets there first (`HRTFDatabaseLoader::WaitForLoaderThreadCompletion`). A live context does not wait: its panner is
 * silent until the filters have loaded. Keep the context that this gives, or they are freed and must load again.
 */
async function loadHrtf(): Promise<AudioContext> {
  const context = new AudioContext({ sampleRate: RATE });
  const tone = new OscillatorNode(context);
  const analyser = new AnalyserNode(context);
  tone.connect(new PannerNode(context, { panningModel: 'HRTF' })).connect(analyser);
  tone.start();

  const samples = new Float32Array(analyser.fftSize);
  while (samples.every((sample) => sample === 0)) {
    await new Promise((resolve) => setTimeout(resolve, 10));
    analyser.getFloatTimeDomainData(samples);
  }
  await context.suspend();
  return context;
}

/** What a listener who faces −z hears of a log, frame by frame as in the viewer. Gives the left and right samples. */
export async function renderSound({ log, position, seconds, ambience = false, clapping = [] }) {
  await (hrtfLoaded ??= loadHrtf());
  const context = new OfflineAudioContext(2, seconds * RATE, RATE);
  const soundscape = new Soundscape(context, (voices ??= synthesise()));
  const sky = replaySky(log);
  const ears = { position, forward: { x: 0, y: 0, z: -1 }, up: { x: 0, y: 1, z: 0 } };
  if (ambience) soundscape.startAmbience();

  for (let time = 0; time < seconds - FRAME; time += FRAME) {
    void context.suspend(time).then(() => {
      soundscape.update(sky, context.currentTime, ears);
      soundscape.swell('applause', clapping[Math.floor(time)] ?? 0);
      return context.resume();
    });
  }
  const sound = await context.startRendering();
  return [0, 1].map((channel) => sound.getChannelData(channel));
}
