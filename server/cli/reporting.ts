import type { Command } from 'commander';
import { SetupError } from '../base/setup-error.ts';

/** Runs a command's work. What its user can put right comes out as one line, with no stack. */
export async function reporting(command: Command, work: () => void | Promise<void>): Promise<void> {
  // A reader such as `head` may close the pipe once it has enough.
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') throw error;
  });
  try {
    await work();
  } catch (error) {
    if (error instanceof SetupError) command.error(`error: ${error.message}`);
    throw error;
  }
}
