import { MEGAPHONE, UNREPORTED_PACKETS } from '../../shared/protocol/megaphone.ts';
import type { Connection } from './replica/connection.ts';

/** Packets, since the connection subscribed. */
interface Listener {
  sent: number;
  received: number;
}

/**
 * Sends a host's speech to those in one room who have asked for it. The system buffers minutes of it for a slow socket,
 * so listeners report what they have received, and one who falls behind is skipped until they catch up.
 */
export class SpeechRelay {
  readonly #listeners = new Map<Connection, Listener>();
  readonly #waiting: Uint8Array[] = [];

  /** The first report subscribes. */
  report(connection: Connection, received: number): void {
    const listener = this.#listeners.get(connection);
    if (listener) listener.received = Math.min(received, listener.sent);
    else this.#listeners.set(connection, { sent: 0, received: 0 });
  }

  leave(connection: Connection): void {
    this.#listeners.delete(connection);
  }

  readonly add = (packet: Uint8Array): void => void this.#waiting.push(packet);

  /** Call with each patch, so that speech costs no write of its own. */
  send(): void {
    for (const packet of this.#waiting.splice(0)) {
      for (const [connection, listener] of this.#listeners) {
        if (listener.sent - listener.received >= UNREPORTED_PACKETS) continue;
        listener.sent++;
        connection.sendBytes(MEGAPHONE, packet);
      }
    }
  }
}
