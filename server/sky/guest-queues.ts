import { goesInVolleys } from '../../shared/effects/catalogue.ts';
import type { Vec3 } from '../../shared/math/vector.ts';
import { type Refusal, refusal } from '../../shared/protocol/messages.ts';
import type { Order } from '../../shared/sky/order.ts';
import { silenced } from '../event/guest-words.ts';
import { type Firer, launchEntries } from '../event/log-entry.ts';
import type { OrderRecord, Submission } from '../event/submission.ts';
import type { Hold } from '../show/holds.ts';
import type { JournalItem, OnStored } from '../store/journal.ts';
import { DrawingQueue } from './drawing-queue.ts';
import type { PendingLaunches } from './flight-list.ts';
import { type BudgetLimiter, VolleyLimiter } from './launch-limiters.ts';
import { LaunchQueue, QUEUE_FULL, type QueueListener, type Waiting } from './launch-queue.ts';
import { closingOf } from './salvos.ts';

/** What the queues need of their event. */
export interface QueueDependencies extends QueueListener {
  /** Appends to the event's journal. */
  store(item: JournalItem, onStored?: OnStored): void;
  /** The order has left its queue. `report` follows once the launch is stored, or cannot be. */
  onFired(submission: Submission, time: number): void;
  /** Called at the firing: whether the launch may carry the order's name, message and drawing. */
  mayShowName(submission: Submission): boolean;
  judgeDrawing(order: Order): 'allowed' | 'waiting' | Refusal;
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
  /** What waits for a host before it may join `shells`. */
  readonly drawings: DrawingQueue;

  readonly #volleys: LaunchQueue;
  readonly #both: readonly LaunchQueue[];
  readonly #sky: QueueSky;
  readonly #event: QueueDependencies;
  /** A drawing has been approved, and its guest's place in the queue is still taken. */
  #hasApprovedDrawing = false;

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
    this.drawings = new DrawingQueue(event);

    const unsettled = stored.filter(({ outcome }) => !outcome).map(({ submission }) => submission);
    for (const [index, submission] of unsettled.entries()) {
      const queue = this.#queueFor(submission);
      // A guest has two orders for one queue only if the first is a drawing, which then waited apart.
      const hasLater = unsettled.some(
        (other, at) => at > index && other.guest === submission.guest && this.#queueFor(other) === queue,
      );
      const waits = event.judgeDrawing(submission.order) === 'waiting';
      if (waits || (hasLater && submission.order.effect === 'shape') || queue.hasOrderOf(submission.guest)) {
        this.drawings.add(submission);
        this.drawings.confirm(submission);
      } else queue.restore(submission);
    }
    this.#hasApprovedDrawing = this.drawings.waiting.length > 0;
  }

  get waiting(): Waiting[] {
    return this.#both.flatMap((queue) => queue.waiting);
  }

  /** A guest may have one order in each queue. */
  add(submission: Submission): void {
    const verdict = this.#event.judgeDrawing(submission.order);
    if (verdict === 'waiting') return this.#awaitApproval(submission);
    const refused = verdict === 'allowed' ? this.#enqueue(submission) : verdict;
    if (refused) this.#event.report(submission, refused);
  }

  /** Call after a host's change: each drawing goes on, goes back to wait, or is refused. */
  reviewDrawings(): void {
    const verdictOn = ({ order }: Submission) => this.#event.judgeDrawing(order);
    for (const submission of this.shells.remove((each) => verdictOn(each) !== 'allowed')) {
      const verdict = verdictOn(submission);
      if (typeof verdict === 'string') this.#awaitApproval(submission);
      else this.#refuse(submission, verdict);
    }

    const mayGo = (each: Submission) => verdictOn(each) === 'allowed' && !this.shells.hasOrderOf(each.guest);
    for (const submission of this.drawings.remove(
      (each) => typeof verdictOn(each) !== 'string' || mayGo(each),
    )) {
      const verdict = verdictOn(submission);
      const refused = typeof verdict === 'string' ? this.#enqueue(this.#asApproved(submission)) : verdict;
      if (refused) this.#refuse(submission, refused);
    }
    this.#hasApprovedDrawing = this.drawings.waiting.some((each) => verdictOn(each) === 'allowed');
  }

  /** A drawing that is approved after its salvo has closed goes alone, or it would take the rest to the back of the queue. */
  #asApproved(submission: Submission): Submission {
    const { salvo, ...alone } = submission;
    if (!salvo) return submission;
    const others = this.shells.waiting.filter((other) => other.submission.salvo?.id === salvo.id);
    return this.#sky.time < closingOf([...others, { submission }]) ? submission : alone;
  }

  #awaitApproval(submission: Submission): void {
    const refused = this.drawings.add(submission);
    if (refused) this.#refuse(...refused);
    if (refused?.[0] === submission) return;
    this.#event.store({ order: { submission, time: this.#sky.time } }, (error) => {
      if (error) return this.withdraw((other) => other === submission, notStored(error));
      this.drawings.confirm(submission);
      this.drawings.report(this.#sky.time);
    });
  }

  #enqueue(submission: Submission): Refusal | undefined {
    const queue = this.#queueFor(submission);
    const { refused, displaced } = queue.add(submission);
    if (refused) return refused;
    if (displaced) this.#refuse(displaced, QUEUE_FULL);

    this.#fireDueIn(queue);
    if (!queue.holds(submission)) return undefined;
    this.#event.store({ order: { submission, time: this.#sky.time } }, (error) => {
      if (error) return this.withdraw((other) => other === submission, notStored(error));
      queue.confirm(submission);
      queue.reportPositions(this.#sky.tick);
    });
    return undefined;
  }

  withdraw(matches: (submission: Submission) => boolean, why: Refusal): void {
    for (const queue of [...this.#both, this.drawings])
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
    if (this.#hasApprovedDrawing) this.reviewDrawings();
  }

  reportPositions(): void {
    this.drawings.report(this.#sky.time);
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
    const order = event.mayShowName(submission) ? submission.order : silenced(submission.order);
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
