import { getSystemErrorMap } from 'node:util';

/** An error that the operator can fix. The command prints its message as one line, with no stack. */
export class SetupError extends Error {}

/** Why a call failed, in the system's own few words: "permission denied". */
export function causeOf(error: unknown): string {
  const { errno, message } = error as NodeJS.ErrnoException;
  return getSystemErrorMap().get(errno ?? 0)?.[1] ?? message;
}
