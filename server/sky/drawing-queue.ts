import { type Refusal, refusal } from '../../shared/protocol/messages.ts';
import type { Submission } from '../event/submission.ts';
import { QUEUE_FULL, QUEUE_LIMIT, type QueueListener } from './launch-queue.ts';

const REPLACED = refusal('withdrawn', 'A newer drawing has taken its place.');

/** Orders whose drawings wait for a host: one a guest. They stand in no launch queue, so their guests can fire meanwhile. */
export class DrawingQueue {
  readonly #listener: QueueListener;
  /** By guest, in the order of submission. */
  readonly #waiting = new Map<string, Submission>();
  /** Stored, and their guests not yet told. */
  readonly #untold = new Set<Submission>();

  constructor(listener: QueueListener) {
    this.#listener = listener;
  }

  get waiting(): Submission[] {
    return [...this.#waiting.values()];
  }

  /** Gives the order that must be refused, if any: the guest's last, an absent guest's in a full queue, or else this one. */
  add(submission: Submission): readonly [Submission, Refusal] | undefined {
    const earlier = this.#waiting.get(submission.guest);
    const isFull = !earlier && this.#waiting.size >= QUEUE_LIMIT;
    const displaced = isFull ? this.waiting.find(({ guest }) => this.#listener.absenceOf(guest)) : earlier;
    if (isFull && !displaced) return [submission, QUEUE_FULL];
    if (displaced) this.#waiting.delete(displaced.guest);
    this.#waiting.set(submission.guest, submission);
    return displaced && [displaced, earlier ? REPLACED : QUEUE_FULL];
  }

  /** Call once the order is stored. */
  confirm(submission: Submission): void {
    this.#untold.add(submission);
  }

  /** Each guest is told once, since no position or time says when a host will look. */
  report(time: number): void {
    for (const submission of this.#untold) {
      const position = this.waiting.indexOf(submission) + 1;
      if (position > 0)
        this.#listener.report(submission, { status: 'queued', position, time, heldBy: 'approval' });
    }
    this.#untold.clear();
  }

  /** Gives those that it took out. */
  remove(matches: (submission: Submission) => boolean): Submission[] {
    const removed = this.waiting.filter(matches);
    for (const { guest } of removed) this.#waiting.delete(guest);
    return removed;
  }
}
