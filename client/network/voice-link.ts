import type { IceServer } from '../../shared/protocol/avatars.ts';
import type { Avatar } from './avatars.ts';

/** What one end tells the other. */
export interface LinkMessage {
  readonly description?: RTCSessionDescriptionInit;
  readonly candidate?: RTCIceCandidateInit;
}

/** Sound both ways between two friends. It is negotiated once: a microphone is only swapped in and out. */
export class VoiceLink {
  /** The other's voice, once there is a way for it. */
  stream: MediaStream | undefined;

  readonly #peer: RTCPeerConnection;
  readonly #say: (message: LinkMessage) => void;
  /** Chrome passes a remote stream to Web Audio only while an element plays it too. */
  readonly #sink = Object.assign(new Audio(), { muted: true, autoplay: true });
  #microphone: MediaStreamTrack | null = null;
  #steps: Promise<unknown> = Promise.resolve();
  #isBroken = false;

  constructor(iceServers: readonly IceServer[], say: (message: LinkMessage) => void) {
    this.#say = say;
    this.#peer = new RTCPeerConnection({ iceServers: [...iceServers] });
    this.#peer.addEventListener(
      'icecandidate',
      ({ candidate }) => candidate && say({ candidate: candidate.toJSON() }),
    );
    this.#peer.addEventListener(
      'track',
      ({ track }) => (this.#sink.srcObject = this.stream = new MediaStream([track])),
    );
  }

  get state(): RTCPeerConnectionState {
    return this.#isBroken ? 'failed' : this.#peer.connectionState;
  }

  call(): void {
    this.#peer.addTransceiver('audio');
    this.#inTurn(() => this.#describe());
  }

  receive({ description, candidate }: LinkMessage): void {
    this.#inTurn(async () => {
      if (candidate) await this.#peer.addIceCandidate(candidate).catch(() => {});
      if (description) await this.#peer.setRemoteDescription(description);
      if (description?.type === 'offer') await this.#describe();
    });
  }

  speak(microphone: MediaStreamTrack | null): void {
    if (microphone === this.#microphone) return;
    this.#microphone = microphone;
    this.#inTurn(async () => this.#peer.getSenders()[0]?.replaceTrack(microphone));
  }

  close(): void {
    this.#peer.close();
    this.#sink.srcObject = null;
  }

  async #describe(): Promise<void> {
    const [transceiver] = this.#peer.getTransceivers();
    transceiver.direction = 'sendrecv';
    await transceiver.sender.replaceTrack(this.#microphone);
    await this.#peer.setLocalDescription();
    this.#say({ description: this.#peer.localDescription!.toJSON() });
  }

  #inTurn(step: () => Promise<unknown>): void {
    this.#steps = this.#steps.then(step).catch(() => (this.#isBroken = true));
  }
}

export interface Speaker {
  readonly avatar: Avatar;
  readonly stream: MediaStream;
}
