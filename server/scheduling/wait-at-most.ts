import { setTimeout as sleep } from 'node:timers/promises';

/** Gives the work's result, or nothing after `milliseconds`. The work goes on, and the timer keeps no process alive. */
export function waitAtMost<Result>(work: Promise<Result>, milliseconds: number): Promise<Result | undefined> {
  return Promise.race([work, sleep(milliseconds, undefined, { ref: false })]);
}
