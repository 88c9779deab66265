import type { ChatAnswer, ChatLine } from '../../../shared/protocol/messages.ts';
import { RateLimiter } from '../../base/rate-limiter.ts';
import { catcherOf } from '../../event/caught-words.ts';
import { nameRuleOf } from '../../event/name-filter.ts';
import type { HostedEvent } from '../state/hosted-event.ts';

/** Lines that guests see, and lines that wait for a host. Older ones are dropped. */
const MOST_SHOWN = 30;
const MOST_HELD = 100;

const CHAT_RATE = { burst: 5, seconds: 2 };

/** For all guests together: nobody could read more, and every line goes to everyone. */
const EVENT_CHAT_RATE = { burst: 100, seconds: 0.2 };

/** An event's latest chat. It is not stored. */
export class Chat {
  /** Each is replaced when it changes. */
  shown: readonly ChatLine[] = [];
  held: readonly ChatLine[] = [];
  /** From the time of day, so that no id returns after a restart. */
  #nextId = Math.floor(Date.now() / 100) % 2 ** 31;

  readonly #event: HostedEvent;
  readonly #broadcast: () => void;
  readonly #guestRate = new RateLimiter(CHAT_RATE);
  readonly #eventRate = new RateLimiter(EVENT_CHAT_RATE);

  constructor(event: HostedEvent, broadcast: () => void) {
    this.#event = event;
    this.#broadcast = broadcast;
  }

  say(guest: string, text: string, name?: string): ChatAnswer {
    const { record, sky, attendance } = this.#event;
    attendance.rename(guest, name);
    const isHeld = record.settings.chat === 'approve' || catcherOf(nameRuleOf(record))(text);
    const refused = this.#check(guest, sky.time);
    if (!refused) this.#add({ guest, name: name ?? attendance.of(guest)?.name ?? '', text }, isHeld);
    this.#broadcast();
    return refused ?? (isHeld ? 'held' : 'sent');
  }

  /** Shows a held line, or removes any line. */
  moderate(id: number, isApproved: boolean): void {
    const waiting = this.held.find((line) => line.id === id);
    if (waiting || !isApproved) this.remove((line) => line.id === id);
    if (waiting && isApproved) this.#add(waiting, false);
  }

  /** Takes lines that are shown back to those that wait for a host. */
  hold(matches: (line: ChatLine) => boolean): void {
    const lines = this.shown.filter(matches);
    this.shown = this.shown.filter((line) => !lines.includes(line));
    for (const line of lines) this.#add(line, true);
  }

  remove(matches: (line: ChatLine) => boolean): void {
    this.shown = this.shown.filter((line) => !matches(line));
    this.held = this.held.filter((line) => !matches(line));
  }

  /** Gives why the guest may not speak, or else counts the line against the rate limits. */
  #check(guest: string, time: number): ChatAnswer | undefined {
    const { record, guests } = this.#event;
    if (record.settings.chat === 'off') return 'chat-off';
    if (guests.of(guest).isMuted || guests.of(guest).isBanned) return 'muted';
    return this.#guestRate.spend(guest, time) && this.#eventRate.spend('', time) ? undefined : 'too-frequent';
  }

  #add(line: Omit<ChatLine, 'id'>, isHeld: boolean): void {
    const said = { ...line, id: this.#nextId++ };
    if (isHeld) this.held = [...this.held, said].slice(-MOST_HELD);
    else this.shown = [...this.shown, said].slice(-MOST_SHOWN);
  }
}
