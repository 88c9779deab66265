import { profile } from '../guest/profile.ts';
import type { Avatars } from '../network/avatars.ts';

/** Watches for the moment at which a guest who has changed party has their new seat. */
export class PartyMove {
  readonly #avatars: Avatars;
  #party = profile.getState().party;
  /** The connection that the guest had in that party. */
  #sessionId: string | undefined;

  constructor(avatars: Avatars) {
    this.#avatars = avatars;
  }

  /** Forgets a change that came before the headset went on. */
  reset(): void {
    this.#party = profile.getState().party;
  }

  /** True once for each change. Any other reconnection leaves the guest where they stand. */
  hasArrived(): boolean {
    const { party } = profile.getState();
    // Until this connection moves it, the avatar may still be on the old mat.
    const { connection, isMover } = this.#avatars;
    const isChanging = party !== this.#party;
    if (isChanging && (!isMover || connection.sessionId === this.#sessionId)) return false;
    this.#party = party;
    this.#sessionId = connection.sessionId;
    return isChanging;
  }
}
