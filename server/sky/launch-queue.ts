import { type LaunchUpdate, type Refusal, refusal } from '../../shared/protocol/messages.ts';
import type { Order } from '../../shared/sky/order.ts';
import { SAMPLES_PER_SECOND } from '../../shared/sky/track.ts';
import type { Submission } from '../event/submission.ts';
import { type Hold, holdAt } from '../show/holds.ts';
import type { LaunchLimiter } from './launch-limiters.ts';

export const QUEUE_LIMIT = 100;

export const QUEUE_FULL = refusal('queue-full', 'The queue is full. Try again in a little while.');

export interface Waiting {
  readonly submission: Submission;
  /** Sky time for which its firing is forecast. */
  readonly time: number;
}

/** What is known of a guest who has no connection. */
export interface Absence {
  /** They were connected for only a moment. */
  readonly wasBrief: boolean;
  readonly address?: string;
}

export interface QueueListener {
  report(submission: Submission, update: LaunchUpdate): void;
  /** Gives nothing for a guest who is present. */
  absenceOf(guest: string): Absence | undefined;
}

interface Entry {
  readonly submission: Submission;
  /** Its guest is told their position only once the order is stored. */
  isStored: boolean;
  /** It stands behind the orders of present guests, until its own guest is back. */
  isDeferred: boolean;
  reported?: { readonly position: number; readonly tick: number; readonly heldBy?: Hold['by'] };
}

/**
 * First come, first served, and one order a guest. An absent guest's order lets those of present guests go first, and
 * has its old position again when they return. It is deferred only when another order comes, or its turn does, so that a
 * connection that flickers moves nobody's countdown.
 */
export class LaunchQueue {
  readonly #limiter: LaunchLimiter;
  readonly #listener: QueueListener;
  /** By guest, in the order of submission. */
  readonly #waiting = new Map<string, Entry>();
  #holds: readonly Hold[] = [];
  #hasChanged = false;

  constructor(limiter: LaunchLimiter, listener: QueueListener) {
    this.#limiter = limiter;
    this.#listener = listener;
  }

  /** In a full queue, the order replaces an absent guest's, which is then `displaced`. */
  add(submission: Submission): { refused?: Refusal; displaced?: Submission } {
    if (this.#waiting.has(submission.guest))
      return { refused: refusal('already-queued', 'You already have one waiting for its turn.') };

    const absent = [...this.#waiting.values()].filter((entry) => this.#isAbsent(entry));
    const isFull = this.#waiting.size >= QUEUE_LIMIT;
    if (isFull && absent.length === 0) return { refused: QUEUE_FULL };

    const displaced = isFull ? this.#leastLikelyToReturn(absent) : undefined;
    if (displaced) this.#waiting.delete(displaced.guest);
    for (const entry of absent) this.#hasChanged = entry.isDeferred = true;
    this.#waiting.set(submission.guest, { submission, isStored: false, isDeferred: false });
    return { displaced };
  }

  /** Puts a stored order back, behind those restored before it. */
  restore(submission: Submission): void {
    this.#waiting.set(submission.guest, { submission, isStored: true, isDeferred: false });
    this.#hasChanged = true;
  }

  holds(submission: Submission): boolean {
    return this.#waiting.get(submission.guest)?.submission === submission;
  }

  /** Call once the order is stored. */
  confirm(submission: Submission): void {
    if (this.holds(submission)) this.#hasChanged = this.#waiting.get(submission.guest)!.isStored = true;
  }

  /** Call when a guest connects. */
  restorePosition(guest: string): void {
    const entry = this.#waiting.get(guest);
    if (!entry?.isDeferred) return;
    entry.isDeferred = false;
    this.#hasChanged = true;
  }

  /** The next to fire is first. */
  get waiting(): Waiting[] {
    return this.#inFiringOrder().map(({ submission, reported }) => ({
      submission,
      time: (reported?.tick ?? 0) / SAMPLES_PER_SECOND,
    }));
  }

  /** Gives those that it took out. */
  remove(matches: (submission: Submission) => boolean): Submission[] {
    const removed = this.waiting.map(({ submission }) => submission).filter(matches);
    for (const { guest } of removed) this.#hasChanged = this.#waiting.delete(guest);
    return removed;
  }

  /** Call when the limiter's forecast may differ from what the guests were told. */
  invalidate(): void {
    this.#hasChanged = true;
  }

  hold(holds: readonly Hold[]): void {
    this.#holds = holds;
    this.#hasChanged = true;
  }

  /** Takes out those whose turn has come. */
  *due(tick: number): Generator<Submission> {
    if (holdAt(this.#holds, tick)) return;
    for (;;) {
      const [next, ...others] = this.#inFiringOrder();
      if (!next || this.#limiter.earliestTick(next.submission.order, tick) > tick) return;
      this.#hasChanged = true;
      if (!next.isDeferred && this.#isAbsent(next) && others.some((other) => !this.#isAbsent(other))) {
        next.isDeferred = true;
        continue;
      }
      this.#limiter.consume(next.submission.order, tick);
      this.#waiting.delete(next.submission.guest);
      yield next.submission;
    }
  }

  /** Charges a show's cue to the limiter, if it can fire now and no guest is waiting. */
  tryPass(order: Order, tick: number): boolean {
    if (this.#waiting.size > 0 || this.#limiter.earliestTick(order, tick) > tick) return false;
    this.#limiter.consume(order, tick);
    return true;
  }

  /** Tells each guest whose position, or whose forecast time, has changed. */
  reportPositions(tick: number): void {
    if (!this.#hasChanged) return;
    this.#hasChanged = false;

    const forecast = this.#limiter.copy();
    let position = 0;
    let heldBy = holdAt(this.#holds, tick)?.by;
    for (const entry of this.#inFiringOrder()) {
      const {
        submission: { order },
        reported,
      } = entry;
      tick = forecast.earliestTick(order, tick);
      for (const { from, to, by } of this.#holds) {
        if (tick < from || tick > to) continue;
        tick = forecast.earliestTick(order, to + 1);
        heldBy = by;
      }
      forecast.consume(order, tick);
      position++;
      const isKnown = reported?.position === position && reported.tick === tick && reported.heldBy === heldBy;
      if (!entry.isStored || isKnown) continue;
      entry.reported = { position, tick, heldBy };
      this.#listener.report(entry.submission, {
        status: 'queued',
        position,
        time: tick / SAMPLES_PER_SECOND,
        ...(heldBy && { heldBy }),
      });
    }
  }

  #isAbsent({ submission }: Entry): boolean {
    return this.#listener.absenceOf(submission.guest) !== undefined;
  }

  #inFiringOrder(): Entry[] {
    return [...this.#waiting.values()].toSorted((a, b) => Number(a.isDeferred) - Number(b.isDeferred));
  }

  /** One who stayed only a moment; of those, one from the address with the most of them; of those, the last to ask. */
  #leastLikelyToReturn(absent: readonly Entry[]): Submission {
    const all = absent.map(({ submission }) => ({
      submission,
      ...this.#listener.absenceOf(submission.guest)!,
    }));
    const candidates = all.some(({ wasBrief }) => wasBrief) ? all.filter(({ wasBrief }) => wasBrief) : all;
    const counts = new Map<string | undefined, number>();
    for (const { address } of candidates) counts.set(address, (counts.get(address) ?? 0) + 1);
    const most = Math.max(...counts.values());
    return candidates.findLast(({ address }) => counts.get(address) === most)!.submission;
  }
}
