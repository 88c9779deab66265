import { hashUnit } from '../../shared/math/random.ts';
import { fraction } from '../../shared/math/scalar.ts';
import { type Vec3, distance, vec3 } from '../../shared/math/vector.ts';
import { type DragonView, type SkyView, createPose } from '../../shared/sky/view.ts';
import type { Speaker } from '../network/voice-link.ts';
import { type Bang, bangsBetween } from './bangs.ts';
import { SAMPLE_RATE } from './signals.ts';
import type { VoiceName, Voices } from './voices.ts';

/** Metres a second, in air at 20 °C. */
const SPEED_OF_SOUND = 343;

/** Where the listener is and how they face, in scene axes. */
export interface Ears {
  readonly position: Vec3;
  readonly forward: Vec3;
  readonly up: Vec3;
}

/** The slopes that answer a bang, and the share of it that each gives back. */
const HILLS = [
  { position: vec3(-310, 50, -330), share: 0.3 },
  { position: vec3(90, 70, -560), share: 0.22 },
  { position: vec3(640, 80, -260), share: 0.15 },
] as const;

const AMBIENCE = [
  { voice: 'crowd', position: vec3(-13, 1.5, 6), loudness: 0.07, reach: 14 },
  { voice: 'crowd', position: vec3(13, 1.5, 7), loudness: 0.07, reach: 14 },
  { voice: 'cicadas', position: vec3(-27, 7, -6), loudness: 0.035, reach: 28 },
  { voice: 'cicadas', position: vec3(25, 8, -128), loudness: 0.03, reach: 70 },
] as const;

/** Reactions come from both sides. Their loudness is this for one guest, and grows with the root of their number. */
const SWELL = {
  sides: [vec3(-9, 1.5, 2), vec3(9, 1.5, 3)],
  reach: 25,
  loudness: 0.05,
  loudest: 0.45,
  easing: 0.2,
};

/** Metres within which a friend's voice is at full strength. From the boat to the bank it is still heard. */
const FRIEND_REACH = 3;
const FRIEND_ROLLOFF = 0.15;

/** A canister's hiss has this peak within so many metres. Only the nearest few are played. */
const HISS = { loudness: 0.12, reach: 15, voices: 4 };

/** Metres within which a bang grows no louder. */
const NEAREST_BANG = 40;

/** Seconds. What a stalled page missed by more than this is left out, and not played all at once. */
const LATEST = 0.6;

/** Seconds. Bangs closer than this share one echo. */
const ECHO_GAP = 0.12;

/** Seconds between looks at the canisters, and over which a level eases. */
const HISS_INTERVAL = 0.1;
const EASING = 0.08;

interface Voice {
  readonly source: AudioBufferSourceNode;
  readonly level: GainNode;
  readonly panner: PannerNode;
}

export interface SoundscapeOptions {
  /** The context's time. One that runs ahead of an offline context schedules all its sound before it renders. */
  readonly now?: () => number;
  /** How bangs are placed. */
  readonly panningModel?: PanningModelType;
}

const pose = createPose();

/** All that is heard of a sky. It plays into any audio context, an offline one too. */
export class Soundscape {
  /** Its gain is the volume. */
  readonly output: GainNode;

  readonly #context: BaseAudioContext;
  readonly #now: () => number;
  readonly #panningModel: PanningModelType;
  readonly #mix: DynamicsCompressorNode;
  readonly #buffers = new Map<VoiceName, AudioBuffer>();
  readonly #hisses = new Map<DragonView, Voice>();
  readonly #swells = new Map<VoiceName, { count: number; readonly levels: GainNode[] }>();
  readonly #friends = new Map<MediaStream, { readonly source: AudioNode; readonly panner: PannerNode }>();
  #heardUpTo: number | undefined;
  #echoedAt = -Infinity;
  #hissedAt = -Infinity;

