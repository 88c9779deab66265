/** What is kept of a guest for good. Most guests of an open event have none. */
export interface GuestMark {
  readonly name?: string;
  /** They have been let in, and need neither a pass nor an open door again. */
  readonly isAdmitted?: boolean;
  readonly isMuted?: boolean;
  readonly isBanned?: boolean;
  /** This browser has been paired, and is that guest. */
  readonly sameAs?: string;
}

/** The stored marks of an event's guests, by id. `HostedEvent.mark` changes them. */
export class GuestMarks {
  /** Ids of guests. Each list is replaced when it changes. */
  muted: readonly string[] = [];
  banned: readonly string[] = [];

  readonly #marks: Map<string, GuestMark>;

  constructor(marks: Map<string, GuestMark>) {
    this.#marks = marks;
    this.#list();
  }

  has(id: string): boolean {
    return this.#marks.has(id);
  }

  of(id: string): GuestMark {
    return this.#marks.get(id) ?? {};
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

  apply(ids: readonly string[], changes: GuestMark): void {
    for (const id of ids) this.#marks.set(id, { ...this.of(id), ...changes });
    if ('isMuted' in changes || 'isBanned' in changes) this.#list();
  }

  #list(): void {
    this.muted = this.#idsWhere(({ isMuted }) => isMuted);
    // A paired browser is listed as the guest whom it became.
    const isListedAsOther = ({ sameAs }: GuestMark) =>
      sameAs && this.of(sameAs).isBanned && !this.of(sameAs).sameAs;
    this.banned = this.#idsWhere((mark) => mark.isBanned && !isListedAsOther(mark));
  }

  #idsWhere(matches: (mark: GuestMark) => boolean | undefined): string[] {
    const ids: string[] = [];
    this.#marks.forEach((mark, id) => matches(mark) && ids.push(id));
    return ids;
  }
}
