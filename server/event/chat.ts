import type { ChatLine } from '../../shared/protocol/messages.ts';

/** Lines that guests see, and lines that wait for a host. Older ones are dropped. */
const MOST_SHOWN = 30;
const MOST_HELD = 100;

/** An event's latest chat. It is not stored. */
export class Chat {
  /** Each is replaced when it changes. */
  shown: readonly ChatLine[] = [];
  held: readonly ChatLine[] = [];
  /** From the time of day, so that no id returns after a restart. */
  #nextId = Math.floor(Date.now() / 100) % 2 ** 31;

  say(line: Omit<ChatLine, 'id'>, isHeld: boolean): void {
    const said = { ...line, id: this.#nextId++ };
    if (isHeld) this.held = [...this.held, said].slice(-MOST_HELD);
    else this.shown = [...this.shown, said].slice(-MOST_SHOWN);
  }

  /** Shows a held line, or removes any line. */
  judge(id: number, isApproved: boolean): void {
    const waiting = this.held.find((line) => line.id === id);
    if (waiting || !isApproved) this.remove((line) => line.id === id);
    if (waiting && isApproved) this.say(waiting, false);
  }

  remove(matches: (line: ChatLine) => boolean): void {
    this.shown = this.shown.filter((line) => !matches(line));
    this.held = this.held.filter((line) => !matches(line));
  }
}
