import type { IncomingMessage, Server as HttpServer } from 'node:http';
import type { Socket } from 'node:net';
import type { Client } from '@colyseus/core';
import { WebSocketTransport } from '@colyseus/ws-transport';
import type { WebSocket } from 'ws';
import { log } from '../operations/log.ts';
import { meters } from '../operations/metrics.ts';

/** Bytes that may wait for one client, beyond what the system holds: half a minute of a full sky. */
const MOST_UNSENT = 384 * 1024;

/** Frames of any kind in one second, WebSocket's own pings among them. Colyseus counts only its messages. */
const MOST_FRAMES = 300;

const sockets = new WeakMap<object, Socket>();

function cut(webSocket: WebSocket, reason: 'not-reading' | 'flooding'): void {
  if (webSocket.readyState === webSocket.CLOSED || sockets.get(webSocket)!.destroyed) return;
  meters.drops.inc({ reason });
  log.info({ reason }, 'Cut a connection');
  webSocket.terminate();
}

/** Colyseus's transport, which also cuts a client that goes on flooding whatever it is told. */
export class GuardedTransport extends WebSocketTransport {
  constructor(http: HttpServer, takes: (request: IncomingMessage) => boolean) {
    super({ noServer: true });
    this.attachToServer(http, { filter: takes });

    this.wss.prependListener('connection', (webSocket: WebSocket, { socket }: IncomingMessage) => {
      sockets.set(webSocket, socket);
      let [second, frames] = [0, 0];
      const count = () => {
        const now = Math.floor(performance.now() / 1000);
        frames = now === second ? frames + 1 : 1;
        second = now;
        if (frames > MOST_FRAMES) cut(webSocket, 'flooding');
      };
      webSocket.on('ping', count).on('pong', count);
      // Colyseus removes every listener for messages when it sends a client away.
      socket.on('data', count);
    });
  }
}

/**
 * Bounds what waits for a client that has stopped reading. Each message is copied, too: Colyseus encodes into
 * one buffer, which the next patch would overwrite under a slow socket.
 */
export function guardOutput(client: Client): void {
  const webSocket = client.ref as WebSocket;
  const send = client.raw.bind(client);
  client.raw = (data, ...rest) => {
    if (webSocket.bufferedAmount > MOST_UNSENT) return cut(webSocket, 'not-reading');
    unreported += data.length;
    send(Buffer.from(data), ...rest);
  };
}

let unreported = 0;

/** All that `send` gives each of these clients leaves in one write. */
export function inOneWrite(clients: readonly Client[], send: () => void): void {
  const held = clients.map(({ ref }) => sockets.get(ref)!);
  for (const socket of held) socket.cork();
  try {
    send();
  } finally {
    for (const socket of held) socket.uncork();
    meters.sentBytes.inc(unreported);
    unreported = 0;
  }
}
