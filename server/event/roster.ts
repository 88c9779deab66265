/** One of a guest's connections. Plain JSON. */
export interface Line {
  readonly id: string;
  readonly guest: string;
  readonly name: string;
  readonly party?: string;
  readonly room: string;
  readonly address: string;
}

export interface RosterListener {
  onEntered(line: Line): void;
  /** The guest's last line has left. */
  onGone(guest: string): void;
}

/** Milliseconds for which a party's room is remembered once nobody of it is there. */
const PARTY_MEMORY = 10 * 60_000;

/** The connections in all rooms, and where each party is. A guest with two pages open is one guest. */
export class Roster {
  readonly #listener: RosterListener;
  readonly #lines = new Map<string, Line & { readonly process: string }>();
  /** For each guest, the process that holds each of their lines. */
  readonly #guests = new Map<string, Map<string, string>>();
  readonly #parties = new Map<string, { readonly room: string; readonly process: string; seenAt: number }>();
  #tidiedAt = performance.now();

  constructor(listener: RosterListener) {
    this.#listener = listener;
  }

  get guestCount(): number {
    return this.#guests.size;
  }

  enter(process: string, line: Line): void {
    this.#guests.set(line.guest, (this.#guests.get(line.guest) ?? new Map()).set(line.id, process));
    this.#lines.set(line.id, { ...line, process });
    if (line.party) this.gather(line.party, process, line.room);
    this.#listener.onEntered(line);
  }

  leave(id: string): void {
    const guest = this.#lines.get(id)?.guest;
    if (guest === undefined) return;
    const lines = this.#guests.get(guest)!;
    this.#lines.delete(id);
    lines.delete(id);
    if (lines.size > 0) return;
    this.#guests.delete(guest);
    this.#listener.onGone(guest);
  }

  /** With no `process`, all of them. */
  forget(process?: string): void {
    const isOf = (held: { readonly process: string }) => process === undefined || held.process === process;
    for (const line of this.#lines.values()) if (isOf(line)) this.leave(line.id);
    for (const [party, home] of this.#parties) if (isOf(home)) this.#parties.delete(party);
  }

  processesOf(guest: string): Set<string> {
    return new Set(this.#guests.get(guest)?.values());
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
