import type { IncomingMessage, Server as HttpServer } from 'node:http';
import type { Socket } from 'node:net';
import { type Client, CloseCode } from '@colyseus/core';
import { WebSocketTransport } from '@colyseus/ws-transport';
import type { WebSocket } from 'ws';
import { log } from '../operations/log.ts';
import { meters } from '../operations/metrics.ts';

/** Bytes that may wait for one client, beyond what the system holds: half a minute of a full sky. */
const MOST_UNSENT = 384 * 1024;

/** Frames of any kind in one second, WebSocket's own pings among them. A room counts only its messages. */
const MOST_FRAMES = 300;

/** Milliseconds between looks at each connection, and how many in a row may find that nothing has come. */
const HEARTBEAT = 3000;
const MOST_SILENT_BEATS = 10;

const sockets = new WeakMap<object, Socket>();

function cut(webSocket: WebSocket, reason: 'not-reading' | 'flooding' | 'silent'): void {
  if (webSocket.readyState === webSocket.CLOSED || sockets.get(webSocket)!.destroyed) return;
  meters.drops.inc({ reason });
  log.info({ reason }, 'Cut a connection');
  webSocket.terminate();
}

/**
 * Colyseus's transport, which also cuts a client that floods or sends nothing. Colyseus's own heartbeat is off:
 * it counts only pongs, and a client that is behind answers a ping only after all the patches that came before it.
 */
export class GuardedTransport extends WebSocketTransport {
  readonly #silentBeats = new WeakMap<WebSocket, number>();
  readonly #heartbeat = setInterval(() => this.#beat(), HEARTBEAT).unref();

  constructor(http: HttpServer) {
    super({ noServer: true, pingInterval: 0 });
    this.attachToServer(http);

    this.wss.prependListener('connection', (webSocket: WebSocket, { socket }: IncomingMessage) => {
      sockets.set(webSocket, socket);
      let [second, frames] = [0, 0];
      const count = () => {
        const now = Math.floor(performance.now() / 1000);
        frames = now === second ? frames + 1 : 1;
        second = now;
        this.#silentBeats.set(webSocket, 0);
        if (frames > MOST_FRAMES) cut(webSocket, 'flooding');
      };
      webSocket.on('ping', count).on('pong', count);
      // Colyseus removes every listener for messages when it sends a client away.
      socket.on('data', count);
    });
  }

  /** Tells every client that the server is stopping. It may be called twice. */
  override shutdown(): void {
    clearInterval(this.#heartbeat);
    for (const webSocket of this.wss.clients) webSocket.close(CloseCode.SERVER_SHUTDOWN);
    super.shutdown();
  }

  /** Beats are counted, not seconds, so that a stall of this process is not taken for the clients' silence. */
  #beat(): void {
    for (const webSocket of this.wss.clients) {
      const silentBeats = this.#silentBeats.get(webSocket) ?? 0;
      this.#silentBeats.set(webSocket, silentBeats + 1);
      if (silentBeats >= MOST_SILENT_BEATS) cut(webSocket, 'silent');
      else if (silentBeats > 0) webSocket.ping();
    }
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
