import { SAMPLES_PER_SECOND } from '../../shared/sky/track.ts';
import { SerialQueue } from '../scheduling/serial-queue.ts';
import { TIME_SLICE, nextTimeSlice } from '../scheduling/time-slices.ts';

export function tickAt(time: number): number {
  return Math.floor(time * SAMPLES_PER_SECOND + 1e-4);
}

export interface SteppedSky {
  /** Sky time that it has reached. */
  readonly time: number;
  /** Steps toward a tick until `performance.now()` passes `deadline`. True if nothing is left to do. */
  advance(tick: number, deadline: number): boolean;
}

/** Ticks behind the clock up to which a sky is stepped at once, ahead of the process's long jobs. */
const SHORT_LAG = 3;

/** Ticks behind up to which a sky is taken to have guests waiting on it, and does not queue behind those that wake. */
const URGENT_LAG = 50;

/** Brings a sky up to its clock. After a wake or a jump that takes seconds, and is done in time slices. */
export class CatchUp {
  readonly #sky: SteppedSky;
  readonly #now: () => number;
  readonly #beforeSlice: (() => Promise<void>) | undefined;
  readonly #runs = new SerialQueue();
  #isStopped = false;

  /** `now` gives sky time. */
  constructor(sky: SteppedSky, now: () => number, beforeSlice?: () => Promise<void>) {
    this.#sky = sky;
    this.#now = now;
    this.#beforeSlice = beforeSlice;
  }

  /** Does at once what takes no longer than a time slice, and the rest later. False if the sky is still behind. */
  keepUp(): boolean {
    if (this.#runs.size > 0) return false;
    if (this.#advanceAtOnce(tickAt(this.#now()))) return true;
    void this.reachPresent();
    return false;
  }

  /** Resolves once the sky has reached the time of the call. Calls resolve in their order. */
  reachPresent(): Promise<void> {
    const tick = tickAt(this.#now());
    return this.#runs.run(async () => {
      const lane = this.#lagTo(tick) <= URGENT_LAG ? 'urgent' : 'usual';
      let isDone = this.#advanceAtOnce(tick);
      while (!isDone && !this.#isStopped) {
        await this.#beforeSlice?.();
        await nextTimeSlice(lane);
        isDone = this.#sky.advance(tick, performance.now() + TIME_SLICE);
      }
    });
  }

  /** From now on, whatever does not fit in one time slice is left undone. */
  stop(): void {
    this.#isStopped = true;
  }

  #advanceAtOnce(tick: number): boolean {
    return this.#lagTo(tick) <= SHORT_LAG && this.#sky.advance(tick, performance.now() + TIME_SLICE);
  }

  #lagTo(tick: number): number {
    return tick - tickAt(this.#sky.time);
  }
}
