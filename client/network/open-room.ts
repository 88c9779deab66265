import { Client, MatchMakeError, type Room } from '@colyseus/sdk';
import {
  EVENT_ROOM,
  JOIN_REFUSALS,
  type JoinOptions,
  PROTOCOL_VERSION,
} from '../../shared/protocol/messages.ts';
import type { EventState } from '../../shared/protocol/state.ts';

export type EventRoom = Room<unknown, EventState>;

export type JoinErrorCode = keyof typeof JOIN_REFUSALS | 'unreachable';

export class JoinError extends Error {
  readonly code: JoinErrorCode;

  constructor(code: JoinErrorCode, message: string, cause?: unknown) {
    super(message, { cause });
    this.code = code;
  }
}

/** Counted one by one, so that a page that stalls for long does not take its stall for the server's. */
const PATIENCE_SECONDS = 10;

function toJoinError(error: unknown): JoinError {
  if (error instanceof MatchMakeError) {
    const code = Object.entries(JOIN_REFUSALS).find(([, status]) => status === error.code)?.[0];
    if (code) return new JoinError(code as JoinErrorCode, error.message, error);
  }
  return new JoinError('unreachable', 'The festival’s server cannot be reached.', error);
}

/** Closes without waiting for a server that may never answer. */
export function closeRoom(room: EventRoom): void {
  room.removeAllListeners();
  room.onMessage('*', () => {});
  room.connection.close(1000);
}

/** One attempt to join. It resolves once the whole state has arrived, and rejects with a `JoinError`. */
export function openRoom(endpoint: string, event: string): Promise<EventRoom> {
  const options: JoinOptions = { protocol: PROTOCOL_VERSION, event };

  return new Promise((resolve, reject) => {
    let joined: EventRoom | undefined;
    let settled = false;
    let waited = 0;
    const timer = setInterval(
      () => ++waited >= PATIENCE_SECONDS && fail(new Error('The join timed out.')),
      1000,
    );

    function fail(error: unknown): void {
      if (settled) return;
      settled = true;
      clearInterval(timer);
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
      .then(() => new Client(endpoint).joinOrCreate<EventState>(EVENT_ROOM, options))
      .then(awaitState, fail);
  });
}
