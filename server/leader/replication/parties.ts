/** Milliseconds for which a party's room is remembered after its last member has left. */
const PARTY_MEMORY = 10 * 60_000;

/** Which room each party is in. */
export class Parties {
  readonly #present: () => ReadonlySet<string>;
  readonly #rooms = new Map<string, { readonly room: string; readonly process: string; seenAt: number }>();
  #sweptAt = performance.now();

  /** `present` gives the parties that have a member connected. */
  constructor(present: () => ReadonlySet<string>) {
    this.#present = present;
  }

  roomOf(party: string): string | undefined {
    return this.#rooms.get(party)?.room;
  }

  /** Gives a party's room. The one offered becomes it if the party has none, or only one that has `failed`. */
  assignRoom(party: string, process: string, offered: string, failed?: string): string {
    this.#sweep();
    const known = this.#rooms.get(party);
    const assigned = known && known.room !== failed ? known : { room: offered, process, seenAt: 0 };
    assigned.seenAt = performance.now();
    this.#rooms.set(party, assigned);
    return assigned.room;
  }

  /** Forgets the rooms of one process, or of all. */
  forget(process?: string): void {
    for (const [party, assigned] of this.#rooms)
      if (process === undefined || assigned.process === process) this.#rooms.delete(party);
  }

  #sweep(): void {
    const now = performance.now();
    if (now - this.#sweptAt < PARTY_MEMORY / 10) return;
    this.#sweptAt = now;
    const present = this.#present();
    for (const [party, assigned] of this.#rooms) {
      if (present.has(party)) assigned.seenAt = now;
      else if (now - assigned.seenAt > PARTY_MEMORY) this.#rooms.delete(party);
    }
  }
}
