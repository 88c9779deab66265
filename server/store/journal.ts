import { setImmediate as nextLoopTurn } from 'node:timers/promises';
import type { Bilingual } from '../../shared/site/bilingual.ts';
import type { Attendance } from '../event/guests.ts';
import type { LogEntry } from '../event/log-entry.ts';
import type { OrderRecord } from '../event/submission.ts';
import { Refused, SERVER_FAULT } from '../base/refused.ts';
import { SerialQueue } from '../scheduling/serial-queue.ts';
import { NotHost } from './authority.ts';
import type { EventChanges, Progress } from './event-rows.ts';

/** Called with nothing once the entries are on the disk. If they cannot be, it gets the error, and they are dropped. */
export type OnStored = (error?: Error) => void;

/** What is written together or not at all. */
export interface JournalItem {
  readonly entries?: readonly LogEntry[];
  readonly order?: OrderRecord;
  readonly attendance?: Attendance;
}

/** The contents of one transaction, apart from the sky's progress. */
export type Batch = Omit<EventChanges, keyof Progress | 'leader'>;

interface Waiting extends Pick<Batch, 'entries' | 'orders' | 'attendance'> {
  readonly onStored?: OnStored;
}

/** While writes fail, at most this many items are kept for a retry. */
const MOST_UNWRITTEN = 100_000;

/** Entries that may be pending before `whenReady` waits. A longer transaction would hold up other events' launches. */
const MOST_PENDING = 500;

/** Writes one event's changes in order. What is appended during one write goes into the next. */
export class Journal {
  /** Why the last write failed, until one succeeds. */
  lastError: Bilingual | undefined;

  readonly #save: (batch: Batch) => Promise<void>;
  readonly #writes = new SerialQueue();
  #waiting: Waiting[] = [];
  #seq: number;
  #isDue = false;

  constructor(nextSeq: number, save: (batch: Batch) => Promise<void>) {
    this.#seq = nextSeq;
    this.#save = save;
  }

  /** Entries with no `onStored` are tried again until they are written. */
  append({ entries = [], order, attendance }: JournalItem, onStored?: OnStored): void {
    if (onStored || this.#waiting.length < MOST_UNWRITTEN)
      this.#waiting.push({
        entries: this.#numbered(entries),
        orders: order ? [{ seq: this.#seq++, order }] : [],
        attendance: attendance ? [attendance] : [],
        onStored,
      });
    this.commitSoon();
  }

  /** Schedules a commit. Even an empty one stores the sky's progress. */
  commitSoon(): void {
    if (this.#isDue) return;
    this.#isDue = true;
    this.runExclusive(async () => {
      await nextLoopTurn();
      this.#isDue = false;
      await this.commit();
    }).catch(() => {});
  }

  /** Runs work under the journal's lock, in the order of the calls. */
  runExclusive<Result>(work: () => Promise<Result>): Promise<Result> {
    return this.#writes.run(work);
  }

  /** Waits for the writes under way, if many entries are pending. */
  async whenReady(): Promise<void> {
    if (this.lastError) return;
    const pending = this.#waiting.reduce((sum, { entries }) => sum + entries.length, 0);
    if (pending > MOST_PENDING) await this.#writes.drained();
  }

  /** Writes what is waiting, together with a host's changes. Call it inside `runExclusive`. */
  async commit(
    changes: Pick<Batch, 'record' | 'writeRows' | 'host'> = {},
    more: readonly LogEntry[] = [],
  ): Promise<void> {
    const batch = this.#waiting.splice(0);
    const hasContent = batch.length > 0 || changes.host !== undefined;
    try {
      await this.#save({
        ...changes,
        entries: [...batch.flatMap(({ entries }) => entries), ...this.#numbered(more)],
        orders: batch.flatMap(({ orders }) => orders),
        attendance: batch.flatMap(({ attendance }) => attendance),
      });
    } catch (error) {
      // A revoked secret fails only the host's change. The pending items have a commit of their own scheduled.
      const isOnlyHost = error instanceof NotHost;
      this.#waiting = [...batch.filter(({ onStored }) => isOnlyHost || !onStored), ...this.#waiting];
      if (isOnlyHost) throw error;
      if (hasContent) this.lastError = error instanceof Refused ? error.reason : SERVER_FAULT;
      for (const { onStored } of batch) onStored?.(error as Error);
      throw error;
    }
    if (hasContent) this.lastError = undefined;
    for (const { onStored } of batch) onStored?.();
  }

  #numbered(entries: readonly LogEntry[]): Batch['entries'] {
    return entries.map((entry) => ({ seq: this.#seq++, entry }));
  }
}
