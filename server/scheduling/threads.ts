import { extname } from 'node:path';
import { Tinypool } from 'tinypool';

/**
 * A worker thread that runs the functions that a module exports, one at a time. The module is `name`, beside the one
 * at `besideUrl` and with the same extension. `scripts/build.ts` must list it.
 */
export function createThread(name: string, besideUrl: string, workerData?: unknown): Tinypool {
  return new Tinypool({
    filename: new URL(name + extname(besideUrl), besideUrl).href,
    minThreads: 1,
    maxThreads: 1,
    // A thread that waits in Atomics never runs the finalizers that free native memory.
    useAtomics: false,
    workerData,
  });
}
