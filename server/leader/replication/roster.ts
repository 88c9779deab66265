import type { ConnectionInfo } from './replica-protocol.ts';

/** The connections in all rooms of an event. A guest with two pages open is one guest. */
export class Roster {
  /** By session id. */
  readonly #connections = new Map<string, ConnectionInfo & { readonly process: string }>();
  /** For each guest, the process that holds each of their connections. */
  readonly #guests = new Map<string, Map<string, string>>();

  get guestCount(): number {
    return this.#guests.size;
  }

  add(process: string, connection: ConnectionInfo): void {
    const { id, guest } = connection;
    this.#guests.set(guest, (this.#guests.get(guest) ?? new Map()).set(id, process));
    this.#connections.set(id, { ...connection, process });
  }

  /** Gives the guest, if this was their last connection. */
  remove(id: string): string | undefined {
    const guest = this.#connections.get(id)?.guest;
    if (guest === undefined) return undefined;
    const own = this.#guests.get(guest)!;
    this.#connections.delete(id);
    own.delete(id);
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

  partiesPresent(): Set<string | undefined> {
    return new Set([...this.#connections.values()].map(({ party }) => party));
  }
}
