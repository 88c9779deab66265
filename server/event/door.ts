import { HOST_LIMITS } from '../../shared/protocol/host.ts';
import { JOIN_REFUSALS } from '../../shared/protocol/messages.ts';
import { comparable } from '../../shared/protocol/user-text.ts';
import { Allowances } from '../allowance.ts';
import { Refused } from '../refused.ts';
import type { Database } from '../store/schema.ts';
import { inBatches, write } from '../store/writing.ts';
import type { EventRecord } from './record.ts';
import { asBareCode, digest, isPassphrase, newSecret, typeableCode } from './secrets.ts';

/** What is kept of a guest. Most guests of an open event have none. */
export interface GuestMark {
  readonly name?: string;
  /** They have been let in, and need neither a pass nor an open door again. */
  readonly isAdmitted?: boolean;
  readonly isMuted?: boolean;
  readonly isBanned?: boolean;
  /** This browser has been paired, and is that guest. */
  readonly sameAs?: string;
}

export interface Knock {
  /** The secret that a browser keeps, to be the same guest each time. */
  readonly guest?: string;
  /** A passphrase or a ticket. */
  readonly pass?: string;
  readonly address: string;
}

/** Wrong passes from one browser, and wrong passphrases from one address, which a whole venue may share. */
const WRONG_PASSES = { burst: 60, seconds: 2 };
const WRONG_PASSPHRASES = { burst: 1000, seconds: 0.5 };

/** Further devices that can become one guest. */
const MOST_PAIRED = 4;

const TICKET_GROUPS = [4, 4, 4];

const idOf = (token: string) => digest(token).slice(0, 16);
const banned = () => new Refused(JOIN_REFUSALS.banned, 'You have been banned from this event.');

const ticketHash = (ticket: string) => digest(asBareCode(ticket));

/** Decides who comes into an event, and remembers who has been let in, muted or banned. */
export class Door {
  /** Ids of guests. It is replaced when it changes. */
  muted: readonly string[] = [];

  readonly #db: Database;
  readonly #event: string;
  readonly #marks: Map<string, GuestMark>;
  readonly #wrongPasses = new Allowances(WRONG_PASSES);
  readonly #wrongPassphrases = new Allowances(WRONG_PASSPHRASES);
  /** A crowd that arrives with the right passphrase costs one slow hash, not one each. */
  #proven = '';

  private constructor(db: Database, event: string, marks: Map<string, GuestMark>) {
    this.#db = db;
    this.#event = event;
    this.#marks = marks;
    this.#listMuted();
  }

  static async open(db: Database, event: string): Promise<Door> {
    const rows = await db.selectFrom('guests').select(['id', 'mark']).where('event', '=', event).execute();
    return new Door(db, event, new Map(rows.map(({ id, mark }) => [id, JSON.parse(mark)])));
  }

  get marks(): ReadonlyMap<string, GuestMark> {
    return this.#marks;
  }

