import type { Order } from '../../shared/sky/order.ts';
import { SMOKE_BUDGET, claimOf } from '../../shared/sky/smoke-budget.ts';
import { SAMPLES_PER_SECOND } from '../../shared/sky/track.ts';

/** Decides when the head of a queue may fire. Times are in ticks. */
export interface Gate {
  /** The first tick from `tick` on at which this order could pass. */
  opensFor(order: Order, tick: number): number;
  pass(order: Order, tick: number): void;
  /** One to try the future on. */
  copy(): Gate;
}

/** However full a show keeps the sky, guests have this much of the smoke budget, or one shell of any size. */
const GUESTS_SHARE = 9;

/** Lets a shell through once the smoke budget has room for it, beside what the show will need meanwhile. */
export class BudgetGate implements Gate {
  readonly #placesOfShow: (from: number, to: number) => number;
  /** By when they end. */
  #claims: readonly { readonly cost: number; readonly until: number }[] = [];

  /** `placesOfShow` gives the most that the show takes between two sky times. */
  constructor(placesOfShow: (from: number, to: number) => number) {
    this.#placesOfShow = placesOfShow;
  }

  /** The answer can change only where a claim ends, or at a whole second. */
  opensFor(order: Order, tick: number): number {
    const { cost, seconds } = claimOf(order);
    for (;;) {
      const held = this.#claims.filter(({ until }) => until > tick);
      const second = Math.floor(tick / SAMPLES_PER_SECOND);
      const room = Math.max(GUESTS_SHARE, SMOKE_BUDGET - this.#placesOfShow(second, second + seconds));
      if (held.length === 0 || held.reduce((sum, claim) => sum + claim.cost, cost) <= room + 1e-6)
        return tick;
      tick = Math.min(held[0].until, (second + 1) * SAMPLES_PER_SECOND);
    }
  }

  pass(order: Order, tick: number): void {
    const { cost, seconds } = claimOf(order);
    const claim = { cost, until: tick + Math.round(seconds * SAMPLES_PER_SECOND) };
    this.#claims = [...this.#claims.filter(({ until }) => until > tick), claim].toSorted(
      (a, b) => a.until - b.until,
    );
  }

  copy(): Gate {
    const copy = new BudgetGate(this.#placesOfShow);
    copy.#claims = this.#claims;
    return copy;
  }
}

const VOLLEY_SIZE = 12;
const VOLLEY_SECONDS = 2.5;

/** A volley ripples along its row, so that no run of patches or frames bears all of it. */
const TICKS_BETWEEN_STREAMERS = 2;

/** Lets streamers through a volley at a time. After a lull, the first goes up at once. */
export class VolleyGate implements Gate {
  #firedAt = -Infinity;
  #count = 0;

  opensFor(_order: Order, tick: number): number {
    if (tick <= this.#nextInVolley) return this.#nextInVolley;
    return Math.max(tick, this.#firedAt + VOLLEY_SECONDS * SAMPLES_PER_SECOND);
  }

  pass(_order: Order, tick: number): void {
    if (tick !== this.#nextInVolley) [this.#firedAt, this.#count] = [tick, 0];
    this.#count++;
  }

  get #nextInVolley(): number {
    return this.#count < VOLLEY_SIZE ? this.#firedAt + this.#count * TICKS_BETWEEN_STREAMERS : -Infinity;
  }

  copy(): Gate {
    const copy = new VolleyGate();
    copy.#firedAt = this.#firedAt;
    copy.#count = this.#count;
    return copy;
  }
}
