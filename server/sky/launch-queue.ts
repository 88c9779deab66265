import { type LaunchUpdate, type Refusal, refusal } from '../../shared/protocol/messages.ts';
import type { Order } from '../../shared/sky/order.ts';
import { SAMPLES_PER_SECOND } from '../../shared/sky/track.ts';
import type { Submission } from '../event/submission.ts';
import { type Hold, holdAt } from '../show/holds.ts';
import { tickAt } from './catch-up.ts';
import type { LaunchLimiter } from './launch-limiters.ts';
import { closingOf, inTurns } from './salvos.ts';

export const QUEUE_LIMIT = 100;

export const QUEUE_FULL = refusal('queue-full', 'The queue is full. Try again in a little while.');

export const ALREADY_QUEUED = refusal('already-queued', 'You already have one waiting for its turn.');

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
  reported?: Firing & { readonly position: number };
}

/** When an order is forecast to fire. */
interface Firing {
  readonly tick: number;
  readonly heldBy?: Hold['by'];
}

/** What fires as one: a salvo's orders, or a single other. */
type Turn = readonly Entry[];

const ordersOf = (turn: Turn) => turn.map(({ submission }) => submission.order);
const readyAt = (turn: Turn) => tickAt(closingOf(turn));
const isDeferred = (turn: Turn) => turn.every((entry) => entry.isDeferred);

/** Charges the limiter with as much of a turn as it allows, and gives that part. */
function charge(limiter: LaunchLimiter, turn: Turn, tick: number): Turn {
  const fired = turn.slice(0, limiter.countAllowed(ordersOf(turn), tick));
  for (const order of ordersOf(fired)) limiter.consume(order, tick);
  return fired;
}

/**
 * First come, first served, and one order a guest. An absent guest's order lets those of present guests go first, and
 * has its old position again when they return. It is deferred only when another order comes, or its turn does, so that a
 * connection that flickers moves nobody's countdown.
 *
 * A salvo holds nobody up while it can still be joined, and counts as absent only if all its guests are.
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
    if (this.#waiting.has(submission.guest)) return { refused: ALREADY_QUEUED };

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

  hasOrderOf(guest: string): boolean {
    return this.#waiting.has(guest);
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
    return this.#inFiringOrder()
      .flat()
      .map(({ submission, reported }) => ({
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

  /** Takes out those whose turn has come. Those in one list fire together. */
  *due(tick: number): Generator<Submission[]> {
    if (holdAt(this.#holds, tick)) return;
    const isAbsent = (turn: Turn) => turn.every((entry) => this.#isAbsent(entry));
    for (;;) {
      const [next, ...others] = this.#inFiringOrder().filter((turn) => readyAt(turn) <= tick);
      if (!next || this.#limiter.earliestTick(ordersOf(next), tick) > tick) return;
      this.#hasChanged = true;
      if (!isDeferred(next) && isAbsent(next) && !others.every(isAbsent)) {
        for (const entry of next) entry.isDeferred = true;
        continue;
      }
      const fired = charge(this.#limiter, next, tick).map(({ submission }) => submission);
      for (const { guest } of fired) this.#waiting.delete(guest);
      yield fired;
    }
  }

  /** Charges a show's cue to the limiter, if it can fire now and no guest is waiting. */
  tryPass(order: Order, tick: number): boolean {
    if (this.#waiting.size > 0 || this.#limiter.earliestTick([order], tick) > tick) return false;
    this.#limiter.consume(order, tick);
    return true;
  }

  /** Tells each guest whose position, or whose forecast time, has changed. */
  reportPositions(tick: number): void {
    if (!this.#hasChanged) return;
    this.#hasChanged = false;

    const forecast = this.#limiter.copy();
    const turns = this.#inFiringOrder();
    let position = 0;
    let heldBy = holdAt(this.#holds, tick)?.by;
    while (turns.length > 0) {
      const index = turns.findIndex((turn) => readyAt(turn) <= tick);
      const firing: Firing = index < 0 ? { tick: Infinity } : this.#forecast(forecast, turns[index], tick);
      // A salvo that stands ahead goes first, if it closes in time.
      const closing = Math.min(...(index < 0 ? turns : turns.slice(0, index)).map(readyAt));
      tick = Math.min(closing, firing.tick);
      if (tick === closing) continue;

      heldBy = firing.heldBy ?? heldBy;
      const fired = charge(forecast, turns[index], tick);
      turns[index] = turns[index].slice(fired.length);
      if (turns[index].length === 0) turns.splice(index, 1);
      for (const entry of fired) this.#report(entry, { position: position + 1, tick, heldBy });
      position += fired.length;
    }
  }

  #forecast(limiter: LaunchLimiter, turn: Turn, earliest: number): Firing {
    let tick = limiter.earliestTick(ordersOf(turn), earliest);
    let heldBy: Firing['heldBy'];
    for (const { from, to, by } of this.#holds) {
      if (tick < from || tick > to) continue;
      tick = limiter.earliestTick(ordersOf(turn), to + 1);
      heldBy = by;
    }
    return { tick, heldBy };
  }

  #report(entry: Entry, { position, tick, heldBy }: Required<Entry>['reported']): void {
    const { submission, reported } = entry;
    const isKnown = reported?.position === position && reported.tick === tick && reported.heldBy === heldBy;
    if (!entry.isStored || isKnown) return;
    entry.reported = { position, tick, heldBy };
    this.#listener.report(submission, {
      status: 'queued',
      position,
      time: tick / SAMPLES_PER_SECOND,
      ...(heldBy && { heldBy }),
      ...(submission.salvo && { salvo: submission.salvo.id }),
    });
  }

  #isAbsent({ submission }: Entry): boolean {
    return this.#listener.absenceOf(submission.guest) !== undefined;
  }

  #inFiringOrder(): Turn[] {
    return inTurns([...this.#waiting.values()]).toSorted(
      (a, b) => Number(isDeferred(a)) - Number(isDeferred(b)),
    );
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
