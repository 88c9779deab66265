import type { Noise, Notice } from './notices.ts';

/** Milliseconds of silence after which a branch is taken to have gone, with its guests. */
const SILENCE = 5000;

/** Seconds in which the noise of a reaction falls to 1/e. */
const NOISE_SECONDS = 1.5;

interface Known {
  /** Milliseconds. */
  silence: number;
  sent: number;
  outbox: Notice[];
}

/** The processes that have rooms of one event, as its office knows them, and what is on its way to them. */
export class Branches {
  readonly noise: Noise = { clapping: 0, cheering: 0 };

  readonly #deliver: (process: string, notices: Notice[]) => void;
  readonly #known = new Map<string, Known>();
  #noiseAt = performance.now();
  #isDue = false;

  constructor(deliver: (process: string, notices: Notice[]) => void) {
    this.#deliver = deliver;
  }

  get size(): number {
    return this.#known.size;
  }

  has(process: string): boolean {
    return this.#known.has(process);
  }

  add(process: string): void {
    this.#known.set(process, { silence: 0, sent: 0, outbox: [] });
  }

  delete(process: string): void {
    this.#known.delete(process);
  }

  clear(): void {
    this.#known.clear();
  }

  /**
   * Call once for each interval of a timer. Gives those that have been silent too long. Time that this process itself
   * loses to a stall is not counted against them.
   */
  countSilence(milliseconds: number): string[] {
    for (const known of this.#known.values()) known.silence += milliseconds;
    return [...this.#known].flatMap(([process, { silence }]) => (silence > SILENCE ? process : []));
  }

  /** Gives the batches sent to it, or nothing if it is not known. */
  hear(process: string, reactions: Noise): number | undefined {
    const now = performance.now();
    const left = Math.exp((this.#noiseAt - now) / 1000 / NOISE_SECONDS);
    this.#noiseAt = now;
    this.noise.clapping = left * this.noise.clapping + reactions.clapping;
    this.noise.cheering = left * this.noise.cheering + reactions.cheering;

    const known = this.#known.get(process);
    if (known) known.silence = 0;
    return known?.sent;
  }

  /** All that gathers in one turn of the event loop goes as one batch. */
  send(notice: Notice, processes: Iterable<string> = this.#known.keys()): void {
    for (const process of processes) this.#known.get(process)?.outbox.push(notice);
    if (this.#isDue) return;
    this.#isDue = true;
    setImmediate(() => this.flush());
  }

  flush(): void {
    this.#isDue = false;
    for (const [process, known] of this.#known) {
      if (known.outbox.length === 0) continue;
      known.sent++;
      this.#deliver(process, known.outbox.splice(0));
    }
  }
}
