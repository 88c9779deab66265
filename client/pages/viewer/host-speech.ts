import { MUSIC_EASING, MUSIC_UNDER_SPEECH } from '../../audio/megaphone/levels.ts';
import { LiveSpeech } from '../../audio/megaphone/live-speech.ts';
import { ReplayedSpeech, speechAt } from '../../audio/megaphone/replayed-speech.ts';
import { isMonitor } from '../../base/browser/monitor.ts';
import type { ViewerStore } from '../../guest/viewer-store.ts';
import type { Feed } from '../../network/feed/feed.ts';
import { listenToSpeech } from '../../network/speech-listener.ts';
import { EventReplay } from './recordings.ts';

/** A host's voice in the viewer, live or in a replay. It keeps `isHostSpeaking`, and lowers the music meanwhile. */
export class HostSpeech {
  readonly #store: ViewerStore;
  readonly #feed: Feed;
  readonly #stops: (() => void)[] = [];
  #levels: { readonly voice: GainNode; readonly music: GainNode } | undefined;
  #live: LiveSpeech | undefined;
  #replayed: ReplayedSpeech | undefined;

  constructor(store: ViewerStore, feed: Feed) {
    this.#store = store;
    this.#feed = feed;
    this.#stops.push(
      store.subscribe(({ isHostSpeaking, megaphoneVolume }, before) => {
        if (isHostSpeaking !== before.isHostSpeaking || megaphoneVolume !== before.megaphoneVolume)
          this.#adjust();
      }),
    );
    if (feed.connection)
      this.#stops.push(
        listenToSpeech(feed.connection, {
          onPacket: (packet) => void this.#live?.play(packet),
          onSpeaking: (isHostSpeaking) => store.setState({ isHostSpeaking }),
        }),
      );
  }

  /** Call once there is sound. Gives the node that the music must pass through. */
  connect(context: AudioContext): AudioNode {
    const feed = this.#feed;
    const { voice, music } = (this.#levels = { voice: new GainNode(context), music: new GainNode(context) });
    voice.connect(context.destination);
    // In the console a host would hear their own words, half a second late.
    if (feed.connection && !isMonitor()) this.#live = new LiveSpeech(voice);
    if (feed instanceof EventReplay) this.#replayed = new ReplayedSpeech(voice, feed.speeches);
    this.#adjust();
    return music;
  }

  /** `time` is the sky time on show. */
  update(time: number): void {
    const feed = this.#feed;
    if (!(feed instanceof EventReplay) || feed.speeches.length === 0) return;
    const { isHostSpeaking: wasSpeaking, hasSound } = this.#store.getState();
    const isHostSpeaking = feed.isRunning && speechAt(feed.speeches, time) !== undefined;
    if (isHostSpeaking !== wasSpeaking) this.#store.setState({ isHostSpeaking });
    this.#replayed?.follow(time, feed.isRunning && hasSound);
  }

  dispose(): void {
    for (const stop of this.#stops) stop();
    this.#live?.dispose();
  }

  #adjust(): void {
    if (!this.#levels) return;
    const { voice, music } = this.#levels;
    const { currentTime } = voice.context;
    const { isHostSpeaking, megaphoneVolume } = this.#store.getState();
    voice.gain.setTargetAtTime(megaphoneVolume ** 2, currentTime, 0.03);
    if (isHostSpeaking && megaphoneVolume > 0)
      music.gain.setTargetAtTime(MUSIC_UNDER_SPEECH, currentTime, MUSIC_EASING.down);
    else music.gain.setTargetAtTime(1, currentTime, MUSIC_EASING.up);
  }
}
