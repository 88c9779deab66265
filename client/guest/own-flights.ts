import { LAUNCH_UPDATE, type LaunchUpdate } from '../../shared/protocol/messages.ts';
import type { FlightView } from '../../shared/sky/view.ts';
import type { EventConnection } from '../network/connection.ts';

/** More than a guest can have in the air. */
const MOST_KEPT = 32;

/** Seconds by which a flight may leave after the time that its guest was told. */
const LEEWAY = 0.5;

/** The flights that this guest has fired, from this page or from another of theirs, since this page opened. */
export class OwnFlights {
  /** The time of each id's firing. A new sky gives out the same ids again. */
  readonly #firedAt = new Map<number, number>();
  readonly #stops: readonly (() => void)[];

  constructor(connection: Pick<EventConnection, 'onMessage' | 'onTurn'>) {
    this.#stops = [
      connection.onMessage<LaunchUpdate>(LAUNCH_UPDATE, (update) => this.#note(update)),
      connection.onTurn(({ update }) => this.#note(update)),
    ];
  }

  /** Of a flock, only the first. */
  has({ id, firedAt }: FlightView): boolean {
    return Math.abs(firedAt - (this.#firedAt.get(id) ?? Infinity)) < LEEWAY;
  }

  dispose(): void {
    for (const stop of this.#stops) stop();
  }

  #note(update: LaunchUpdate): void {
    if (update.status !== 'launched') return;
    this.#firedAt.set(update.dragonId, update.time);
    if (this.#firedAt.size > MOST_KEPT) this.#firedAt.delete(this.#firedAt.keys().next().value!);
  }
}
