import { type IncomingMessage, createServer } from 'node:http';
import type { Duplex } from 'node:stream';
import { Server, matchMaker } from '@colyseus/core';
import type { RedisConnection } from '../cluster/redis.ts';
import { log } from '../operations/log.ts';
import { waitAtMost } from '../scheduling/wait-at-most.ts';
import { GuardedTransport } from './transport.ts';

export interface Colyseus {
  readonly gameServer: Server;
  /** Takes a request for a WebSocket. */
  upgrade(request: IncomingMessage, socket: Duplex, head: Buffer): void;
  /** Disconnects every guest with a code that makes them reconnect, and closes the rooms. */
  close(): Promise<void>;
}

/** Milliseconds. Colyseus tidies up in Redis as it closes, and would wait for it for ever. */
const CLOSING_TIMEOUT = 1500;

/** What Colyseus calls an error is mostly a client's malformed message. */
function forward(level: 'debug' | 'info' | 'warn') {
  return (...parts: unknown[]) => log[level]({ from: 'colyseus' }, parts.join(' ').slice(0, 500));
}

/** `processUrl` is where guests reach this very process, if there are several. */
export async function startColyseus(redis?: RedisConnection, processUrl?: string): Promise<Colyseus> {
  // Colyseus adds request handlers to the server that it is given, which buffer bodies of any size. This one never
  // listens: it is passed only WebSockets, and the app mounts the bounded matchmaking.
  const http = createServer();
  const transport = new GuardedTransport(http);
  const gameServer = new Server({
    transport,
    presence: redis?.presence,
    driver: redis?.driver,
    publicAddress: processUrl?.replace(/^https?:\/\//, ''),
    selectProcessIdToCreateRoom: async () => matchMaker.processId,
    logger: {
      trace: forward('debug'),
      debug: forward('debug'),
      info: forward('debug'),
      warn: forward('info'),
      error: forward('warn'),
    },
    greet: false,
    gracefullyShutdown: false,
  });
  await gameServer.serverless();
  redis?.onReconnect(() => void matchMaker.restoreMissingRoomCaches());

  return {
    gameServer,
    upgrade: (...request) => void http.emit('upgrade', ...request),
    async close() {
      if (redis?.isUp !== false) await waitAtMost(gameServer.gracefullyShutdown(false), CLOSING_TIMEOUT);
      transport.shutdown();
    },
  };
}
