import type { QueryResult } from 'kysely';
import Sqlite from 'libsql';
import { Tinypool } from 'tinypool';

// Runs in the thread that `sqlite-dialect.ts` starts.

export interface Statement {
  readonly sql: string;
  readonly parameters: readonly unknown[];
}

/** An error that is thrown from a thread loses its code, so it is returned. */
export type StatementResult = QueryResult<unknown> | { readonly code?: string; readonly message: string };

let database: Sqlite.Database | undefined;

export function execute({ sql, parameters }: Statement): StatementResult {
  try {
    database ??= new Sqlite((Tinypool.workerData as { path: string }).path);
    const statement = database.prepare(sql);
    const values = parameters.map((value) => (value instanceof Uint8Array ? Buffer.from(value) : value));
    if (statement.reader) return { rows: statement.all(values) };
    return { rows: [], numAffectedRows: BigInt(statement.run(values).changes) };
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    return { code, message };
  }
}

export function close(): void {
  database?.close();
}
