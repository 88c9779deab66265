import { resultWithin } from '../../base/browser/timeout.ts';
import { JoinError, joinEvent } from '../../network/connection.ts';
import type { Finding } from './finding.ts';

const ROUND_TRIPS = 5;

/** Seconds for one request. */
const TIMEOUT = 8;

/** Milliseconds there and back. Beyond this a guest sees the sky later than the others do. */
const SLOW = 300;

/** Times a few requests, and then joins the demo as a guest would: some networks pass pages and stop WebSockets. */
export async function checkConnection(): Promise<Finding<'connection'>> {
  const times = [];
  while (times.length < ROUND_TRIPS) {
    const began = performance.now();
    const response = await resultWithin(TIMEOUT, fetch('/healthz', { cache: 'no-store' }));
    if (!response?.ok) return { result: 'unreachable', details: `Status ${response?.status ?? 'none'}.` };
    times.push(Math.round(performance.now() - began));
  }
  const details = `Round trips of ${times.join(', ')} ms.`;

  try {
    (await joinEvent('demo')).leave();
  } catch (error) {
    const isOutdated = error instanceof JoinError && error.code === 'protocol-mismatch';
    return { result: isOutdated ? 'outdated' : 'blocked', details: `${details} ${(error as Error).message}` };
  }
  return { result: times.toSorted((a, b) => a - b)[ROUND_TRIPS >> 1] > SLOW ? 'slow' : 'good', details };
}