  constructor(
    context: BaseAudioContext,
    voices: Voices,
    { now = () => context.currentTime, panningModel = 'HRTF' }: SoundscapeOptions = {},
  ) {
    this.#context = context;
    this.#now = now;
    this.#panningModel = panningModel;
    this.#mix = new DynamicsCompressorNode(context, {
      threshold: -9,
      knee: 6,
      ratio: 16,
      attack: 0.001,
      release: 0.2,
    });
    this.output = new GainNode(context);
    this.#mix.connect(this.output).connect(context.destination);

    for (const [name, samples] of Object.entries(voices)) {
      const buffer = new AudioBuffer({ length: samples.length, sampleRate: SAMPLE_RATE });
      buffer.copyToChannel(samples, 0);
      this.#buffers.set(name as VoiceName, buffer);
    }
  }

  /** The crowd and the cicadas, as they are after `elapsed` seconds. */
  startAmbience(elapsed = 0): void {
    AMBIENCE.forEach(({ voice, position, loudness, reach }, index) => {
      const { source, level } = this.#voice(voice, position, { refDistance: reach }, 1 + 0.06 * (index % 2));
      level.gain.value = 0;
      level.gain.setTargetAtTime(loudness, this.#now(), 0.7);
      this.#loop(source, elapsed + 3.7 * (index % 2));
    });
  }

  /** `count` is about how many guests are doing it. */
  swell(name: 'applause' | 'cheering', count: number): void {
    if (count === (this.#swells.get(name)?.count ?? 0)) return;
    const levels =
      this.#swells.get(name)?.levels ??
      SWELL.sides.map((position, side) => {
        const { source, level } = this.#voice(name, position, { refDistance: SWELL.reach }, 1 + 0.07 * side);
        level.gain.value = 0;
        this.#loop(source, 1.3 * side);
        return level;
      });
    this.#swells.set(name, { count, levels });

    const loudness = Math.min(SWELL.loudest, SWELL.loudness * Math.sqrt(count));
    for (const { gain } of levels) gain.setTargetAtTime(loudness, this.#now(), SWELL.easing);
  }

  /** Each friend is heard from where their head is. The context must be a live one. */
  hearFriends(speakers: readonly Speaker[]): void {
    for (const [stream, { source, panner }] of this.#friends) {
      if (speakers.some((speaker) => speaker.stream === stream)) continue;
      source.disconnect();
      panner.disconnect();
      this.#friends.delete(stream);
    }

    for (const { stream, avatar } of speakers) {
      if (!this.#friends.has(stream)) {
        const source = (this.#context as AudioContext).createMediaStreamSource(stream);
        const panner = new PannerNode(this.#context, {
          panningModel: 'HRTF',
          refDistance: FRIEND_REACH,
          rolloffFactor: FRIEND_ROLLOFF,
        });
        source.connect(panner).connect(this.#mix);
        this.#friends.set(stream, { source, panner });
      }
      const { positionX, positionY, positionZ } = this.#friends.get(stream)!.panner;
      ({ x: positionX.value, y: positionY.value, z: positionZ.value } = avatar.pose.head);
    }
  }

  /** `time` is the sky time on show at this moment. */
  update(sky: SkyView, time: number, ears: Ears): void {
    const { position, forward, up } = ears;
    // Firefox has only these older setters.
    this.#context.listener.setPosition(position.x, position.y, position.z);
    this.#context.listener.setOrientation(forward.x, forward.y, forward.z, up.x, up.y, up.z);

    const from = Math.max(this.#heardUpTo ?? time, time - LATEST);
    this.#heardUpTo = time;
    for (const bang of bangsBetween(sky, from, time)) this.#playBang(bang, time, position);

    if (Math.abs(time - this.#hissedAt) < HISS_INTERVAL) return;
    this.#hissedAt = time;
    this.#followCanisters(sky, time, position);
  }

  #playBang({ voice, time, position, loudness, pitch }: Bang, now: number, ear: Vec3): void {
    const play = (
      name: VoiceName,
      from: Vec3,
      metres: number,
      peak: number,
      panningModel: PanningModelType,
    ) => {
      const { source, level, panner } = this.#voice(
        name,
        from,
        { panningModel, rolloffFactor: 0 },
        pitch * (0.94 + 0.12 * hashUnit(1000 * time, position.x)),
      );
      level.gain.value = peak;

      // Air takes the treble out of what comes from far.
      const air = new BiquadFilterNode(this.#context, { frequency: 11_000 / (1 + metres / 160), Q: -3 });
      level.disconnect();
      level.connect(air).connect(panner);
      source.start(this.#now() + Math.max(0, time + metres / SPEED_OF_SOUND - now));
    };

    const direct = distance(position, ear);
    play(voice, position, direct, (loudness * 100) / Math.max(NEAREST_BANG, direct), this.#panningModel);

    if (Math.abs(time - this.#echoedAt) < ECHO_GAP) return;
    this.#echoedAt = time;
    for (const hill of HILLS) {
      const metres = distance(position, hill.position) + distance(hill.position, ear);
      play('echo', hill.position, metres, loudness * hill.share, 'equalpower');
    }
  }

  /** A canister is heard from where it was when the sound left it. */
  #followCanisters({ dragons }: SkyView, time: number, ear: Vec3): void {
    const audible = dragons.flatMap((dragon) => {
      if (!dragon.poseAt(pose, time)) return [];
      const metres = distance(pose.payload, ear);
      const madeAt = time - metres / SPEED_OF_SOUND;
      if (madeAt < dragon.burstAt || madeAt > dragon.burnOutAt || !dragon.poseAt(pose, madeAt)) return [];
      return { dragon, metres, position: vec3(pose.payload.x, pose.payload.y, pose.payload.z) };
    });
    const nearest = audible.toSorted((a, b) => a.metres - b.metres).slice(0, HISS.voices);
    const currentTime = this.#now();

    for (const [dragon, { source, level }] of this.#hisses) {
      if (nearest.some((near) => near.dragon === dragon)) continue;
      level.gain.setTargetAtTime(0, currentTime, EASING);
      source.stop(currentTime + 8 * EASING);
      this.#hisses.delete(dragon);
    }

    for (const { dragon, position } of nearest) {
      const { panner } = this.#hisses.get(dragon) ?? this.#startHiss(dragon, position, time);
      panner.positionX.setTargetAtTime(position.x, currentTime, EASING);
      panner.positionY.setTargetAtTime(position.y, currentTime, EASING);
      panner.positionZ.setTargetAtTime(position.z, currentTime, EASING);
    }
  }

  #startHiss(dragon: DragonView, position: Vec3, time: number): Voice {
    const own = hashUnit(dragon.id, 0);
    const voice = this.#voice('hiss', position, { refDistance: HISS.reach }, 0.85 + 0.3 * own);
    voice.level.gain.value = 0;
    voice.level.gain.setTargetAtTime(HISS.loudness, this.#now(), EASING);
    this.#loop(voice.source, 2 * own + time - dragon.firedAt);
    this.#hisses.set(dragon, voice);
    return voice;
  }

  /** Starts a loop where it would be after `elapsed` seconds. */
  #loop(source: AudioBufferSourceNode, elapsed: number): void {
    const { duration } = source.buffer!;
    source.loop = true;
    source.start(this.#now(), duration * fraction((elapsed * source.playbackRate.value) / duration));
  }

  #voice(name: VoiceName, { x, y, z }: Vec3, options: PannerOptions, playbackRate: number): Voice {
    const context = this.#context;
    const source = new AudioBufferSourceNode(context, { buffer: this.#buffers.get(name), playbackRate });
    const level = new GainNode(context);
    const panner = new PannerNode(context, { ...options, positionX: x, positionY: y, positionZ: z });
    source.connect(level).connect(panner).connect(this.#mix);
    source.addEventListener('ended', () => panner.disconnect());
    return { source, level, panner };
  }
}
