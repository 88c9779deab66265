import type { Server as HttpServer } from 'node:http';
import { Server, matchMaker } from '@colyseus/core';
import type { RedisLink } from '../cluster/redis.ts';
import type { Pages } from '../http/pages.ts';
import { log } from '../operations/log.ts';
import { GuardedTransport } from './transport.ts';

/** What Colyseus calls an error is mostly a client's rubbish. */
function forward(level: 'debug' | 'info' | 'warn') {
  return (...parts: unknown[]) => log[level]({ from: 'colyseus' }, parts.join(' ').slice(0, 500));
}

/** `processUrl` is where guests reach this very process, if there are several. */
export async function startColyseus(
  http: HttpServer,
  pages: Pages,
  redis?: RedisLink,
  processUrl?: string,
): Promise<Server> {
  const gameServer = new Server({
    transport: new GuardedTransport(http, (request) => !pages.ownsUpgrade?.(request)),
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
  // Colyseus's own request handler buffers bodies of any size. The app mounts its bounded matchmaking instead.
  http.removeAllListeners('request');
  redis?.onReturn(() => void matchMaker.restoreMissingRoomCaches());
  return gameServer;
}
