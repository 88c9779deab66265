import { once } from 'node:events';
import type { Server as HttpServer } from 'node:http';
import { type AddressInfo, type Server, type Socket, createServer } from 'node:net';
import { setImmediate as nextLoopTurn } from 'node:timers/promises';
import { createServer as createTlsServer } from 'node:tls';
import { SetupError, causeOf } from '../base/setup-error.ts';
import { waitAtMost } from '../scheduling/wait-at-most.ts';
import type { Credentials } from '../tls/credentials.ts';

/** The first byte of every TLS connection (RFC 8446, §5.1), and of no HTTP request. */
const TLS_HANDSHAKE = 0x16;
const FIRST_BYTE_TIMEOUT_MS = 30_000;

/** Milliseconds for which a stop goes on accepting connections that were already waiting. */
const BACKLOG_MS = 500;

/** Milliseconds in which a client may read the rest of what was sent to it, and close its side. */
const LINGER_MS = 500;

export interface Listener {
  readonly port: number;
  /** Stops listening and closes every connection, once what was written to it has gone. */
  close(): Promise<void>;
}

/** Feeds `http` from one port. With credentials the port speaks both HTTPS and plain HTTP. */
export async function listen(
  http: HttpServer,
  { host, port, credentials }: { host: string; port: number; credentials?: Credentials },
): Promise<Listener> {
  // An HTTP server that listens by itself resets its idle connections as it closes.
  const front = createServer(
    { noDelay: true, allowHalfOpen: true },
    credentials ? byProtocol(http, credentials) : (socket) => http.emit('connection', socket),
  );
  // It enforces its request timeouts only between these two moments.
  front.on('listening', () => http.emit('listening'));
  front.on('close', () => http.close());
  const accepted = openSocketsOf(front);
  const served = openSocketsOf(http);

  try {
    await once(front.listen(port, host), 'listening');
  } catch (error) {
    throw new SetupError(explainListenError(error, host, port));
  }

  return {
    port: (front.address() as AddressInfo).port,
    async close() {
      await acceptBacklog(front);
      const closed = once(front.close(), 'close');
      for (const socket of served) socket.end();
      await waitAtMost(closed, LINGER_MS);
      for (const socket of accepted) socket.destroy();
      await closed;
    },
  };
}

/** The system resets the connections that still wait to be accepted as a port closes. Node takes one in each turn. */
async function acceptBacklog(server: Server): Promise<void> {
  const deadline = performance.now() + BACKLOG_MS;
  let hasAccepted: boolean;
  server.on('connection', () => (hasAccepted = true));
  await nextLoopTurn();
  do {
    hasAccepted = false;
    await nextLoopTurn();
  } while (hasAccepted && performance.now() < deadline);
}

function openSocketsOf(server: Server): ReadonlySet<Socket> {
  const sockets = new Set<Socket>();
  server.on('connection', (socket: Socket) => {
    sockets.add(socket);
    socket.once('close', () => sockets.delete(socket));
  });
  return sockets;
}

function byProtocol(http: HttpServer, credentials: Credentials): (socket: Socket) => void {
  const tls = createTlsServer({ ...credentials, ALPNProtocols: ['http/1.1'] });
  tls.on('secureConnection', (socket) => http.emit('connection', socket));
  tls.on('tlsClientError', (_error, socket) => socket.destroy());

  return (socket) => {
    const drop = () => socket.destroy();
    socket.on('error', drop).on('end', drop);
    socket.setTimeout(FIRST_BYTE_TIMEOUT_MS, drop);

    socket.once('data', (chunk: Buffer) => {
      socket.setTimeout(0, drop).off('end', drop);
      socket.pause().unshift(chunk);
      if (chunk[0] === TLS_HANDSHAKE) {
        socket.allowHalfOpen = false;
        tls.emit('connection', socket);
      } else {
        http.emit('connection', socket);
        socket.resume();
      }
    });
  };
}

function explainListenError(error: unknown, host: string, port: number): string {
  switch ((error as NodeJS.ErrnoException).code) {
    case 'EADDRINUSE':
      return `port ${port} is already in use. Choose another with --port.`;
    case 'EACCES':
      return `port ${port} needs more privileges than this user has. Choose another with --port.`;
    case 'EADDRNOTAVAIL':
    case 'ENOTFOUND':
    case 'EAI_AGAIN':
      return `${host} is not an address of this machine. Choose another with --host.`;
    default:
      return `cannot listen on ${host}, port ${port}: ${causeOf(error)}.`;
  }
}
