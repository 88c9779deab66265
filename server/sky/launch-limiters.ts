import type { Order } from '../../shared/sky/order.ts';
import { SMOKE_BUDGET, claimOf } from '../../shared/sky/smoke-budget.ts';
import { SAMPLES_PER_SECOND } from '../../shared/sky/track.ts';

/** Decides when the head of a queue may fire. Times are in ticks. */
export interface LaunchLimiter {
  /** The first tick from `tick` on at which these orders could fire together. */
  earliestTick(orders: readonly Order[], tick: number): number;
  /** How many of them, from the first, go at that tick. It is fewer than all only if no wait would make room. */
  countAllowed(orders: readonly Order[], tick: number): number;
  consume(order: Order, tick: number): void;
  /** A copy on which to forecast firing times. */
  copy(): LaunchLimiter;
}

/** However full a show keeps the sky, guests have this much of the smoke budget, or one shell of any size. */
const GUESTS_SHARE = 9;

/** Lets a shell through once the smoke budget covers it, beside what the show will need meanwhile. */
export class BudgetLimiter implements LaunchLimiter {
  readonly #costOfShow: (from: number, to: number) => number;
  /** By when they end. */
  #claims: readonly { readonly cost: number; readonly until: number }[] = [];

  /** `costOfShow` gives the show's highest smoke cost between two sky times. */
  constructor(costOfShow: (from: number, to: number) => number) {
    this.#costOfShow = costOfShow;
  }

  /** The answer can change only where a claim ends, or at a whole second. */
  earliestTick(orders: readonly Order[], tick: number): number {
    const claims = orders.map(claimOf);
    for (;;) {
      const first = this.#claims.find(({ until }) => until > tick);
      if (!first || this.#covers(claims, tick)) return tick;
      tick = Math.min(first.until, (Math.floor(tick / SAMPLES_PER_SECOND) + 1) * SAMPLES_PER_SECOND);
    }
  }

  countAllowed(orders: readonly Order[], tick: number): number {
    let count = orders.length;
    while (count > 1 && !this.#covers(orders.slice(0, count).map(claimOf), tick)) count--;
    return count;
  }

  consume(order: Order, tick: number): void {
    const { cost, seconds } = claimOf(order);
    const claim = { cost, until: tick + Math.round(seconds * SAMPLES_PER_SECOND) };
    this.#claims = [...this.#claims.filter(({ until }) => until > tick), claim].toSorted(
      (a, b) => a.until - b.until,
    );
  }

  copy(): LaunchLimiter {
    const copy = new BudgetLimiter(this.#costOfShow);
    copy.#claims = this.#claims;
    return copy;
  }

  #covers(claims: readonly ReturnType<typeof claimOf>[], tick: number): boolean {
    const second = Math.floor(tick / SAMPLES_PER_SECOND);
    const seconds = Math.max(...claims.map((claim) => claim.seconds));
    const available = Math.max(GUESTS_SHARE, SMOKE_BUDGET - this.#costOfShow(second, second + seconds));
    const held = this.#claims.filter(({ until }) => until > tick);
    return [...held, ...claims].reduce((sum, { cost }) => sum + cost, 0) <= available + 1e-6;
  }
}

const VOLLEY_SIZE = 12;
const VOLLEY_SECONDS = 2.5;

/** A volley ripples along its row, so that no run of patches or frames bears all of it. */
const TICKS_BETWEEN_STREAMERS = 2;

/** Lets streamers through a volley at a time. After a pause, the first goes up at once. */
export class VolleyLimiter implements LaunchLimiter {
  #firedAt = -Infinity;
  #count = 0;

  earliestTick(_orders: readonly Order[], tick: number): number {
    if (tick <= this.#nextInVolley) return this.#nextInVolley;
    return Math.max(tick, this.#firedAt + VOLLEY_SECONDS * SAMPLES_PER_SECOND);
  }

  countAllowed(): number {
    return 1;
  }

  consume(_order: Order, tick: number): void {
    if (tick !== this.#nextInVolley) [this.#firedAt, this.#count] = [tick, 0];
    this.#count++;
  }

  get #nextInVolley(): number {
    return this.#count < VOLLEY_SIZE ? this.#firedAt + this.#count * TICKS_BETWEEN_STREAMERS : -Infinity;
  }

  copy(): LaunchLimiter {
    const copy = new VolleyLimiter();
    copy.#firedAt = this.#firedAt;
    copy.#count = this.#count;
    return copy;
  }
}
