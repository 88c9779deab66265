/** Seconds from a packet's arrival to its start, after a silence. Packets leave the server with patches, 0.1 s apart. */
const CUSHION = 0.2;

/** Seconds. A start that is nearer than this may have passed before the audio thread hears of it. */
const SOONEST = 0.01;

/** Seconds that a packet may wait. The rest of a longer backlog is dropped. */
const LONGEST_WAIT = 1.5;

/** If none of this many packets had to wait less than these seconds, the next is dropped: a quiet one, or any. */
const WATCHED_PACKETS = 15;
const SURPLUS = { quiet: 0.25, loud: 0.5 };

/** Decides when each packet plays. It keeps as much in hand as arrivals have lately needed, and sheds the rest. */
export class JitterBuffer {
  #end = -Infinity;
  #waits: number[] = [];

  /** Gives the time at which a packet of these `seconds` starts, or nothing if it is dropped. */
  place(now: number, seconds: number, isQuiet: boolean): number | undefined {
    const start = this.#end < now + SOONEST ? now + CUSHION : this.#end;
    if (start - now > LONGEST_WAIT) return undefined;

    const waits = (this.#waits = [...this.#waits.slice(1 - WATCHED_PACKETS), start - now]);
    if (waits.length === WATCHED_PACKETS && Math.min(...waits) > SURPLUS[isQuiet ? 'quiet' : 'loud']) {
      this.#waits = waits.map((wait) => wait - seconds);
      return undefined;
    }
    this.#end = start + seconds;
    return start;
  }
}
