import { clamp } from '../../shared/math/scalar.ts';

/** Seconds for which a patch counts as evidence, and a round trip, of which there are far fewer. */
const PATCH_SECONDS = 4;
const ROUND_TRIP_SECONDS = 30;

/** Seconds behind the server at which everyone draws: 0.2 on the way, a patch's interval, and one more for the cubic. */
export const PLAY_DELAY = 0.4;

/** An error beyond this many seconds is jumped over; a smaller one is eased out. */
const JUMP_SECONDS = 0.5;

/** The most by which easing speeds or slows the clock. */
const EASING_RATE = 0.05;

/** Seconds that the clock may run past the last word from the server. */
export const LONGEST_COAST = 1;

interface Evidence {
  readonly at: number;
  readonly value: number;
}

function remember(list: readonly Evidence[], seconds: number, at: number, value: number): Evidence[] {
  return [...list.filter((evidence) => evidence.at > at - seconds), { at, value }];
}

/**
 * Estimates the server's sky time from the times that its patches carry. Delay only ever makes a patch
 * look older, so the quickest recent patch and the quickest round trip are the ones to trust.
 * The SDK's own room clock follows the room's uptime instead, and only in rooms with an input channel.
 */
export class SkyClock {
  readonly #localTime: () => number;
  #offsets: Evidence[] = [];
  #roundTrips: Evidence[] = [];
  #latency = 0;
  #bestOffset = 0;
  #offset = 0;
  #delay = PLAY_DELAY;
  #received = 0;
  #readAt = -Infinity;
  #reading = -Infinity;

  constructor(localTime: () => number = () => performance.now() / 1000) {
    this.#localTime = localTime;
  }

  observeTime(skyTime: number): void {
    const local = this.#localTime();
    this.#received = skyTime;
    this.#offsets = remember(this.#offsets, PATCH_SECONDS, local, skyTime - local);
    this.#bestOffset = Math.max(...this.#offsets.map(({ value }) => value));
  }

  observeRoundTrip(seconds: number): void {
    this.#roundTrips = remember(this.#roundTrips, ROUND_TRIP_SECONDS, this.#localTime(), seconds);
    // A page that stalls measures its own stall, which says nothing of the network.
    this.#latency = Math.min(LONGEST_COAST, ...this.#roundTrips.map(({ value }) => value)) / 2;
  }

  /** Never runs backward. */
  now(): number {
    const local = this.#localTime();
    const error = this.#bestOffset + this.#latency - this.#offset;
    const easing = EASING_RATE * (local - this.#readAt);
    const limit = Math.abs(error) > JUMP_SECONDS ? Infinity : easing;
    this.#offset += clamp(error, -limit, limit);
    const delay = Math.max(PLAY_DELAY, PLAY_DELAY / 4 + 2 * this.#latency);
    this.#delay += clamp(delay - this.#delay, -easing, easing);
    this.#readAt = local;
    this.#reading = Math.max(this.#reading, Math.min(local + this.#offset, this.#received + LONGEST_COAST));
    return this.#reading;
  }

  /** On a network too slow for `PLAY_DELAY`, a sky that is later is better than one that stutters. */
  playTime(): number {
    return this.now() - this.#delay;
  }
}
