import { createStore } from 'zustand/vanilla';
import { SIGNAL, type Signal } from '../../shared/protocol/avatars.ts';
import { declareAudioUse } from '../audio/audio-session.ts';
import type { Avatars, Avatar } from '../network/avatars.ts';
import { type Speaker, VoiceLink, type LinkMessage } from '../network/voice-link.ts';
import { isSilenced, profile } from './profile.ts';

export type Microphone = 'off' | 'on' | 'refused' | 'insecure';

/** Milliseconds between two signals. Seven friends' worth at once would be a flood. */
const SIGNAL_INTERVAL = 50;

/** Milliseconds after which a link that has not come up is begun again, and between looks at the links. */
const CONNECT_TIMEOUT = 15_000;
const LOOK_INTERVAL = 500;

/** The party's voices: a link to each friend, for as long as either of the two has their microphone on. */
export class VoiceChat {
  /** `unreached` has the session ids of friends to whom no link has come up. */
  readonly status = createStore(() => ({ microphone: 'off' as Microphone, unreached: [] as string[] }));
  /** Those who are to be heard. */
  speakers: readonly Speaker[] = [];

  readonly #avatars: Avatars;
  readonly #links = new Map<string, { readonly link: VoiceLink; upAt: number }>();
  readonly #unreached = new Set<string>();
  readonly #outbox: Signal[] = [];
  #track: MediaStreamTrack | null = null;
  #sessionId: string | undefined;
  #isAsking = false;

  /** It lasts as long as the page. */
  constructor(avatars: Avatars) {
    const { connection } = avatars;
    this.#avatars = avatars;
    setInterval(
      () => this.#outbox.length > 0 && connection.send(SIGNAL, this.#outbox.shift()),
      SIGNAL_INTERVAL,
    );
    setInterval(() => this.#updateLinks(), LOOK_INTERVAL);
    connection.onMessage(SIGNAL, (signal: Signal) => this.#receive(signal));
    avatars.onChange(() => this.#updateLinks());
    profile.subscribe(() => this.#updateLinks());
  }

  get isOn(): boolean {
    return this.#track !== null;
  }

  /** The browser is asked for the microphone only here, and it is let go of as soon as it is off. */
  async toggle(): Promise<void> {
    if (this.#isAsking) return;
    if (this.#track) return this.#use(null, 'off');
    if (!navigator.mediaDevices) return this.#use(null, 'insecure');

    this.#isAsking = true;
    declareAudioUse({ microphone: true });
    try {
      const audio = { echoCancellation: true, noiseSuppression: true, channelCount: 1 };
      const [track] = (await navigator.mediaDevices.getUserMedia({ audio })).getAudioTracks();
      track.addEventListener('ended', () => this.#use(null, 'off'));
      this.#use(track, 'on');
    } catch {
      this.#use(null, 'refused');
    } finally {
      this.#isAsking = false;
    }
  }

  #use(track: MediaStreamTrack | null, microphone: Microphone): void {
    this.#track?.stop();
    this.#track = track;
    declareAudioUse({ microphone: this.isOn });
    this.#avatars.appear(profile.getState(), this.isOn);
    this.status.setState({ microphone });
    this.#updateLinks();
  }

  #partners(): Avatar[] {
    const { people, own, isMover } = this.#avatars;
    return isMover
      ? people.filter(({ isFriend, figure }) => isFriend && (figure.hasVoice || own!.hasVoice))
      : [];
  }

  #updateLinks(): void {
    const { sessionId } = this.#avatars.connection;
    const partners = this.#partners();
    const isWanted = (peer: string) =>
      sessionId === this.#sessionId && partners.some(({ figure }) => figure.line === peer);

    for (const [peer, held] of this.#links) {
      if (held.link.state === 'connected') held.upAt = performance.now();
      const hasFailed = performance.now() - held.upAt > CONNECT_TIMEOUT;
      if (hasFailed) this.#unreached.add(peer);
      if (held.link.state === 'connected' || !isWanted(peer)) this.#unreached.delete(peer);
      if (hasFailed || !isWanted(peer)) this.#drop(peer);
    }
    this.#sessionId = sessionId;

    const settings = profile.getState();
    this.speakers = partners.flatMap((avatar) => {
      const { line: peer, guest } = avatar.figure;
      // Of each two, the one whose session id sorts first calls.
      if (!this.#links.has(peer) && sessionId! < peer) this.#open(peer).call();
      const link = this.#links.get(peer)?.link;
      link?.speak(settings.hidden.includes(guest) ? null : this.#track);
      return link?.stream && !isSilenced(settings, guest) ? { avatar, stream: link.stream } : [];
    });
    const unreached = [...this.#unreached];
    if (unreached.join() !== this.status.getState().unreached.join()) this.status.setState({ unreached });
  }

  #receive({ peer, data }: Signal): void {
    let message: LinkMessage;
    try {
      message = Object(JSON.parse(data));
    } catch {
      return;
    }
    if (message.description?.type === 'offer') this.#open(peer);
    this.#links.get(peer)?.link.receive(message);
    this.#updateLinks();
  }

  #open(peer: string): VoiceLink {
    this.#drop(peer);
    const link = new VoiceLink(this.#avatars.welcome?.iceServers ?? [], (message) =>
      this.#outbox.push({ peer, data: JSON.stringify(message) }),
    );
    this.#links.set(peer, { link, upAt: performance.now() });
    return link;
  }

  #drop(peer: string): void {
    this.#links.get(peer)?.link.close();
    this.#links.delete(peer);
  }
}

/** The room's avatars and their voices. Only a page that shows avatars has them. */
export interface Neighbours {
  readonly avatars: Avatars;
  readonly voice: VoiceChat;
}
