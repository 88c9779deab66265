import type { Attendance } from '../../event/guests.ts';
import type { Absence } from '../../sky/launch-queue.ts';

/** Seconds after leaving for which a guest counts as here when the host changes who may come. */
const STILL_HERE_SECONDS = 5 * 60;

/** Seconds after leaving for which a guest is remembered, and how many are at most. */
export const ATTENDANCE_SECONDS = 15 * 60;
const MOST_GONE = 50_000;

/** Seconds. Nobody chooses a shell and fires it in less. */
const BRIEF_STAY = 5;

/** The address is never stored. */
type Entry = Attendance & { readonly address?: string };

/** The guests who are here or lately were. A guest whose connection has just dropped is still a guest. */
export class AttendanceList {
  readonly #store: (entry: Attendance) => void;
  readonly #present = new Map<string, Entry>();
  /** The first to have left is first. */
  readonly #gone = new Map<string, Entry>();

  /** Those who were connected when the event was last stored are taken to have left at `storedAt`. */
  constructor(stored: readonly Attendance[], storedAt: number, store: (entry: Attendance) => void) {
    this.#store = store;
    const ended = stored.filter(({ leftAt }) => leftAt !== undefined);
    for (const entry of ended.toSorted((a, b) => a.leftAt! - b.leftAt!)) this.#gone.set(entry.guest, entry);
    for (const entry of stored) if (entry.leftAt === undefined) this.#put({ ...entry, leftAt: storedAt });
  }

  of(guest: string): Attendance | undefined {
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
    const entry = this.#find(guest);
    if (entry && name && name !== entry.name) this.#put({ ...entry, name });
  }

  leave(guest: string, time: number): void {
    const entry = this.#present.get(guest);
    if (entry) this.#put({ ...entry, leftAt: time });
    for (const [other, { leftAt }] of this.#gone) {
      if (leftAt! >= time - ATTENDANCE_SECONDS && this.#gone.size <= MOST_GONE) break;
      this.#gone.delete(other);
    }
  }

  markRemoved(guest: string): void {
    const entry = this.#find(guest);
    if (entry) this.#put({ ...entry, wasRemoved: true });
  }

  absenceOf(guest: string): Absence | undefined {
    if (this.#present.has(guest)) return undefined;
    const entry = this.#gone.get(guest);
    return { wasBrief: entry !== undefined && secondsStayed(entry, 0) < BRIEF_STAY, address: entry?.address };
  }

  present(): Attendance[] {
    return [...this.#present.values()];
  }

  /** The last to have left is first. */
  gone(time: number, seconds = ATTENDANCE_SECONDS): Attendance[] {
    return [...this.#gone.values()].filter(({ leftAt }) => leftAt! >= time - seconds).toReversed();
  }

  /** Ids of those who stay in when the host changes who may come. */
  countedAsHere(time: number): string[] {
    return [...this.present(), ...this.gone(time, STILL_HERE_SECONDS)]
      .filter(({ wasRemoved }) => !wasRemoved)
      .map(({ guest }) => guest);
  }

  #find(guest: string): Entry | undefined {
    return this.#present.get(guest) ?? this.#gone.get(guest);
  }

  #put(full: Entry): void {
    const { address: _address, ...entry } = full;
    const [to, from] = entry.leftAt === undefined ? [this.#present, this.#gone] : [this.#gone, this.#present];
    from.delete(entry.guest);
    to.set(entry.guest, full);
    this.#store(entry);
  }
}

function secondsStayed({ earlierSeconds, arrivedAt, leftAt }: Attendance, time: number): number {
  return earlierSeconds + (leftAt ?? time) - arrivedAt;
}
