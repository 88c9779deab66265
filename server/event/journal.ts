import type { Turn } from '../sky/launch-queue.ts';
import type { EventChanges, Progress } from '../store/event-rows.ts';
import type { LogEntry } from './record.ts';

/** Called with nothing once the entries are on the disk. If they cannot be, it gets the error, and they are dropped. */
export type OnKept = (error?: Error) => void;

/** What is written together or not at all. */
export interface Keeping {
  readonly entries?: readonly LogEntry[];
  readonly turn?: Turn;
}

interface Waiting extends Pick<EventChanges, 'entries' | 'turns'> {
  readonly onKept?: OnKept;
}

/** While writes fail, the show's own launches wait for one that does not, up to this many. */
const MOST_UNWRITTEN = 100_000;

/** Writes one event's changes in order. All that gathers during one write goes into the next. */
export class Journal {
  /** Why the last write failed, until one succeeds. */
  trouble: string | undefined;

  readonly #save: (changes: EventChanges) => Promise<void>;
  readonly #progress: () => Progress;
  #waiting: Waiting[] = [];
  #seq: number;
  #last: Promise<unknown> = Promise.resolve();
  #isDue = false;

  constructor(nextSeq: number, progress: () => Progress, save: (changes: EventChanges) => Promise<void>) {
    this.#seq = nextSeq;
    this.#progress = progress;
    this.#save = save;
  }

  /** Entries with no `onKept` are tried again until they are written. */
  append({ entries = [], turn }: Keeping, onKept?: OnKept): void {
    if (onKept || this.#waiting.length < MOST_UNWRITTEN)
      this.#waiting.push({
        entries: this.#numbered(entries),
        turns: turn ? [{ seq: this.#seq++, turn }] : [],
        onKept,
      });
    if (this.#isDue) return;
    this.#isDue = true;
    this.inTurn(async () => {
      await new Promise(setImmediate);
      this.#isDue = false;
      if (this.#waiting.length > 0) await this.commit();
    }).catch(() => {});
  }

  /** Runs work once all that came before it has ended. */
  inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.#last.then(work);
    this.#last = result.catch(() => {});
    return result;
  }

  /** Writes what is waiting, together with these changes. Call it inside `inTurn`. */
  async commit(
    changes: Pick<EventChanges, 'record' | 'show'> = {},
    more: readonly LogEntry[] = [],
  ): Promise<void> {
    const batch = this.#waiting.splice(0);
    try {
      await this.#save({
        ...this.#progress(),
        ...changes,
        entries: [...batch.flatMap(({ entries }) => entries), ...this.#numbered(more)],
        turns: batch.flatMap(({ turns }) => turns),
      });
    } catch (error) {
      this.trouble = (error as Error).message;
      this.#waiting = [...batch.filter(({ onKept }) => !onKept), ...this.#waiting];
      for (const { onKept } of batch) onKept?.(error as Error);
      throw error;
    }
    this.trouble = undefined;
    for (const { onKept } of batch) onKept?.();
  }

  #numbered(entries: readonly LogEntry[]): EventChanges['entries'] {
    return entries.map((entry) => ({ seq: this.#seq++, entry }));
  }
}
