import { SerialQueue } from '../../scheduling/serial-queue.ts';
import { type Host, NotHost, NotLeading, isStillHost, writeToEvent } from '../../store/authority.ts';
import { type EventChanges, type Retention, saveEvent } from '../../store/event-rows.ts';
import type { Database } from '../../store/schema.ts';

/** The lock and the transactions by which a leader writes to its event. */
export class EventWriter {
  readonly db: Database;
  readonly code: string;
  /** The process that must still lead the event, where several share the database. */
  readonly processId: string | undefined;

  readonly #onLeadLost: () => void;
  readonly #lock = new SerialQueue();
  #isClosed = false;

  /** `onLeadLost` is called when a write finds that the event is deleted, or led by another process. */
  constructor(db: Database, code: string, processId: string | undefined, onLeadLost: () => void) {
    this.db = db;
    this.code = code;
    this.processId = processId;
    this.#onLeadLost = onLeadLost;
  }

  /**
   * Runs work under the event's lock, in the order of the calls. Whatever checks the record, the guests or the hosts
   * and then writes goes through here, so that the check still holds when the write is made.
   */
  runExclusive<Result>(work: () => Result | Promise<Result>): Promise<Result> {
    return this.#lock.run(work);
  }

  /** Under the lock, and only if the host's secret is still valid by then. Each write checks it again in its transaction. */
  asHost<Result>(host: Host, work: () => Result | Promise<Result>): Promise<Result> {
    return this.runExclusive(async () => {
      if (!(await isStillHost(this.db, this.code, host))) throw new NotHost();
      return work();
    });
  }

  /** Commits only while this process leads the event, and the secret of `host`, if one is given, is valid. */
  transaction<Result>(
    host: Host | undefined,
    work: (transaction: Database) => Promise<Result>,
  ): Promise<Result> {
    return this.#whileLeading(() => writeToEvent(this.db, this.code, { leader: this.processId, host }, work));
  }

  /** Stores a batch of the journal, on the same terms. */
  save(changes: Omit<EventChanges, 'leader'>, retention: Retention): Promise<void> {
    return this.#whileLeading(() =>
      saveEvent(this.db, this.code, { ...changes, leader: this.processId }, retention),
    );
  }

  /** No write begins from now on, since the event may be loaded again, here or elsewhere. */
  close(): void {
    this.#isClosed = true;
  }

  async #whileLeading<Result>(work: () => Promise<Result>): Promise<Result> {
    if (this.#isClosed) throw new NotLeading();
    return work().catch((error: unknown) => {
      if (error instanceof NotLeading) this.#onLeadLost();
      throw error;
    });
  }
}
