import { JOIN_REFUSALS } from '../../../shared/protocol/messages.ts';
import { comparable } from '../../../shared/protocol/user-text.ts';
import { RateLimiter } from '../../base/rate-limiter.ts';
import { Refused, TOO_MANY_TRIES } from '../../base/refused.ts';
import { digest, isPassphrase, looksLikeSecret, newSecret } from '../../base/secrets.ts';
import { uptime } from '../../base/uptime.ts';
import type { Access } from '../../event/access.ts';
import type { Host } from '../../store/authority.ts';
import { findHost } from '../../store/host-rows.ts';
import { isTicket, useTickets } from '../../store/ticket-rows.ts';
import type { HostedEvent } from '../state/hosted-event.ts';

export interface AdmissionRequest {
  /** The secret that a browser keeps, to be the same guest each time. */
  readonly guest?: string;
  /** A passphrase or a ticket. */
  readonly pass?: string;
  readonly address: string;
}

/** A pass that was right for this `access`. */
interface VerifiedPass {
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
  banned: { en: 'You have been banned from this event.', ja: 'このイベントへの参加を禁止されています。' },
  locked: {
    en: 'This event is locked to new guests.',
    ja: 'このイベントは新しい参加者を受け付けていません。',
  },
  'needs-ticket': {
    en: 'This event needs a ticket that has not been used.',
    ja: 'このイベントには未使用のチケットが必要です。',
  },
  'needs-passphrase': { en: 'This event needs its passphrase.', ja: 'このイベントには合言葉が必要です。' },
  'too-many-tries': TOO_MANY_TRIES,
};
type Reason = keyof typeof REASONS;

const refused = (reason: Reason) => new Refused(JOIN_REFUSALS[reason], REASONS[reason]);
const guestIdOf = (token: string) => digest(token).slice(0, 16);

/** Decides who comes into an event. */
export class Admission {
  readonly #event: HostedEvent;
  readonly #wrongPasses = new RateLimiter(WRONG_PASSES);
  readonly #wrongPassphrases = new RateLimiter(WRONG_PASSPHRASES);
  /** A crowd that arrives with the right passphrase costs one slow hash, not one each. */
  readonly #hashing = new Map<string, Promise<boolean>>();
  #correctDigest = '';
  readonly #passes: VerifiedPass[] = [];
  #nextBatch: Promise<void> | undefined;

  constructor(event: HostedEvent) {
    this.#event = event;
  }

  /** Whether this guest may come in now, with no pass. */
  isOpenTo(id: string): boolean {
    return this.#reasonToRefuse(id) === undefined;
  }

  requireOpenTo(id: string): void {
    const reason = this.#reasonToRefuse(id);
    if (reason) throw refused(reason);
  }

  /** Gives the guest's id, or throws the refusal. */
  async admit({ guest = newSecret(), pass, address }: AdmissionRequest): Promise<string> {
    const event = this.#event;
    const { code, access } = event.record;
    const id = event.guests.of(guestIdOf(guest)).sameAs ?? guestIdOf(guest);
    const reason = this.#reasonToRefuse(id);
    if (!reason) return id;
    if (pass && (await this.#admitHost(id, pass))) return id;
    if (!pass || reason === 'banned' || reason === 'locked') throw refused(reason);

    // A ticket cannot be guessed, so wrong tickets count only against their sender, and not the address.
    if (!this.#wrongPasses.spend(id, uptime())) throw refused('too-many-tries');
    const isRight =
      access.kind === 'passphrase'
        ? await this.#isPassphrase(pass, access.hash, address)
        : await isTicket(event.writer.db, code, pass);
    if (!isRight) throw refused(reason);

    this.#passes.push({ id, pass, access });
    await (this.#nextBatch ??= event.writer.runExclusive(() => this.#admitBatch()));
    this.requireOpenTo(id);
    return id;
  }

  /** Lets these guests come and go, whatever is required of others from now on. Call it under the event's lock. */
  async keepAdmitted(ids: readonly string[], host?: Host): Promise<void> {
    const event = this.#event;
    const newcomers = ids.filter((id) => !event.guests.of(id).isAdmitted);
    if (newcomers.length > 0) await event.guests.update(newcomers, { isAdmitted: true }, host);
  }

  /** Makes the browser with this secret the same guest as `guest`, who is already in. */
  pair(token: string, guest: string): Promise<void> {
    const event = this.#event;
    const { guests } = event;
    const id = guestIdOf(token);
    return event.writer.runExclusive(async () => {
      const before = guests.of(id).sameAs ?? id;
      if (before === guest) return;
      if (guests.of(before).isBanned) throw refused('banned');
      if (guests.countPairedWith(guest) >= MOST_PAIRED)
        throw new Refused(409, {
          en: `A guest can pair at most ${MOST_PAIRED} further devices.`,
          ja: `1人がペアリングできる端末は${MOST_PAIRED}台までです。`,
        });
      await event.guests.update([id], { sameAs: guest });
    });
  }

  /** A host's secret is a pass too, so that a host's own browser can be the projector. False if `pass` is none. */
  async #admitHost(id: string, pass: string): Promise<boolean> {
    const { writer } = this.#event;
    const host = looksLikeSecret(pass) && (await findHost(writer.db, writer.code, pass));
    if (!host) return false;
    await writer.runExclusive(() => this.keepAdmitted([id], host));
    this.requireOpenTo(id);
    return true;
  }

  /** All passes verified since the last batch share one write, so that a crowd does not hold up its host. */
  async #admitBatch(): Promise<void> {
    const event = this.#event;
    const { code, access, settings } = event.record;
    this.#nextBatch = undefined;
    // The host may have acted while a pass was checked.
    const isValid = (verified: VerifiedPass) => {
      const { isBanned, isAdmitted } = event.guests.of(verified.id);
      return verified.access === access && !settings.isLocked && !isBanned && !isAdmitted;
    };
    const passes = new Map(
      this.#passes
        .splice(0)
        .filter(isValid)
        .map(({ id, pass }) => [id, pass]),
    );
    if (passes.size === 0) return;
    await event.guests.update(
      access.kind === 'tickets' ? (transaction) => useTickets(transaction, code, passes) : [...passes.keys()],
      { isAdmitted: true },
    );
  }

  #reasonToRefuse(id: string): Reason | undefined {
    const { access, settings } = this.#event.record;
    const { isBanned, isAdmitted } = this.#event.guests.of(id);
    if (isBanned) return 'banned';
    if (isAdmitted) return undefined;
    if (settings.isLocked) return 'locked';
    if (access.kind === 'open') return undefined;
    return access.kind === 'tickets' ? 'needs-ticket' : 'needs-passphrase';
  }

  /** A new guess is counted before its slow hash, and refunded if it was right, so that guesses at once count too. */
  async #isPassphrase(pass: string, hash: string, address: string): Promise<boolean> {
    const spend = () => {
      if (!this.#wrongPassphrases.spend(address, uptime())) throw refused('too-many-tries');
    };
    if (!this.#wrongPassphrases.has(address, uptime())) throw refused('too-many-tries');
    const guessDigest = digest(hash + comparable(pass));
    if (guessDigest === this.#correctDigest) return true;

    const sameGuess = this.#hashing.get(guessDigest);
    if (sameGuess) {
      if (await sameGuess) return true;
      spend();
      return false;
    }

    spend();
    const hashing = isPassphrase(pass, hash).finally(() => this.#hashing.delete(guessDigest));
    this.#hashing.set(guessDigest, hashing);
    if (!(await hashing)) return false;
    this.#wrongPassphrases.refund(address);
    this.#correctDigest = guessDigest;
    return true;
  }
}
