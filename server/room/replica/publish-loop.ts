import type { FlownSky } from '../../sky/sky-flight.ts';

/** Well under a sample's length, so that each sample goes out promptly. */
const POLL_MILLISECONDS = 5;

/** Milliseconds. Rooms publish at each tick and each launch, and this often while the sky stands still. */
const LONGEST_PAUSE = 125;

/** Milliseconds of one turn of the event loop that the rooms may take. */
const LONGEST_PUBLISHING = 15;

/** Steps a replica's sky, and decides when each of its rooms sends a patch. */
export class PublishLoop {
  readonly #sky: () => FlownSky;
  readonly #rooms: (() => void)[] = [];
  #timer: NodeJS.Timeout | undefined;
  #isPublishing = false;
  #published = { time: -1, newest: 0, at: 0 };

  /** The sky is replaced each time that the replica registers. */
  constructor(sky: () => FlownSky) {
    this.#sky = sky;
  }

  start(): void {
    this.#timer = setInterval(() => void this.#poll(), POLL_MILLISECONDS);
  }

  stop(): void {
    clearInterval(this.#timer);
  }

  /** `publish` sends one room's guests what is new. Gives the function that removes the room. */
  add(publish: () => void): () => void {
    this.#rooms.push(publish);
    return () => this.#rooms.splice(this.#rooms.indexOf(publish), 1);
  }

  /**
   * One room in each turn of the event loop, so that a crowd never holds it up. When other work takes long between two
   * turns, the rooms then get as long. They take turns to be first.
   */
  async #poll(): Promise<void> {
    if (this.#isPublishing) return;
    const sky = this.#sky();
    const isCurrent = sky.catchUp.keepUp();
    // A launch that is being stored is worth a few milliseconds' wait, or it would miss this tick's patch.
    const { time, flights } = sky;
    const newest = flights.at(-1)?.launch.id ?? 0;
    const hasChanged = time !== this.#published.time || newest > this.#published.newest;
    const isDue = isCurrent && hasChanged && flights.every(({ isShown }) => isShown);
    if (!isDue && performance.now() < this.#published.at + LONGEST_PAUSE) return;
    this.#published = { time, newest, at: performance.now() };

    this.#isPublishing = true;
    this.#rooms.push(...this.#rooms.splice(0, 1));
    let yieldAt = 0;
    for (const publish of this.#rooms.slice()) {
      publish();
      const now = performance.now();
      if (now < yieldAt) continue;
      await new Promise(setImmediate);
      yieldAt = performance.now() + Math.min(performance.now() - now, LONGEST_PUBLISHING);
    }
    this.#isPublishing = false;
  }
}
