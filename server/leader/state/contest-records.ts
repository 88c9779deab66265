import type { Tally } from '../../../shared/protocol/contest.ts';
import type { Contest, Entry, Vote } from '../../event/contest.ts';
import { tallyOf } from '../../event/tally.ts';
import { type StoredContest, replaceEntry, saveVotes } from '../../store/contest-rows.ts';
import type { EventWriter } from './event-writer.ts';
import type { GuestRecords } from './guest-records.ts';

/** The stored entries and votes of an event's contest. Call whatever writes under the event's lock. */
export class ContestRecords {
  readonly #writer: EventWriter;
  readonly #guests: GuestRecords;
  /** By id, the first to be sent first. */
  readonly #entries: Map<string, Entry>;
  /** By entry, and then by guest. */
  readonly #votes = new Map<string, Map<string, Vote>>();
  /** By entry. The console asks each second. */
  readonly #tallies = new Map<string, { tally: Tally; judges: Contest['judges']; guestChanges: number }>();
  /** Made again after a change of the entries, or a pairing. */
  #byPerson: { entries: Map<string, Entry>; guestChanges: number } | undefined;

  constructor({ entries, votes }: StoredContest, writer: EventWriter, guests: GuestRecords) {
    this.#writer = writer;
    this.#guests = guests;
    this.#entries = new Map(
      entries.toSorted((a, b) => a.sentAt - b.sentAt).map((entry) => [entry.id, entry]),
    );
    this.#take(votes);
  }

  /** All but those of banned guests. */
  get entries(): Entry[] {
    return [...this.#entries.values()].filter(({ guest }) => !this.#guests.of(guest).isBanned);
  }

  /** Gives nothing for a banned guest's. */
  entryWithId(id: string): Entry | undefined {
    const entry = this.#entries.get(id);
    return entry && !this.#guests.of(entry.guest).isBanned ? entry : undefined;
  }

  /** The accepted entries, in their running order. */
  accepted({ order }: Contest): Entry[] {
    return order.flatMap((id) => this.entryWithId(id) ?? []);
  }

  entryOf(guest: string): Entry | undefined {
    const guests = this.#guests;
    if (this.#byPerson?.guestChanges !== guests.changes) {
      const entries = new Map(
        [...this.#entries.values()].map((entry) => [guests.personOf(entry.guest), entry]),
      );
      this.#byPerson = { entries, guestChanges: guests.changes };
    }
    return this.#byPerson.entries.get(guest);
  }

  /** By entry. */
  scoresOf(guest: string, areMarks: boolean): Record<string, number> {
    const votes = [...this.#votes.values()].flatMap((byGuest) => byGuest.get(guest) ?? []);
    return Object.fromEntries(
      votes.filter(({ isMark }) => isMark === areMarks).map((vote) => [vote.entry, vote.score]),
    );
  }

  isJudge({ judges }: Contest, guest: string): boolean {
    return judges.some(({ id }) => this.#guests.personOf(id) === guest);
  }

  tallyOf(entry: Entry, contest: Contest): Tally {
    const guests = this.#guests;
    const known = this.#tallies.get(entry.id);
    if (known?.judges === contest.judges && known.guestChanges === guests.changes) return known.tally;
    const tally = tallyOf(entry, this.#votes.get(entry.id)?.values() ?? [], {
      personOf: (guest) => guests.personOf(guest),
      isBanned: (guest) => guests.of(guest).isBanned === true,
      isJudge: (guest) => this.isJudge(contest, guest),
    });
    this.#tallies.set(entry.id, { tally, judges: contest.judges, guestChanges: guests.changes });
    return tally;
  }

  /** With no `entry`, the old one is withdrawn. */
  async replaceEntry(old: Entry | undefined, entry?: Entry): Promise<void> {
    const { code } = this.#writer;
    await this.#writer.transaction(undefined, (transaction) => replaceEntry(transaction, code, old, entry));
    if (old) for (const byEntry of [this.#entries, this.#tallies]) byEntry.delete(old.id);
    if (entry) this.#entries.set(entry.id, entry);
    this.#byPerson = undefined;
  }

  async addVotes(votes: readonly Vote[]): Promise<void> {
    await this.#writer.transaction(undefined, (transaction) =>
      saveVotes(transaction, this.#writer.code, votes),
    );
    this.#take(votes);
  }

  /** Call once the rows are deleted. */
  forget(): void {
    for (const byEntry of [this.#entries, this.#votes, this.#tallies]) byEntry.clear();
    this.#byPerson = undefined;
  }

  #take(votes: readonly Vote[]): void {
    for (const vote of votes) {
      this.#votes.set(vote.entry, (this.#votes.get(vote.entry) ?? new Map()).set(vote.guest, vote));
      this.#tallies.delete(vote.entry);
    }
  }
}
