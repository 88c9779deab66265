import { setImmediate as nextTurn } from 'node:timers/promises';
import { SerialQueue } from '../scheduling/serial-queue.ts';
import type { Turn } from '../sky/launch-queue.ts';
import { NotHost } from '../store/authority.ts';
import type { EventChanges, Progress } from '../store/event-rows.ts';
import type { LogEntry } from './record.ts';
import type { Visit } from './visits.ts';

/** Called with nothing once the entries are on the disk. If they cannot be, it gets the error, and they are dropped. */
export type OnKept = (error?: Error) => void;

/** What is written together or not at all. */
export interface Keeping {
  readonly entries?: readonly LogEntry[];
  readonly turn?: Turn;
  readonly visit?: Visit;
}

/** One transaction's worth, but for how far the sky has come. */
export type Batch = Omit<EventChanges, keyof Progress | 'leader'>;

interface Waiting extends Pick<Batch, 'entries' | 'turns' | 'visits'> {
  readonly onKept?: OnKept;
}

/** While writes fail, the show's own launches wait for one that does not, up to this many. */
const MOST_UNWRITTEN = 100_000;

/** Entries that may gather before `whenReady` waits. A longer transaction would hold up other events' launches. */
const MOST_GATHERED = 500;

/** Writes one event's changes in order. All that gathers during one write goes into the next. */
export class Journal {
  /** Why the last write failed, until one succeeds. */
  trouble: string | undefined;

  readonly #save: (batch: Batch) => Promise<void>;
  readonly #writes = new SerialQueue();
  #waiting: Waiting[] = [];
  #seq: number;
  #isDue = false;

  constructor(nextSeq: number, save: (batch: Batch) => Promise<void>) {
    this.#seq = nextSeq;
    this.#save = save;
  }

  /** Entries with no `onKept` are tried again until they are written. */
  append({ entries = [], turn, visit }: Keeping, onKept?: OnKept): void {
    if (onKept || this.#waiting.length < MOST_UNWRITTEN)
      this.#waiting.push({
        entries: this.#numbered(entries),
        turns: turn ? [{ seq: this.#seq++, turn }] : [],
        visits: visit ? [visit] : [],
        onKept,
      });
    this.commitSoon();
  }

  /** Even with nothing waiting, that stores how far the sky has come. */
  commitSoon(): void {
    if (this.#isDue) return;
    this.#isDue = true;
    this.inTurn(async () => {
      await nextTurn();
      this.#isDue = false;
      await this.commit();
    }).catch(() => {});
  }

  /** Runs work once all that came before it has ended. */
  inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    return this.#writes.run(work);
  }

  /** Waits for the writes under way, if much has gathered for them. */
  async whenReady(): Promise<void> {
    if (this.trouble) return;
    const gathered = this.#waiting.reduce((sum, { entries }) => sum + entries.length, 0);
    if (gathered > MOST_GATHERED) await this.#writes.drained();
  }

  /** Writes what is waiting, together with a host's changes. Call it inside `inTurn`. */
  async commit(
    changes: Pick<Batch, 'record' | 'show' | 'host'> = {},
    more: readonly LogEntry[] = [],
  ): Promise<void> {
    const batch = this.#waiting.splice(0);
    const hasContent = batch.length > 0 || changes.host !== undefined;
    try {
      await this.#save({
        ...changes,
        entries: [...batch.flatMap(({ entries }) => entries), ...this.#numbered(more)],
        turns: batch.flatMap(({ turns }) => turns),
        visits: batch.flatMap(({ visits }) => visits),
      });
    } catch (error) {
      // A host's ended secret is no fault of what was waiting, which has a write of its own due.
      const isOnlyHost = error instanceof NotHost;
      this.#waiting = [...batch.filter(({ onKept }) => isOnlyHost || !onKept), ...this.#waiting];
      if (isOnlyHost) throw error;
      if (hasContent) this.trouble = (error as Error).message;
      for (const { onKept } of batch) onKept?.(error as Error);
      throw error;
    }
    if (hasContent) this.trouble = undefined;
    for (const { onKept } of batch) onKept?.();
  }

  #numbered(entries: readonly LogEntry[]): Batch['entries'] {
    return entries.map((entry) => ({ seq: this.#seq++, entry }));
  }
}
