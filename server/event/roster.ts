/** One of a guest's connections. Plain JSON. */
export interface Line {
  readonly id: string;
  readonly guest: string;
  readonly name: string;
  readonly party?: string;
  readonly room: string;
}

export interface Guest {
  readonly id: string;
  /** The last that they gave. */
  name: string;
  /** The process that holds each of their lines. */
  readonly lines: Map<string, string>;
}

/** Milliseconds for which a party's room is remembered once nobody of it is there. */
const PARTY_MEMORY = 10 * 60_000;

/** Who is here, in all rooms. A guest with two pages open is one guest. */
export class Roster {
  readonly guests = new Map<string, Guest>();

  readonly #lines = new Map<string, Line & { readonly process: string }>();
  readonly #parties = new Map<string, { readonly room: string; readonly process: string; seenAt: number }>();
  #tidiedAt = performance.now();

  enter(process: string, line: Line): void {
    const guest = this.guests.get(line.guest) ?? { id: line.guest, name: '', lines: new Map() };
    this.guests.set(guest.id, guest);
    guest.name = line.name || guest.name;
    guest.lines.set(line.id, process);
    this.#lines.set(line.id, { ...line, process });
    if (line.party) this.gather(line.party, process, line.room);
  }

  leave(id: string): void {
    const guest = this.guests.get(this.#lines.get(id)?.guest ?? '');
    this.#lines.delete(id);
    guest?.lines.delete(id);
    if (guest?.lines.size === 0) this.guests.delete(guest.id);
  }

  forget(process: string): void {
    for (const line of this.#lines.values()) if (line.process === process) this.leave(line.id);
    for (const [party, home] of this.#parties) if (home.process === process) this.#parties.delete(party);
  }

  processesOf(guest: string): Set<string> {
    return new Set(this.guests.get(guest)?.lines.values());
  }

  roomOf(party: string): string | undefined {
    return this.#parties.get(party)?.room;
  }

  /** Gives a party's room. The one offered becomes it if the party has none, or only one that has `failed`. */
  gather(party: string, process: string, offered: string, failed?: string): string {
    this.#tidy();
    const known = this.#parties.get(party);
    const home = known && known.room !== failed ? known : { room: offered, process, seenAt: 0 };
    home.seenAt = performance.now();
    this.#parties.set(party, home);
    return home.room;
  }

  #tidy(): void {
    const now = performance.now();
    if (now - this.#tidiedAt < PARTY_MEMORY / 10) return;
    this.#tidiedAt = now;
    const present = new Set([...this.#lines.values()].map(({ party }) => party));
    for (const [party, home] of this.#parties) {
      if (present.has(party)) home.seenAt = now;
      else if (now - home.seenAt > PARTY_MEMORY) this.#parties.delete(party);
    }
  }
}
