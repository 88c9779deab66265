import { wrap } from 'comlink';
import type { VoiceChat } from '../company/voice-chat.ts';
import type { Feed } from '../feed/feed.ts';
import { Music, musicTimeAt } from '../sound/music.ts';
import { type Ears, Soundscape } from '../sound/soundscape.ts';
import type { Voices } from '../sound/voices.ts';
import type { ViewerStore } from './viewer-store.ts';

/** What browsers take as leave to make a sound. */
const GESTURES = ['pointerup', 'click', 'keydown'];

async function synthesiseAside(): Promise<Voices> {
  const worker = new Worker(new URL('../sound/worker.ts', import.meta.url), { type: 'module' });
  return wrap<() => Voices>(worker)().finally(() => worker.terminate());
}

/** Plays the festival from the visitor's first touch on, at their volume. It rests while muted, or hidden with no friend to hear. */
export class Speakers {
  readonly #store: ViewerStore;
  readonly #feed: Feed;
  readonly #friends: VoiceChat | undefined;
  readonly #player = Object.assign(new Audio(), { preload: 'auto' });
  readonly #music = new Music(this.#player);
  #wasRunning = true;
  readonly #listening = new AbortController();
  readonly #unsubscribe: () => void;
  readonly #voices = synthesiseAside();
  #context: AudioContext | undefined;
  #soundscape: Soundscape | undefined;

  constructor(store: ViewerStore, feed: Feed, friends?: VoiceChat) {
    this.#friends = friends;
    this.#feed = feed;
    this.#store = store;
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
  update(time: number, ears: Ears): void {
    const feed = this.#feed;
    if (feed.isRunning !== this.#wasRunning) this.#adjust();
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
    this.#player.pause();
    void this.#context?.close();
  }

  #start(): void {
    if (!this.#context) {
      const context = (this.#context = new AudioContext());
      const report = () => this.#store.setState({ hasSound: context.state === 'running' });
      context.addEventListener('statechange', report);
      setTimeout(report);
      // Safari lets an element play later only if it was first loaded in a touch.
      this.#player.load();

      void this.#voices.then((voices) => {
        this.#soundscape = new Soundscape(context, voices);
        this.#soundscape.output.gain.value = 0;
        this.#soundscape.startAmbience();
        context.createMediaElementSource(this.#player).connect(this.#soundscape.output);
        this.#adjust();
      });
    }
    this.#adjust();
  }

  #adjust(): void {
    const context = this.#context;
    this.#wasRunning = this.#feed.isRunning;
    if (!context) return;
    const { volume, muted, inVR } = this.#store.getState();
    if (muted || (document.hidden && !inVR && !this.#friends?.speakers.length)) {
      this.#player.pause();
      return void context.suspend();
    }

    // Squared, the slider's steps sound about even.
    this.#soundscape?.output.gain.setTargetAtTime(
      this.#wasRunning ? volume * volume : 0,
      context.currentTime,
      0.03,
    );
    void context.resume();
  }
}
