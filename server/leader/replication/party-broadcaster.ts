import { SALVO_SIZE, type Salvo } from '../../../shared/protocol/party.ts';
import { type Salvos, isOpen } from '../guests/salvos.ts';
import type { HostedEvent } from '../state/hosted-event.ts';
import type { PartyStatus } from './replica-protocol.ts';
import type { Replicas } from './replicas.ts';
import type { Roster } from './roster.ts';

/** What a connection takes its party to be until it is told otherwise. */
const ALONE = JSON.stringify({ friends: 0, salvos: [] } satisfies PartyStatus);

/** Tells each party's guests how many of it are here, and of its salvos. */
export class PartyBroadcaster {
  readonly #event: HostedEvent;
  readonly #salvos: Salvos;
  readonly #roster: Roster;
  readonly #replicas: Replicas;
  /** The last status sent to each party, as JSON, unless it was `ALONE`. */
  readonly #sent = new Map<string, string>();
  /** By party, as of the last `sendChanges`. */
  #waiting = new Map<string, Salvo[]>();

  constructor(event: HostedEvent, salvos: Salvos, roster: Roster, replicas: Replicas) {
    this.#event = event;
    this.#salvos = salvos;
    this.#roster = roster;
    this.#replicas = replicas;
  }

  /** Call at each step. It looks only at parties that have or had a salvo, or whose guests have changed. */
  sendChanges(): void {
    const before = this.#waiting;
    this.#waiting = this.#salvos.byParty();
    for (const party of new Set([
      ...before.keys(),
      ...this.#waiting.keys(),
      ...this.#roster.takeChangedParties(),
    ])) {
      const status = this.#statusOf(party);
      const json = JSON.stringify(status);
      if (json === (this.#sent.get(party) ?? ALONE)) continue;
      if (json === ALONE) this.#sent.delete(party);
      else this.#sent.set(party, json);
      this.#send(party, status, this.#roster.guestsOf(party));
    }
  }

  /** For a connection that is new, or whose replica may have missed an update. */
  resend(guest: string): void {
    this.sendChanges();
    for (const party of this.#roster.partiesOf(guest)) this.#send(party, this.#statusOf(party), [guest]);
  }

  #statusOf(party: string): PartyStatus {
    const salvos = this.#waiting.get(party) ?? [];
    return {
      friends: Math.max(0, Math.min(SALVO_SIZE, this.#roster.sizeOf(party)) - 1),
      salvos,
      open: salvos.find((salvo) => isOpen(salvo, this.#event.sky.time))?.id,
    };
  }

  #send(party: string, status: PartyStatus, guests: readonly string[]): void {
    const processes = new Set(guests.flatMap((guest) => [...this.#roster.processesOf(guest)]));
    this.#replicas.send({ kind: 'party', party, guests, status }, processes);
  }
}
