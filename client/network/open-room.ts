import { Client, MatchMakeError, type Room, ServerError, registerSerializer } from '@colyseus/sdk';
import {
  EVENT_ROOM,
  JOIN_REFUSALS,
  type JoinOptions,
  PROTOCOL_VERSION,
} from '../../shared/protocol/messages.ts';
import type { EventState } from '../../shared/protocol/state.ts';
import { StateDecoder } from './state-decoder.ts';

registerSerializer('schema', StateDecoder);

export type EventRoom = Room<unknown, EventState>;

export type JoinErrorCode = keyof typeof JOIN_REFUSALS | 'unreachable';

export class JoinError extends Error {
  readonly code: JoinErrorCode;

  constructor(code: JoinErrorCode, message: string, cause?: unknown) {
    super(message, { cause });
    this.code = code;
  }
}

/** Counted in timer ticks, so that a page that freezes does not blame the server. */
const TIMEOUT_SECONDS = 8;

export function refusalWithStatus(status: number): JoinErrorCode | undefined {
  return Object.entries(JOIN_REFUSALS).find(([, known]) => known === status)?.[0] as
    | JoinErrorCode
    | undefined;
}

function toJoinError(error: unknown): JoinError {
  // Admission is checked at matchmaking, and again as the socket opens.
  const isRefusal = error instanceof MatchMakeError || error instanceof ServerError;
  const code = isRefusal && refusalWithStatus(error.code);
  if (code) return new JoinError(code, error.message, error);
  return new JoinError('unreachable', 'The festival’s server cannot be reached.', error);
}

/** Closes without waiting for a server that may never answer. */
export function closeRoom(room: EventRoom, code = 1000): void {
  room.removeAllListeners();
  room.onMessage('*', () => {});
  room.connection.close(code);
}

/** One attempt to join. It resolves once the whole state has arrived, and rejects with a `JoinError`. */
export function openRoom(endpoint: string, guest: Omit<JoinOptions, 'protocol'>): Promise<EventRoom> {
  const options: JoinOptions = { protocol: PROTOCOL_VERSION, ...guest };

  return new Promise((resolve, reject) => {
    let joined: EventRoom | undefined;
    let settled = false;
    let waited = 0;
    // A request that hangs on a dead connection would keep the browser from opening a live one.
    const asking = new AbortController();
    const fetchFn: typeof fetch = (address, init) => fetch(address, { ...init, signal: asking.signal });
    const timer = setInterval(
      () => ++waited >= TIMEOUT_SECONDS && fail(new Error('The join timed out.')),
      1000,
    );

    function fail(error: unknown): void {
      if (settled) return;
      settled = true;
      clearInterval(timer);
      asking.abort();
      if (joined) closeRoom(joined);
      reject(toJoinError(error));
    }

    function awaitState(room: EventRoom): void {
      // The SDK resumes a session only after five seconds of uptime, and never across a restart.
      room.reconnection.enabled = false;
      if (settled) return closeRoom(room);
      joined = room;
      room.onLeave(fail);
      room.onStateChange.once(() => {
        settled = true;
        clearInterval(timer);
        resolve(room);
      });
    }

    Promise.resolve()
      .then(() => new Client(endpoint, { fetchFn }).joinOrCreate<EventState>(EVENT_ROOM, options))
      .then(awaitState, fail);
  });
}

/** As many as a browser keeps open to one server. */
const POOLED_CONNECTIONS = 6;

/** A network fault has likely killed the browser's idle connections too. A request that is aborted closes the one that it took. */
export function flushConnections(endpoint: string): void {
  for (let count = 0; count < POOLED_CONNECTIONS; count++)
    fetch(`${endpoint}/healthz`, {
      method: 'HEAD',
      mode: 'no-cors',
      cache: 'no-store',
      signal: AbortSignal.timeout(1000),
    }).catch(() => {});
}
