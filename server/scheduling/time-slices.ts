import { setImmediate as nextTurn } from 'node:timers/promises';
import { SerialQueue } from './serial-queue.ts';

/** Milliseconds of long work between two turns of the event loop. */
export const TIME_SLICE = 8;

const waiting = new SerialQueue();

/**
 * Await this before each short piece of a long job. All the jobs of a process together get one piece in each turn of
 * the event loop, so timers and sockets wait no longer for a hundred jobs than for one.
 */
export function nextTimeSlice(): Promise<void> {
  return waiting.run(() => nextTurn());
}
