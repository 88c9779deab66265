import type { GuestRecord } from '../../event/guests.ts';
import type { Host } from '../../store/authority.ts';
import { saveGuests } from '../../store/guest-rows.ts';
import type { Database } from '../../store/schema.ts';
import type { EventWriter } from './event-writer.ts';

/** The stored records of an event's guests, by id. */
export class GuestRecords {
  /** Ids of guests. The muted include the banned. Each list is replaced when it changes. */
  muted: readonly string[] = [];
  banned: readonly string[] = [];
  /** Rises with each ban and pairing. */
  changes = 0;

  readonly #records: Map<string, GuestRecord>;
  readonly #writer: EventWriter;

  constructor(records: Map<string, GuestRecord>, writer: EventWriter) {
    this.#writer = writer;
    this.#records = records;
    this.#list();
  }

  has(id: string): boolean {
    return this.#records.has(id);
  }

  of(id: string): GuestRecord {
    return this.#records.get(id) ?? {};
  }

  /** The guest whom this id's browser is by now. */
  personOf(id: string): string {
    return this.#records.get(id)?.sameAs ?? id;
  }

  /** Ids of those who have an `invitation`. */
  inviters(): string[] {
    return this.#idsWhere(({ invitation }) => invitation !== undefined);
  }

  countPairedWith(guest: string): number {
    return this.#idsWhere(({ sameAs }) => sameAs === guest).length;
  }

  /** This id, and every other that its browsers had before a pairing or have since. */
  pairedWith(id: string): string[] {
    const pairs = this.#idsWhere(({ sameAs }) => sameAs !== undefined).map((own) => [
      own,
      this.of(own).sameAs!,
    ]);
    const ids = new Set([id]);
    for (const known of ids)
      for (const pair of pairs) if (pair.includes(known)) ids.add(pair[0]).add(pair[1]);
    return [...ids];
  }

  /** Stores a change and then applies it. `guests` may be a query, which runs in the same transaction. Call it under the event's lock. */
  async update(
    guests: readonly string[] | ((transaction: Database) => Promise<string[]>),
    changes: GuestRecord,
    host?: Host,
  ): Promise<void> {
    const changed = (id: string) => ({ ...this.of(id), ...changes });
    const updated = await this.#writer.transaction(host, async (transaction) => {
      const ids = typeof guests === 'function' ? await guests(transaction) : guests;
      await saveGuests(transaction, this.#writer.code, ids, changed);
      return ids;
    });
    for (const id of updated) this.#records.set(id, changed(id));
    if ('isMuted' in changes || 'isBanned' in changes) this.#list();
    if ('isBanned' in changes || 'sameAs' in changes) this.changes++;
  }

  #list(): void {
    this.muted = this.#idsWhere(({ isMuted, isBanned }) => isMuted || isBanned);
    // A paired browser is listed as the guest whom it became.
    const isListedAsOther = ({ sameAs }: GuestRecord) =>
      sameAs && this.of(sameAs).isBanned && !this.of(sameAs).sameAs;
    this.banned = this.#idsWhere((record) => record.isBanned && !isListedAsOther(record));
  }

  #idsWhere(matches: (record: GuestRecord) => boolean | undefined): string[] {
    const ids: string[] = [];
    this.#records.forEach((record, id) => matches(record) && ids.push(id));
    return ids;
  }
}
