import { randomInt } from 'node:crypto';
import { PARTY_CODE_DIGITS, type PartyAnswer } from '../../../shared/protocol/party.ts';
import { RateLimiter } from '../../base/rate-limiter.ts';
import { asBareCode } from '../../base/secrets.ts';
import { uptime } from '../../base/uptime.ts';
import type { Invitation } from '../../event/guests.ts';
import type { HostedEvent } from '../state/hosted-event.ts';

/** Seconds for which a code works. Asking for it again renews it, once it has less than the second left. */
const CODE_SECONDS = 15 * 60;
const RENEWED_BELOW = 10 * 60;

/** Wrong codes from one guest, and from one address, which a venue may share. An address tries about 1,000 of 100 million in a code's life. */
const WRONG_BY_GUEST = { burst: 10, seconds: 6 };
const WRONG_BY_ADDRESS = { burst: 200, seconds: 1 };

/** The short codes by which a guest who is already in the event finds a friend's party. Each is stored with the guest who asked for it. */
export class PartyCodes {
  readonly #event: HostedEvent;
  readonly #onJoined: (guest: string, party: string) => void;
  /** The guest who was given each code. */
  readonly #owners = new Map<string, string>();
  readonly #wrongByGuest = new RateLimiter(WRONG_BY_GUEST);
  readonly #wrongByAddress = new RateLimiter(WRONG_BY_ADDRESS);

  constructor(event: HostedEvent, onJoined: (guest: string, party: string) => void) {
    this.#event = event;
    this.#onJoined = onJoined;
    for (const guest of event.guests.inviters())
      this.#owners.set(event.guests.of(guest).invitation!.code, guest);
  }

  /** A guest has one code at a time, which any number of friends can use. */
  offer(guest: string, party: string): Promise<PartyAnswer> {
    const { guests, writer } = this.#event;
    return writer.runExclusive(async () => {
      const time = this.#event.now();
      const before = guests.of(guest).invitation;
      const kept = before?.party === party && before.until > time ? before : undefined;
      if (kept && kept.until - time >= RENEWED_BELOW)
        return { code: kept.code, seconds: Math.floor(kept.until - time) };

      const code = kept?.code ?? this.#newCode();
      await guests.update([guest], { invitation: { code, party, until: time + CODE_SECONDS } });
      if (before) this.#owners.delete(before.code);
      this.#owners.set(code, guest);
      return { code, seconds: CODE_SECONDS };
    });
  }

  redeem(guest: string, typed: string, address: string): PartyAnswer {
    const time = uptime();
    if (!this.#wrongByGuest.has(guest, time) || !this.#wrongByAddress.has(address, time))
      return { refusal: 'too-frequent' };

    const party = this.#find(asBareCode(typed))?.party;
    if (party) {
      this.#onJoined(guest, party);
      return { party };
    }
    this.#wrongByGuest.spend(guest, time);
    this.#wrongByAddress.spend(address, time);
    return { refusal: 'wrong-code' };
  }

  #find(code: string): Invitation | undefined {
    const { invitation, isBanned } = this.#event.guests.of(this.#owners.get(code) ?? '');
    return invitation && !isBanned && invitation.until > this.#event.now() ? invitation : undefined;
  }

  #newCode(): string {
    for (;;) {
      const code = String(randomInt(10 ** PARTY_CODE_DIGITS)).padStart(PARTY_CODE_DIGITS, '0');
      if (!this.#owners.has(code)) return code;
    }
  }
}
