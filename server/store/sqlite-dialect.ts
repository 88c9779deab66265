import { setImmediate as nextLoopTurn } from 'node:timers/promises';
import {
  CompiledQuery,
  type DatabaseConnection,
  type Dialect,
  type Driver,
  type QueryResult,
  SqliteAdapter,
  SqliteIntrospector,
  SqliteQueryCompiler,
} from 'kysely';
import type { Tinypool } from 'tinypool';
import { SerialQueue } from '../scheduling/serial-queue.ts';
import { createThread } from '../scheduling/threads.ts';
import type { Statement, StatementResult } from './sqlite-worker.ts';

/** Kysely's own dialect runs SQLite in the main thread, where each wait for the disk or a lock would stop every event. */
export function threadedSqliteDialect(path: string): Dialect {
  return {
    createDriver: () => new ThreadedDriver(path),
    createAdapter: () => new SqliteAdapter(),
    createQueryCompiler: () => new SqliteQueryCompiler(),
    createIntrospector: (db) => new SqliteIntrospector(db),
  };
}

/** The driver is also its only connection, which one caller at a time checks out. */
class ThreadedDriver implements Driver, DatabaseConnection {
  readonly #thread: Tinypool;
  readonly #checkouts = new SerialQueue();
  #release = () => {};
  #isClosed = false;

  constructor(path: string) {
    this.#thread = createThread('sqlite-worker', import.meta.url, { path });
  }

  async init(): Promise<void> {}

  acquireConnection(): Promise<DatabaseConnection> {
    return new Promise((grant) => {
      void this.#checkouts.run(() => {
        grant(this);
        return new Promise<void>((resolve) => (this.#release = resolve));
      });
    });
  }

  async releaseConnection(): Promise<void> {
    this.#release();
  }

  /** With the write lock, so that what a transaction reads still holds when it writes. */
  async beginTransaction(): Promise<void> {
    await this.executeQuery(CompiledQuery.raw('begin immediate'));
  }

  async commitTransaction(): Promise<void> {
    await this.executeQuery(CompiledQuery.raw('commit'));
  }

  async rollbackTransaction(): Promise<void> {
    await this.executeQuery(CompiledQuery.raw('rollback'));
  }

  async executeQuery<Row>({ sql, parameters }: Statement): Promise<QueryResult<Row>> {
    if (this.#isClosed) throw new Error('The database is closed.');
    const result: StatementResult = await this.#thread.run({ sql, parameters }, { name: 'execute' });
    // Node takes a port's messages for as long as they keep coming, so a run of queries would shut all else out.
    await nextLoopTurn();
    if ('message' in result) throw Object.assign(new Error(result.message), { code: result.code });
    return result as QueryResult<Row>;
  }

  streamQuery(): never {
    throw new Error('Read long results with readInPages.');
  }

  destroy(): Promise<void> {
    return this.#checkouts.run(async () => {
      this.#isClosed = true;
      await this.#thread.run(undefined, { name: 'close' });
      await this.#thread.destroy();
    });
  }
}
