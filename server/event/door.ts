import { JOIN_REFUSALS } from '../../shared/protocol/messages.ts';
import { comparable } from '../../shared/protocol/user-text.ts';
import { Allowances, uptime } from '../allowance.ts';
import { Refused } from '../refused.ts';
import type { Host } from '../store/authority.ts';
import type { HostedEvent } from './hosted-event.ts';
import type { Access } from './record.ts';
import { digest, isPassphrase, newSecret } from './secrets.ts';
import { isTicket, useTickets } from './tickets.ts';

export interface Knock {
  /** The secret that a browser keeps, to be the same guest each time. */
  readonly guest?: string;
  /** A passphrase or a ticket. */
  readonly pass?: string;
  readonly address: string;
}

/** A pass that was right for this `access`. */
interface ShownPass {
  readonly id: string;
  readonly pass: string;
  readonly access: Access;
}

/** Wrong passes from one browser, and wrong passphrases from one address, which a whole venue may share. */
const WRONG_PASSES = { burst: 60, seconds: 2 };
const WRONG_PASSPHRASES = { burst: 1000, seconds: 0.5 };

/** Further devices that can become one guest. */
const MOST_PAIRED = 4;

const REASONS = {
  banned: 'You have been banned from this event.',
  locked: 'This event is locked to new guests.',
  'needs-ticket': 'This event needs a ticket that has not been used.',
  'needs-passphrase': 'This event needs its passphrase.',
  'too-many-tries': 'Too many wrong tries. Wait a minute.',
};
type Obstacle = keyof typeof REASONS;

const refused = (obstacle: Obstacle) => new Refused(JOIN_REFUSALS[obstacle], REASONS[obstacle]);
const idOf = (token: string) => digest(token).slice(0, 16);

/** Decides who comes into an event. */
export class Door {
  readonly #event: HostedEvent;
  readonly #wrongPasses = new Allowances(WRONG_PASSES);
  readonly #wrongPassphrases = new Allowances(WRONG_PASSPHRASES);
  /** A crowd that arrives with the right passphrase costs one slow hash, not one each. */
  readonly #hashing = new Map<string, Promise<boolean>>();
  #proven = '';
  readonly #passes: ShownPass[] = [];
  #nextBatch: Promise<void> | undefined;

  constructor(event: HostedEvent) {
    this.#event = event;
  }

  /** Whether this guest may come in now, with no pass. */
  isOpenTo(id: string): boolean {
    return this.#obstacleFor(id) === undefined;
  }

  requireOpenTo(id: string): void {
    const obstacle = this.#obstacleFor(id);
    if (obstacle) throw refused(obstacle);
  }

  /** Gives the guest's id, or throws the refusal. */
  async admit({ guest = newSecret(), pass, address }: Knock): Promise<string> {
    const event = this.#event;
    const { code, access } = event.record;
    const id = event.marks.of(idOf(guest)).sameAs ?? idOf(guest);
    const obstacle = this.#obstacleFor(id);
    if (!obstacle) return id;
    if (!pass || obstacle === 'banned' || obstacle === 'locked') throw refused(obstacle);

    // A ticket cannot be guessed, so there nobody's mistakes count against their neighbours.
    if (!this.#wrongPasses.spend(id, uptime())) throw refused('too-many-tries');
    const isRight =
      access.kind === 'passphrase'
        ? await this.#isPassphrase(pass, access.hash, address)
        : await isTicket(event.db, code, pass);
    if (!isRight) throw refused(obstacle);

    this.#passes.push({ id, pass, access });
    await (this.#nextBatch ??= event.inTurn(() => this.#admitBatch()));
    this.requireOpenTo(id);
    return id;
  }

  /** Lets these guests come and go, whatever the door asks of others from now on. Call it in the event's turn. */
  async keepIn(ids: readonly string[], host?: Host): Promise<void> {
    const event = this.#event;
    const unmarked = ids.filter((id) => !event.marks.of(id).isAdmitted);
    if (unmarked.length > 0) await event.mark(unmarked, { isAdmitted: true }, host);
  }

  /** Makes the browser with this secret the same guest as `guest`, who is already in. */
  pair(token: string, guest: string): Promise<void> {
    const event = this.#event;
    const { marks } = event;
    const id = idOf(token);
    return event.inTurn(async () => {
      const before = marks.of(id).sameAs ?? id;
      if (before === guest) return;
      if (marks.of(before).isBanned) throw refused('banned');
      if (marks.countPairedWith(guest) >= MOST_PAIRED)
        throw new Refused(409, `A guest can pair at most ${MOST_PAIRED} further devices.`);
      await event.mark([id], { sameAs: guest });
    });
  }

  /** All who have shown a pass since the last batch cost one write, so that a crowd does not hold up its host. */
  async #admitBatch(): Promise<void> {
    const event = this.#event;
    const { code, access, settings } = event.record;
    this.#nextBatch = undefined;
    // The host may have acted while a pass was checked.
    const isValid = (shown: ShownPass) => {
      const { isBanned, isAdmitted } = event.marks.of(shown.id);
      return shown.access === access && !settings.isLocked && !isBanned && !isAdmitted;
    };
    const passes = new Map(
      this.#passes
        .splice(0)
        .filter(isValid)
        .map(({ id, pass }) => [id, pass]),
    );
    if (passes.size === 0) return;
    await event.mark(
      access.kind === 'tickets' ? (transaction) => useTickets(transaction, code, passes) : [...passes.keys()],
      { isAdmitted: true },
    );
  }

  #obstacleFor(id: string): Obstacle | undefined {
    const { access, settings } = this.#event.record;
    const { isBanned, isAdmitted } = this.#event.marks.of(id);
    if (isBanned) return 'banned';
    if (isAdmitted) return undefined;
    if (settings.isLocked) return 'locked';
    if (access.kind === 'open') return undefined;
    return access.kind === 'tickets' ? 'needs-ticket' : 'needs-passphrase';
  }

  /** A new guess is counted before its slow hash, and given back if it was right, so that guesses at once count too. */
  async #isPassphrase(pass: string, hash: string, address: string): Promise<boolean> {
    const spend = () => {
      if (!this.#wrongPassphrases.spend(address, uptime())) throw refused('too-many-tries');
    };
    if (!this.#wrongPassphrases.has(address, uptime())) throw refused('too-many-tries');
    const proof = digest(hash + comparable(pass));
    if (proof === this.#proven) return true;

    const sameGuess = this.#hashing.get(proof);
    if (sameGuess) {
      if (await sameGuess) return true;
      spend();
      return false;
    }

    spend();
    const hashing = isPassphrase(pass, hash).finally(() => this.#hashing.delete(proof));
    this.#hashing.set(proof, hashing);
    if (!(await hashing)) return false;
    this.#wrongPassphrases.refund(address);
    this.#proven = proof;
    return true;
  }
}
