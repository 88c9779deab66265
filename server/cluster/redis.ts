import { once } from 'node:events';
import { RedisDriver } from '@colyseus/redis-driver';
import { RedisPresence } from '@colyseus/redis-presence';
import { type Cluster, type Command, Redis } from 'ioredis';
import { SetupError, causeOf } from '../base/setup-error.ts';
import { log } from '../operations/log.ts';
import { waitAtMost } from '../scheduling/wait-at-most.ts';

export interface RedisConnection {
  readonly presence: RedisPresence;
  readonly driver: RedisDriver;
  readonly isUp: boolean;
  /** Called after each reconnection. Redis may have lost all its data. */
  onReconnect(listener: () => void): void;
  close(): Promise<void>;
}

const RETRY_MILLISECONDS = 250;

/** Milliseconds that a stop waits for the last commands to be carried out. */
const CLOSING_TIMEOUT = 500;

/**
 * Gives the function that closes a connection. Its unanswered commands are then never settled: Colyseus leaves many
 * unawaited, and one rejection would end the process before it had stored anything.
 */
function quietCloser(connection: Redis | Cluster): () => void {
  let isClosed = false;
  const send = connection.sendCommand.bind(connection);
  connection.sendCommand = (command: Command, stream?: never) => {
    const { reject } = command;
    command.reject = (error) => void (isClosed || reject(error));
    return send(command, stream);
  };
  return () => {
    isClosed = true;
    connection.disconnect();
  };
}

/** Colyseus's own shutdown waits for a reply, which never comes while Redis is down. */
class Presence extends RedisPresence {
  override shutdown = quietCloser(this.sub);
}

class Driver extends RedisDriver {
  override async shutdown(): Promise<void> {}
}

const onLoss = () => log.warn('Redis is out of reach');

export async function openRedis(url: string): Promise<RedisConnection> {
  // Colyseus leaves many of its commands unawaited, so they must wait out a restart and never fail.
  const client = new Redis(url, { maxRetriesPerRequest: null, retryStrategy: () => RETRY_MILLISECONDS });
  try {
    await once(client, 'ready', { signal: AbortSignal.timeout(8000) });
  } catch (error) {
    client.disconnect();
    // The URL may hold a password, and stays out of the message.
    throw new SetupError(`cannot reach Redis: ${causeOf(error) || 'no connection'}.`);
  }

  client.once('reconnecting', onLoss).on('ready', () => {
    log.warn('Redis is back');
    client.once('reconnecting', onLoss);
  });

  const presence = new Presence(client);
  const closeClient = quietCloser(client);
  return {
    presence,
    driver: new Driver(client),
    get isUp() {
      return client.status === 'ready';
    },
    onReconnect: (listener) => client.on('ready', listener),
    async close() {
      if (client.status === 'ready') await waitAtMost(client.ping(), CLOSING_TIMEOUT);
      presence.shutdown();
      closeClient();
    },
  };
}
