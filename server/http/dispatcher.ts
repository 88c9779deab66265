import { EventEmitter, once } from 'node:events';
import { type IncomingMessage, type RequestListener, STATUS_CODES, type ServerResponse } from 'node:http';
import type { Duplex } from 'node:stream';

export interface Handlers {
  readonly request: RequestListener;
  upgrade(request: IncomingMessage, socket: Duplex, head: Buffer): void;
}

/** Milliseconds for which a stop waits for the requests that are under way. */
const DRAIN_TIMEOUT = 1500;

/** The one listener of the HTTP server. It answers 503 until the server has started, and once it begins to stop. */
export class Dispatcher {
  readonly #events = new EventEmitter();
  #handlers: Handlers | undefined;
  #isStopping = false;
  #underWay = 0;

  serve(handlers: Handlers): void {
    this.#handlers = handlers;
  }

  /** Takes nothing new, and resolves once what is under way has been answered or has had its time. */
  async drain(): Promise<void> {
    this.#isStopping = true;
    if (this.#underWay === 0) return;
    await once(this.#events, 'drained', { signal: AbortSignal.timeout(DRAIN_TIMEOUT) }).catch(() => {});
  }

  request(request: IncomingMessage, response: ServerResponse): void {
    if (!this.#handlers || (this.#isStopping && request.url !== '/healthz'))
      return this.#refuse(request, response);
    this.#underWay++;
    response.once('close', () => --this.#underWay === 0 && this.#events.emit('drained'));
    this.#handlers.request(request, response);
  }

  upgrade(request: IncomingMessage, socket: Duplex, head: Buffer): void {
    if (!this.#handlers || this.#isStopping) return refuseUpgrade(socket, 503);
    // Colyseus may throw as it parses a target that is not a path, and nothing there catches it.
    if (!request.url?.startsWith('/')) return refuseUpgrade(socket, 400);
    this.#handlers.upgrade(request, socket, head);
  }

  #refuse({ url = '' }: IncomingMessage, response: ServerResponse): void {
    const cause = this.#isStopping ? 'stopping' : 'starting';
    const wantsJson = /^\/(api|matchmake)\//.test(url);
    response.writeHead(503, {
      'Content-Type': `${wantsJson ? 'application/json' : 'text/plain'}; charset=utf-8`,
      'Cache-Control': 'no-store',
      'Retry-After': 1,
    });
    response.end(
      wantsJson ? JSON.stringify({ error: `The server is ${cause}. Try again in a moment.` }) : `${cause}\n`,
    );
  }
}

function refuseUpgrade(socket: Duplex, status: number): void {
  socket.on('error', () => socket.destroy());
  socket.end(
    `HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\nConnection: close\r\nContent-Length: 0\r\n\r\n`,
    () => socket.destroy(),
  );
}
