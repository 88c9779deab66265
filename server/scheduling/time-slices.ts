import { setImmediate as nextLoopTurn } from 'node:timers/promises';
import { SerialQueue } from './serial-queue.ts';

/** Milliseconds of long work between two turns of the event loop. */
export const TIME_SLICE = 8;

/** Bytes that are read from a socket, or written to one, in one time slice. */
export const SLICE_BYTES = 256 * 1024;

const lanes = { urgent: new SerialQueue(), usual: new SerialQueue() };

/**
 * Await this before each short piece of a long job. All the jobs of a lane together get one piece in each turn of the
 * event loop, so timers and sockets wait no longer for a hundred jobs than for one.
 */
export function nextTimeSlice(lane: keyof typeof lanes = 'usual'): Promise<void> {
  return lanes[lane].run(() => nextLoopTurn());
}

/** For sending: a crowd that asks for the same megabytes at once would have them all written in one turn. */
export async function* inTimeSlices(bytes: Uint8Array): AsyncGenerator<Uint8Array> {
  for (let at = 0; at < bytes.length; at += SLICE_BYTES) {
    await nextTimeSlice();
    yield bytes.subarray(at, at + SLICE_BYTES);
  }
}
