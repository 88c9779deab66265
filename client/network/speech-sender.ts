import {
  FRAMES_PER_PACKET,
  MEGAPHONE_LIMITS,
  type SpeakAnswer,
  encodePacket,
} from '../../shared/protocol/megaphone.ts';

/** `unreachable`: this packet is lost, and the next is tried. `busy` and `refused` end the speech. */
export type SendingStatus = SpeakAnswer | { readonly status: 'unreachable' | 'refused' };

export interface SenderOptions {
  /** The server's origin; by default the page's. */
  readonly endpoint?: string;
  /** Whether to record, asked for each packet. */
  keeps(): boolean;
  /** The owner takes the floor from whoever has it. */
  readonly interrupts?: boolean;
  /** Called for each packet. */
  onStatus(status: SendingStatus): void;
}

/** Milliseconds. It is under the time for which the floor is held. */
const PACKET_TIMEOUT = 2500;

/** Refusals in a row that end a speech. A host who replaces their own secret learns the new one a moment late. */
const MOST_REFUSALS = 4;

/**
 * Posts one speech, a packet at a time so that they arrive in order. On a slow network packets grow, and frames that
 * have waited for a second are dropped.
 */
export class SpeechSender {
  readonly #host: { readonly code: string; readonly secret: string };
  readonly #options: SenderOptions;
  readonly #speech = crypto.getRandomValues(new Uint32Array(1))[0];
  #waiting: Uint8Array[] = [];
  #pushed = 0;
  #sending: Promise<void> | undefined;
  #refusals = 0;
  #hasHadFloor = false;
  #isEnded = false;
  #isRefused = false;

  /** The secret is read for each packet, so a speech goes on when its host replaces their own. */
  constructor(host: { readonly code: string; readonly secret: string }, options: SenderOptions) {
    this.#host = host;
    this.#options = options;
  }

  push(frame: Uint8Array): void {
    if (this.#isEnded) return;
    this.#pushed++;
    if (this.#waiting.push(frame) > MEGAPHONE_LIMITS.packetFrames) this.#waiting.shift();
    if (this.#waiting.length >= FRAMES_PER_PACKET)
      this.#sending ??= this.#send(false).finally(() => (this.#sending = undefined));
  }

  /** Sends what is left, and gives up the floor. */
  async end(): Promise<void> {
    if (this.#isEnded) return;
    this.#isEnded = true;
    await this.#sending;
    if (!this.#isRefused && this.#pushed > 0) await this.#send(true);
  }

  async #send(isLast: boolean): Promise<void> {
    const frames = this.#waiting.splice(0);
    const frame = this.#pushed - frames.length;
    const answer = await this.#post(encodePacket({ speech: this.#speech, frame, isLast, frames }));
    if (answer.status === 'live') this.#hasHadFloor = true;
    if (answer.status === 'busy' || answer.status === 'refused') this.#isEnded = this.#isRefused = true;
    this.#options.onStatus(answer);
  }

  async #post(body: Uint8Array<ArrayBuffer>): Promise<SendingStatus> {
    const { endpoint = '', keeps, interrupts } = this.#options;
    const { code, secret } = this.#host;
    const query = new URLSearchParams({
      ...(keeps() && { keep: '1' }),
      ...(interrupts && !this.#hasHadFloor && { interrupt: '1' }),
    });
    try {
      const response = await fetch(`${endpoint}/api/events/${encodeURIComponent(code)}/megaphone?${query}`, {
        method: 'POST',
        body,
        headers: { Authorization: `Bearer ${encodeURIComponent(secret)}` },
        signal: AbortSignal.timeout(PACKET_TIMEOUT),
      });
      const answer = await response.json();
      this.#refusals = [401, 403].includes(response.status) ? this.#refusals + 1 : 0;
      if (response.ok) return answer;
      return { status: this.#refusals >= MOST_REFUSALS ? 'refused' : 'unreachable' };
    } catch {
      return { status: 'unreachable' };
    }
  }
}