  /** Gives the guest's id, or throws the refusal. */
  async admit(
    { access, settings }: EventRecord,
    { guest = newSecret(), pass, address }: Knock,
    time: number,
  ): Promise<string> {
    const id = this.#marks.get(idOf(guest))?.sameAs ?? idOf(guest);
    const mark = this.#marks.get(id);
    if (mark?.isBanned) throw banned();
    if (mark?.isAdmitted) return id;
    if (settings.isLocked) throw new Refused(JOIN_REFUSALS.locked, 'This event is locked to new guests.');
    if (access.kind === 'open') return id;

    const refusal =
      access.kind === 'tickets'
        ? new Refused(JOIN_REFUSALS['needs-ticket'], 'This event needs a ticket that has not been used.')
        : new Refused(JOIN_REFUSALS['needs-passphrase'], 'This event needs its passphrase.');
    if (!pass) throw refusal;

    // A ticket cannot be guessed, so there nobody's mistakes count against their neighbours.
    const isPhrase = access.kind === 'passphrase';
    if (!this.#wrongPasses.spend(id, time) || (isPhrase && !this.#wrongPassphrases.has(address, time)))
      throw new Refused(JOIN_REFUSALS['too-many-tries'], 'Too many wrong tries. Wait a minute.');
    if (!(isPhrase ? await this.#knows(pass, access.hash) : await this.#useTicket(pass, id))) {
      if (isPhrase) this.#wrongPassphrases.spend(address, time);
      throw refusal;
    }
    await this.mark([id], { isAdmitted: true });
    return id;
  }

  async mark(ids: readonly string[], changes: GuestMark): Promise<void> {
    const marked = (id: string) => ({ ...this.#marks.get(id), ...changes });
    await write(this.#db, async (transaction) => {
      for (const batch of inBatches(ids)) {
        const rows = batch.map((id) => ({ event: this.#event, id, mark: JSON.stringify(marked(id)) }));
        await transaction
          .insertInto('guests')
          .values(rows)
          .onConflict((conflict) =>
            conflict.columns(['event', 'id']).doUpdateSet((row) => ({ mark: row.ref('excluded.mark') })),
          )
          .execute();
      }
    });
    for (const id of ids) this.#marks.set(id, marked(id));
    if ('isMuted' in changes) this.#listMuted();
  }

  /** Makes the browser with this secret the same guest as `guest`, who is already in. */
  async pair(token: string, guest: string): Promise<void> {
    const id = idOf(token);
    const before = this.#marks.get(id)?.sameAs ?? id;
    if (before === guest) return;
    if (this.#marks.get(before)?.isBanned) throw banned();
    if ([...this.#marks.values()].filter(({ sameAs }) => sameAs === guest).length >= MOST_PAIRED)
      throw new Refused(409, `A guest can pair at most ${MOST_PAIRED} further devices.`);
    await this.mark([id], { sameAs: guest });
  }

  async issueTickets(count: number): Promise<string[]> {
    if ((await this.countTickets()).issued + count > HOST_LIMITS.tickets)
      throw new Refused(409, `An event has at most ${HOST_LIMITS.tickets} tickets.`);
    const tickets = Array.from({ length: count }, () =>
      TICKET_GROUPS.map((length) => typeableCode(length)).join('-'),
    );
    const rows = tickets.map((ticket) => ({ event: this.#event, hash: ticketHash(ticket), guest: null }));
    await write(this.#db, (transaction) => transaction.insertInto('tickets').values(rows).execute());
    return tickets;
  }

  async countTickets(): Promise<{ issued: number; used: number }> {
    const { issued, used } = await this.#db
      .selectFrom('tickets')
      .select(({ fn }) => [fn.countAll().as('issued'), fn.count('guest').as('used')])
      .where('event', '=', this.#event)
      .executeTakeFirstOrThrow();
    return { issued: Number(issued), used: Number(used) };
  }

  #listMuted(): void {
    this.muted = [...this.#marks].flatMap(([id, { isMuted }]) => (isMuted ? id : []));
  }

  async #knows(pass: string, hash: string): Promise<boolean> {
    const proof = digest(hash + comparable(pass));
    if (proof !== this.#proven && !(await isPassphrase(pass, hash))) return false;
    this.#proven = proof;
    return true;
  }

  /** One statement, so that of two guests with the same ticket only one gets in. */
  async #useTicket(ticket: string, guest: string): Promise<boolean> {
    const { numUpdatedRows } = await write(this.#db, (transaction) =>
      transaction
        .updateTable('tickets')
        .set({ guest })
        .where('event', '=', this.#event)
        .where('hash', '=', ticketHash(ticket))
        .where((row) => row.or([row('guest', 'is', null), row('guest', '=', guest)]))
        .executeTakeFirstOrThrow(),
    );
    return numUpdatedRows > 0;
  }
}
