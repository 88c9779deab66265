import { goesInVolleys } from '../../shared/effects/catalogue.ts';
import type { Vec3 } from '../../shared/math/vector.ts';
import { type Refusal, refusal } from '../../shared/protocol/messages.ts';
import type { Order } from '../../shared/sky/order.ts';
import { type Firer, launchEntries } from '../event/log-entry.ts';
import type { OrderRecord, Submission } from '../event/submission.ts';
import type { Hold } from '../show/holds.ts';
import type { JournalItem, OnStored } from '../store/journal.ts';
import type { PendingLaunches } from './flight-list.ts';
import { type BudgetLimiter, VolleyLimiter } from './launch-limiters.ts';
import { LaunchQueue, QUEUE_FULL, type QueueListener, type Waiting } from './launch-queue.ts';

/** What the queues need of their event. */
export interface QueueDependencies extends QueueListener {
  /** Appends to the event's journal. */
  store(item: JournalItem, onStored?: OnStored): void;
  /** The order has left its queue. `report` follows once the launch is stored, or cannot be. */
  onFired(submission: Submission, time: number): void;
  /** Called at the firing: whether the launch may carry the order's name. */
  mayShowName(submission: Submission): boolean;
}

/** What the queues need of their sky. */
interface QueueSky {
  readonly tick: number;
  readonly time: number;
  readonly isRehearsing: boolean;
  /** Without an `origin`, the sky chooses the mortar. */
  fireForGuest(order: Order, firer: Firer, origin?: Vec3): PendingLaunches;
  /** Launch sites side by side, one for each order. */
  rowFor(orders: readonly Order[]): Vec3[];
}

const notStored = (error: Error) => refusal('not-stored', error.message);

/** An event's two queues: shells wait for the smoke budget, and streamers for a volley. Every change is stored. */
export class GuestQueues {
  readonly shells: LaunchQueue;

  readonly #volleys: LaunchQueue;
  readonly #both: readonly LaunchQueue[];
  readonly #sky: QueueSky;
  readonly #event: QueueDependencies;

  constructor(
    sky: QueueSky,
    budget: BudgetLimiter,
    stored: readonly OrderRecord[],
    event: QueueDependencies,
  ) {
    this.#sky = sky;
    this.#event = event;
    this.shells = new LaunchQueue(budget, event);
    this.#volleys = new LaunchQueue(new VolleyLimiter(), event);
    this.#both = [this.shells, this.#volleys];
    for (const { submission, outcome } of stored)
      if (!outcome) this.#queueFor(submission).restore(submission);
  }

  get waiting(): Waiting[] {
    return this.#both.flatMap((queue) => queue.waiting);
  }

  /** A guest may have one order in each queue. */
  add(submission: Submission): void {
    const queue = this.#queueFor(submission);
    const { refused, displaced } = queue.add(submission);
    if (refused) return this.#event.report(submission, refused);
    if (displaced) this.#refuse(displaced, QUEUE_FULL);

    this.#fireDueIn(queue);
    if (!queue.holds(submission)) return;
    this.#event.store({ order: { submission, time: this.#sky.time } }, (error) => {
      if (error) return this.withdraw((other) => other === submission, notStored(error));
      queue.confirm(submission);
      queue.reportPositions(this.#sky.tick);
    });
  }

  withdraw(matches: (submission: Submission) => boolean, why: Refusal): void {
    for (const queue of this.#both)
      for (const submission of queue.remove(matches)) this.#refuse(submission, why);
  }

  /** Nothing is fired during these, and every order keeps its position. */
  hold(holds: readonly Hold[]): void {
    for (const queue of this.#both) queue.hold(holds);
  }

  /** Call when a guest connects. */
  restorePositions(guest: string): void {
    for (const queue of this.#both) queue.restorePosition(guest);
  }

  fireDue(): void {
    for (const queue of this.#both) this.#fireDueIn(queue);
  }

  reportPositions(): void {
    for (const queue of this.#both) queue.reportPositions(this.#sky.tick);
  }

  #queueFor({ order }: Submission): LaunchQueue {
    return goesInVolleys(order.effect) ? this.#volleys : this.shells;
  }

  #refuse(submission: Submission, outcome: Refusal): void {
    this.#event.store({ order: { submission, time: this.#sky.time, outcome } });
    this.#event.report(submission, outcome);
  }

  #fireDueIn(queue: LaunchQueue): void {
    for (const turn of queue.due(this.#sky.tick)) {
      const row = turn[0].salvo && this.#sky.rowFor(turn.map(({ order }) => order));
      turn.forEach((submission, index) => this.#fire(submission, row?.[index] ?? submission.origin));
    }
  }

  /**
   * A launch and its order's outcome are stored in one transaction, so no restart can lose it or fire it again. All
   * that fires in one tick shares that transaction.
   */
  #fire(submission: Submission, origin: Vec3 | undefined): void {
    const event = this.#event;
    const { time } = this.#sky;
    const order = event.mayShowName(submission) ? submission.order : { ...submission.order, name: undefined };
    event.onFired(submission, time);
    const firer = { source: 'guest', guest: submission.guest, isRehearsal: this.#sky.isRehearsing } as const;
    const { launches, onStored } = this.#sky.fireForGuest(order, firer, origin);
    const outcome = { status: 'launched', dragonId: launches[0].id, time } as const;
    event.store(
      { entries: launchEntries(launches, firer), order: { submission, time, outcome } },
      (error) => {
        onStored(error);
        if (error) this.#refuse(submission, notStored(error));
        else event.report(submission, outcome);
      },
    );
  }
}
