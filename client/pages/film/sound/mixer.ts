import { clamp } from '../../../../shared/math/scalar.ts';
import { vec3 } from '../../../../shared/math/vector.ts';
import { decodeSpeech } from '../../../audio/megaphone/decode-speech.ts';
import { MUSIC_EASING, MUSIC_UNDER_SPEECH } from '../../../audio/megaphone/levels.ts';
import { type Ears, Soundscape } from '../../../audio/soundscape.ts';
import type { Voices } from '../../../audio/voices.ts';
import { FIRST_VIEW } from '../../../render/first-view.ts';
import { FilmError } from '../plan/film-error.ts';
import { type Timeline, stepThrough } from '../plan/timeline.ts';
import type { Clip } from './clips.ts';
import { SoundFile } from './sound-file.ts';

/** The microphone stays on the bank, from where the director films every burst, so that the sound does not jump at a cut. */
const MICROPHONE: Ears = { position: FIRST_VIEW.eye, forward: vec3(0, 0, -1), up: vec3(0, 1, 0) };

/** Seconds that are mixed before a piece and thrown away: the longest way round the hills, and the echo's own length. */
const RUN_IN = 9;

/** Looks at the sky in a second. */
const UPDATE_RATE = 8;

/** Seconds of a file on each side of a piece, for the resampler. */
const MARGIN = 0.05;

const LEVELS = { festival: 0.8, music: 0.7, speech: 1 };

/** Samples beyond this are bent toward `CEILING`, which leaves room for an encoder's overshoot. */
const KNEE = 0.7;
const CEILING = 0.95;

/** Seconds. A range's fade only avoids a click. */
const FADES = { titled: 0.8, range: 0.005 };

type Reader = Pick<SoundFile, 'read' | 'dispose'>;

/** A recording of speech is two minutes at most, and is decoded whole. */
function readerOf(clip: Clip): Reader {
  if (clip.kind === 'music') return new SoundFile(clip.address);
  const decoding = decodeSpeech(clip);
  return { read: async () => ({ buffer: await decoding, timestamp: 0 }), dispose() {} };
}

/** Mixes a timeline's sound in pieces, each in an offline context of its own. They join with no seam. */
export class Mixer {
  readonly #timeline: Timeline;
  readonly #voices: Voices;
  readonly #clips: readonly Clip[];
  readonly #sampleRate: number;
  readonly #files = new Map<Clip, Reader>();

  constructor(timeline: Timeline, voices: Voices, clips: readonly Clip[], sampleRate: number) {
    this.#timeline = timeline;
    this.#voices = voices;
    this.#clips = clips;
    this.#sampleRate = sampleRate;
  }

  /** Pieces must be asked for in order, and begin at whole seconds. */
  async mix(from: number, to: number): Promise<AudioBuffer> {
    const sampleRate = this.#sampleRate;
    const length = Math.round((to - from) * sampleRate);
    const context = new OfflineAudioContext(2, RUN_IN * sampleRate + length, sampleRate);
    this.#scheduleFestival(context, from - RUN_IN, to);
    await this.#scheduleClips(context, from, to).catch((cause: unknown) => {
      throw new FilmError('soundUnreadable', { cause });
    });
    const mixed = await context.startRendering();

    const { seconds, hasTitles } = this.#timeline;
    const fade = hasTitles ? FADES.titled : FADES.range;
    const piece = new AudioBuffer({ length, sampleRate, numberOfChannels: 2 });
    for (const channel of [0, 1]) {
      const samples = mixed.getChannelData(channel).subarray(RUN_IN * sampleRate);
      for (let at = 0; at < length; at++) {
        const second = from + at / sampleRate;
        samples[at] = softClip(samples[at]) * clamp(Math.min(second, seconds - second) / fade, 0, 1);
      }
      piece.copyToChannel(samples, channel);
    }
    return piece;
  }

  dispose(): void {
    for (const file of this.#files.values()) file.dispose();
    this.#files.clear();
  }

  #scheduleFestival(context: OfflineAudioContext, from: number, to: number): void {
    let now = 0;
    // Head-related filters suit only headphones.
    const soundscape = new Soundscape(context, this.#voices, { now: () => now, panningModel: 'equalpower' });
    soundscape.output.gain.value = LEVELS.festival;
    soundscape.startAmbience(from);

    const momentAt = stepThrough(this.#timeline, from);
    for (; from + now < to + 1 / UPDATE_RATE; now += 1 / UPDATE_RATE) {
      const { sky, time } = momentAt(from + now);
      soundscape.update(sky, time, MICROPHONE);
    }
  }

  async #scheduleClips(context: OfflineAudioContext, from: number, to: number): Promise<void> {
    const inContext = (second: number) => Math.max(0, second - from + RUN_IN);
    const music = new GainNode(context, { gain: LEVELS.music });
    const speech = new GainNode(context, { gain: LEVELS.speech });
    for (const level of [music, speech]) level.connect(context.destination);

    for (const { kind, start, end } of this.#clips) {
      if (kind !== 'speech' || end <= from - RUN_IN || start >= to) continue;
      // A long speech is several recordings, and the music does not come up between them.
      music.gain.cancelScheduledValues(inContext(start));
      music.gain.setTargetAtTime(LEVELS.music * MUSIC_UNDER_SPEECH, inContext(start), MUSIC_EASING.down);
      music.gain.setTargetAtTime(LEVELS.music, inContext(end), MUSIC_EASING.up);
    }

    for (const clip of this.#clips) {
      if (clip.end <= from || clip.start >= to) {
        this.#files.get(clip)?.dispose();
        this.#files.delete(clip);
        continue;
      }
      if (!this.#files.has(clip)) this.#files.set(clip, readerOf(clip));
      const [start, end] = [Math.max(clip.start, from - MARGIN), Math.min(clip.end, to + MARGIN)];
      const stretch = await this.#files.get(clip)!.read(start - clip.zeroAt, end - clip.zeroAt);
      if (!stretch) continue;

      // On a whole sample, a file at the video's own rate is copied and not interpolated.
      const onSample = (second: number) => Math.round(second * context.sampleRate) / context.sampleRate;
      const beginsAt = onSample(clip.zeroAt) + stretch.timestamp;
      const heardAt = onSample(Math.max(start, beginsAt));
      const source = new AudioBufferSourceNode(context, { buffer: stretch.buffer });
      source.connect(clip.kind === 'music' ? music : speech);
      source.start(inContext(heardAt), Math.max(0, heardAt - beginsAt));
      source.stop(inContext(end));
    }
  }
}

function softClip(sample: number): number {
  const excess = Math.abs(sample) - KNEE;
  const room = CEILING - KNEE;
  return excess <= 0 ? sample : Math.sign(sample) * (KNEE + room * Math.tanh(excess / room));
}
