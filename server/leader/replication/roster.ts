import type { ConnectionInfo } from './replica-protocol.ts';

/** The connections in all rooms of an event. A guest with two pages open is one guest. */
export class Roster {
  /** By session id. */
  readonly #connections = new Map<string, ConnectionInfo & { readonly process: string }>();
  /** For each guest, the process that holds each of their connections. */
  readonly #guests = new Map<string, Map<string, string>>();
  /** For each party, those of its guests who are connected. */
  readonly #parties = new Map<string, Set<string>>();
  #changedParties = new Set<string>();

  get guestCount(): number {
    return this.#guests.size;
  }

  add(process: string, connection: ConnectionInfo): void {
    const { id, guest, party } = connection;
    this.#guests.set(guest, (this.#guests.get(guest) ?? new Map()).set(id, process));
    this.#connections.set(id, { ...connection, process });
    if (party === undefined) return;
    this.#parties.set(party, (this.#parties.get(party) ?? new Set()).add(guest));
    this.#changedParties.add(party);
  }

  /** Gives the guest, if this was their last connection. */
  remove(id: string): string | undefined {
    const { guest, party } = this.#connections.get(id) ?? {};
    if (guest === undefined) return undefined;
    const own = this.#guests.get(guest)!;
    this.#connections.delete(id);
    own.delete(id);
    if (party !== undefined && !this.partiesOf(guest).has(party)) this.#leaveParty(guest, party);
    if (own.size > 0) return undefined;
    this.#guests.delete(guest);
    return guest;
  }

  /** The session ids in one process, or in all. */
  idsIn(process?: string): string[] {
    return [...this.#connections.values()]
      .filter((held) => process === undefined || held.process === process)
      .map(({ id }) => id);
  }

  processesOf(guest: string): Set<string> {
    return new Set(this.#guests.get(guest)?.values());
  }

  partiesPresent(): Set<string> {
    return new Set(this.#parties.keys());
  }

  /** Each of a guest's devices may be in a different one. */
  partiesOf(guest: string): Set<string> {
    const ids = [...(this.#guests.get(guest)?.keys() ?? [])];
    return new Set(ids.flatMap((id) => this.#connections.get(id)!.party ?? []));
  }

  guestsOf(party: string): string[] {
    return [...(this.#parties.get(party) ?? [])];
  }

  sizeOf(party: string): number {
    return this.#parties.get(party)?.size ?? 0;
  }

  /** The parties that a guest has come to or left since the last call. */
  takeChangedParties(): Set<string> {
    const changed = this.#changedParties;
    this.#changedParties = new Set();
    return changed;
  }

  #leaveParty(guest: string, party: string): void {
    const guests = this.#parties.get(party)!;
    guests.delete(guest);
    if (guests.size === 0) this.#parties.delete(party);
    this.#changedParties.add(party);
  }
}
