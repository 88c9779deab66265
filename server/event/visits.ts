import type { Absence } from '../sky/launch-queue.ts';

/** Seconds after leaving for which a guest counts as here when the host changes who may come. */
const STILL_HERE_SECONDS = 5 * 60;

/** Seconds after leaving for which a guest is remembered, and how many are at most. */
export const VISIT_SECONDS = 15 * 60;
const MOST_GONE = 50_000;

/** Seconds. Nobody chooses a shell and fires it in less. */
const BRIEF_STAY = 5;

/** A guest's stay at an event, as it is stored. Times are sky times. */
export interface Visit {
  readonly guest: string;
  readonly name: string;
  readonly arrivedAt: number;
  /** Absent while they are connected. */
  readonly leftAt?: number;
  /** Seconds for which they were connected before `arrivedAt`. */
  readonly earlierSeconds: number;
  /** The host sent them out, and they have not come back. */
  readonly wasRemoved?: boolean;
}

/** The address is never stored. */
type Known = Visit & { readonly address?: string };

/** The guests who are here or lately were. A guest whose connection has just dropped is still a guest. */
export class Visits {
  readonly #store: (visit: Visit) => void;
  readonly #present = new Map<string, Known>();
  /** The first to have left is first. */
  readonly #gone = new Map<string, Known>();

  /** Those who were connected when the event was last stored are taken to have left at `storedAt`. */
  constructor(stored: readonly Visit[], storedAt: number, store: (visit: Visit) => void) {
    this.#store = store;
    const ended = stored.filter(({ leftAt }) => leftAt !== undefined);
    for (const visit of ended.toSorted((a, b) => a.leftAt! - b.leftAt!)) this.#gone.set(visit.guest, visit);
    for (const visit of stored) if (visit.leftAt === undefined) this.#put({ ...visit, leftAt: storedAt });
  }

  of(guest: string): Visit | undefined {
    return this.#find(guest);
  }

  arrive(guest: string, name: string, address: string, time: number): void {
    const before = this.#find(guest);
    if (before && before.leftAt === undefined && !before.wasRemoved) return this.rename(guest, name);
    const earlierSeconds = before ? secondsStayed(before, time) : 0;
    this.#put({ guest, name, address, arrivedAt: time, earlierSeconds });
  }

  /** An empty name changes nothing, so that a host can still find them. */
  rename(guest: string, name = ''): void {
    const visit = this.#find(guest);
    if (visit && name && name !== visit.name) this.#put({ ...visit, name });
  }

  leave(guest: string, time: number): void {
    const visit = this.#present.get(guest);
    if (visit) this.#put({ ...visit, leftAt: time });
    for (const [other, { leftAt }] of this.#gone) {
      if (leftAt! >= time - VISIT_SECONDS && this.#gone.size <= MOST_GONE) break;
      this.#gone.delete(other);
    }
  }

  noteRemoval(guest: string): void {
    const visit = this.#find(guest);
    if (visit) this.#put({ ...visit, wasRemoved: true });
  }

  absenceOf(guest: string): Absence | undefined {
    if (this.#present.has(guest)) return undefined;
    const visit = this.#gone.get(guest);
    return { wasBrief: visit !== undefined && secondsStayed(visit, 0) < BRIEF_STAY, address: visit?.address };
  }

  present(): Visit[] {
    return [...this.#present.values()];
  }

  /** The last to have left is first. */
  gone(time: number, seconds = VISIT_SECONDS): Visit[] {
    return [...this.#gone.values()].filter(({ leftAt }) => leftAt! >= time - seconds).toReversed();
  }

  /** Ids of those who stay in when the host changes who may come. */
  countedAsHere(time: number): string[] {
    return [...this.present(), ...this.gone(time, STILL_HERE_SECONDS)]
      .filter(({ wasRemoved }) => !wasRemoved)
      .map(({ guest }) => guest);
  }

  #find(guest: string): Known | undefined {
    return this.#present.get(guest) ?? this.#gone.get(guest);
  }

  #put(known: Known): void {
    const { address: _address, ...visit } = known;
    const [to, from] = visit.leftAt === undefined ? [this.#present, this.#gone] : [this.#gone, this.#present];
    from.delete(visit.guest);
    to.set(visit.guest, known);
    this.#store(visit);
  }
}

function secondsStayed({ earlierSeconds, arrivedAt, leftAt }: Visit, time: number): number {
  return earlierSeconds + (leftAt ?? time) - arrivedAt;
}
