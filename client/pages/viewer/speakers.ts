import { type Camera, Vector3 } from 'three';
import { declareAudioUse } from '../../audio/audio-session.ts';
import { Music, musicTimeAt } from '../../audio/music.ts';
import { reviverOf } from '../../audio/revive.ts';
import { Soundscape } from '../../audio/soundscape.ts';
import type { Voices } from '../../audio/voices.ts';
import { WorkerLink } from '../../base/browser/worker-link.ts';
import type { ViewerStore } from '../../guest/viewer-store.ts';
import type { VoiceChat } from '../../guest/voice-chat.ts';
import type { Feed } from '../../network/feed/feed.ts';
import { HostSpeech } from './host-speech.ts';

/** Browsers allow sound only after one of these. */
const GESTURES = ['pointerup', 'click', 'keydown'];

/** Milliseconds between two looks at whether the system has stopped the sound. */
const REVIVAL_INTERVAL = 1000;

/** Undefined if the worker has failed. */
function synthesiseInWorker(): Promise<Voices | undefined> {
  const worker = new WorkerLink<() => Voices>(
    new Worker(new URL('../../audio/worker.ts', import.meta.url), { type: 'module' }),
  );
  return worker
    .call((synthesise) => synthesise())
    .catch(() => undefined)
    .finally(() => worker.dispose());
}

/** Plays the festival from the guest's first touch on, at their volume. It rests while muted, or hidden with no friend to hear. */
export class Speakers {
  readonly #store: ViewerStore;
  readonly #feed: Feed;
  readonly #friends: VoiceChat | undefined;
  readonly #hostSpeech: HostSpeech;
  readonly #player = Object.assign(new Audio(), { preload: 'auto' });
  readonly #music = new Music(this.#player);
  readonly #ears = { position: new Vector3(), forward: new Vector3(), up: new Vector3() };
  #wasRunning = true;
  readonly #listening = new AbortController();
  readonly #unsubscribe: () => void;
  readonly #voices = synthesiseInWorker();
  #isConnecting = false;
  #reviving: ReturnType<typeof setInterval> | undefined;
  #context: AudioContext | undefined;
  #soundscape: Soundscape | undefined;

  constructor(store: ViewerStore, feed: Feed, friends?: VoiceChat) {
    this.#friends = friends;
    this.#feed = feed;
    this.#store = store;
    this.#hostSpeech = new HostSpeech(store, feed);
    const { signal } = this.#listening;
    for (const gesture of GESTURES) addEventListener(gesture, () => this.#start(), { signal, capture: true });
    document.addEventListener('visibilitychange', () => this.#adjust(), { signal });
    this.#unsubscribe = store.subscribe((state, before) => {
      if (state.volume !== before.volume || state.muted !== before.muted || state.inVR !== before.inVR)
        this.#adjust();
    });

    // A touch while the page was loading counts, and so does the one that opened it from the launcher.
    if (navigator.userActivation?.hasBeenActive || window.parent !== window) this.#start();
  }

  /** `time` is the sky time on show, so the music keeps to the bursts however late they are drawn. */
  update(time: number, camera: Camera): void {
    const ears = this.#ears;
    camera.getWorldDirection(ears.forward);
    ears.position.setFromMatrixPosition(camera.matrixWorld);
    ears.up.setFromMatrixColumn(camera.matrixWorld, 1);

    const feed = this.#feed;
    if (feed.isRunning !== this.#wasRunning) this.#adjust();
    this.#hostSpeech.update(time);
    if (this.#context?.state !== 'running' || !this.#soundscape) return;
    this.#soundscape.update(feed.sky, time, ears);
    this.#soundscape.swell('applause', feed.connection?.state.clapping ?? 0);
    this.#soundscape.swell('cheering', feed.connection?.state.cheering ?? 0);
    this.#soundscape.hearFriends(this.#friends?.speakers ?? []);
    this.#music.follow(feed.music, feed.isRunning ? musicTimeAt(feed.stagingAt(time), time) : undefined);
  }

  dispose(): void {
    this.#listening.abort();
    this.#unsubscribe();
    this.#hostSpeech.dispose();
    clearInterval(this.#reviving);
    declareAudioUse({ speakers: false });
    this.#player.pause();
    void this.#context?.close();
  }

  get #isWanted(): boolean {
    const { muted, inVR } = this.#store.getState();
    return !muted && (!document.hidden || inVR || Boolean(this.#friends?.speakers.length));
  }

  #start(): void {
    if (!this.#context) {
      declareAudioUse({ speakers: this.#isWanted });
      const context = (this.#context = new AudioContext());
      context.addEventListener('statechange', () => this.#report());
      const revive = reviverOf(context);
      this.#reviving = setInterval(() => this.#isWanted && revive(), REVIVAL_INTERVAL);
      // Safari lets an element play later only if it was first loaded in a touch.
      this.#player.load();
    }
    if (!this.#soundscape && !this.#isConnecting) void this.#connect(this.#context);
    this.#adjust();
  }

  async #connect(context: AudioContext): Promise<void> {
    this.#isConnecting = true;
    // If the worker could not be loaded, each touch tries again.
    const voices = (await this.#voices) ?? (await synthesiseInWorker());
    this.#isConnecting = false;
    if (!voices) return;

    this.#soundscape = new Soundscape(context, voices);
    this.#soundscape.output.gain.value = 0;
    this.#soundscape.startAmbience();
    context
      .createMediaElementSource(this.#player)
      .connect(this.#hostSpeech.connect(context))
      .connect(this.#soundscape.output);
    this.#adjust();
    this.#report();
  }

  #report(): void {
    const hasSound = this.#context?.state === 'running' && this.#soundscape !== undefined;
    // The music would run on unheard, and be heard at the wrong place for a moment when the sound returns.
    if (!hasSound) this.#player.pause();
    this.#store.setState({ hasSound });
  }

  #adjust(): void {
    const context = this.#context;
    this.#wasRunning = this.#feed.isRunning;
    if (!context) return;
    const { volume } = this.#store.getState();
    declareAudioUse({ speakers: this.#isWanted });
    if (!this.#isWanted) {
      this.#player.pause();
      return void context.suspend().catch(() => {});
    }

    // Squared, the slider's steps sound about even.
    this.#soundscape?.output.gain.setTargetAtTime(
      this.#wasRunning ? volume * volume : 0,
      context.currentTime,
      0.03,
    );
    // During a call Safari refuses.
    context.resume().catch(() => {});
  }
}
