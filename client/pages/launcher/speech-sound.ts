import type { SpeechPacket } from '../../../shared/protocol/megaphone.ts';
import { declareAudioUse } from '../../audio/audio-session.ts';
import type { LiveSpeech } from '../../audio/megaphone/live-speech.ts';
import { reviverOf } from '../../audio/revive.ts';

/** Milliseconds between two looks at whether the system has stopped the sound. */
const REVIVAL_INTERVAL = 1000;

/** The launcher's only sound. Make it in a press. The player and its codec are loaded then, and not with the page. */
export class SpeechSound {
  readonly #context: AudioContext;
  readonly #reviving: ReturnType<typeof setInterval>;
  #speech: LiveSpeech | undefined;
  #isDisposed = false;

  constructor(onNotLoaded: () => void) {
    declareAudioUse({ speakers: true });
    const { destination } = (this.#context = new AudioContext());
    const revive = reviverOf(this.#context);
    this.#reviving = setInterval(revive, REVIVAL_INTERVAL);
    revive();
    import('../../audio/megaphone/live-speech.ts').then(
      ({ LiveSpeech }) => this.#isDisposed || (this.#speech = new LiveSpeech(destination)),
      () => this.#isDisposed || onNotLoaded(),
    );
  }

  play(packet: SpeechPacket): void {
    void this.#speech?.play(packet);
  }

  dispose(): void {
    this.#isDisposed = true;
    clearInterval(this.#reviving);
    this.#speech?.dispose();
    void this.#context.close();
    declareAudioUse({ speakers: false });
  }
}
