import type { EventRoom } from './open-room.ts';

/** Pings go out once a second. When this many in a row bring no answer, the connection is dead though it never closed. */
const SILENT_PINGS = 3;

interface HeartbeatListener {
  onRoundTrip(seconds: number): void;
  onSilence(): void;
}

/** Pings a room, to time the round trip and to notice a connection that has died. */
export class Heartbeat {
  readonly #listener: HeartbeatListener;
  #unanswered = 0;
  #isPingOut = false;
  #timer: ReturnType<typeof setInterval> | undefined;

  constructor(listener: HeartbeatListener) {
    this.#listener = listener;
  }

  get isAnswered(): boolean {
    return this.#unanswered < 2;
  }

  start(room: EventRoom): void {
    this.#timer = setInterval(() => this.#ping(room), 1000);
    this.#ping(room);
  }

  /** Anything from the server counts as an answer. */
  noteTraffic(): void {
    this.#unanswered = 0;
  }

  stop(): void {
    clearInterval(this.#timer);
  }

  #ping(room: EventRoom): void {
    if (this.#unanswered++ >= SILENT_PINGS) return this.#listener.onSilence();
    // The SDK times only its latest ping, so on a slow network the answer may be to an earlier one.
    const isAmbiguous = this.#isPingOut;
    this.#isPingOut = true;
    room.ping((milliseconds) => {
      this.#unanswered = 0;
      this.#isPingOut = false;
      if (!isAmbiguous) this.#listener.onRoundTrip(milliseconds / 1000);
    });
  }
}
