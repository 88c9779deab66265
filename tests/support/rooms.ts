import { connect, createServer } from 'node:net';
import { onTestFinished, vi } from 'vitest';
import { joinEvent } from '../../client/network/connection.ts';
import { builtPages } from '../../server/http/pages.ts';
import { DEMO_EVENT } from '../../server/room/events.ts';
import { startServer } from '../../server/start.ts';

export const QUIET_EVENT = { ...DEMO_EVENT, code: 'quiet', title: 'A quiet sky', programme: undefined };

const noPages = () => ({ assets: (_request, _response, next) => next(), html: async () => '' });

export const until = (condition) => vi.waitUntil(condition, { timeout: 30_000, interval: 5 });

/** A server on loopback whose clock stands still until `pass` moves it. It stops with the test. */
export async function startRooms({ port = 0, events = [DEMO_EVENT, QUIET_EVENT], pages = noPages } = {}) {
  const clock = { seconds: 0, readings: 0 };
  const read = () => (clock.readings++, clock.seconds);
  const server = await startServer({ port, host: '127.0.0.1', events, clock: read, pages });
  onTestFinished(() => server.close());
  return {
    url: server.url,
    port: server.site.port,
    close: server.close,
    clock,
    pass: (seconds) => (clock.seconds += seconds),
  };
}

/** The same, with the built pages, for a browser. */
export const startSite = (options) => startRooms({ ...options, pages: builtPages });

export async function joinAsGuest(endpoint, code = 'quiet') {
  const statuses = [];
  const connection = await joinEvent(code, { endpoint, onStatus: (status) => statuses.push(status) });
  onTestFinished(() => connection.leave());

  /** Resolves at the first answer, to a list that goes on growing. */
  async function launch(request = { color: 'green', spin: 4.2 }) {
    const updates = [];
    connection.launch(request, (update) => updates.push(update));
    await until(() => updates.length > 0);
    return updates;
  }
  return { connection, statuses, launch };
}

/** A loopback relay whose open connections can be cut, or left open but mute. New ones pass. */
export async function startRelay(port) {
  const sockets = new Set();
  const relay = createServer((near) => {
    const far = connect(port, '127.0.0.1');
    for (const [from, to] of [
      [near, far],
      [far, near],
    ]) {
      sockets.add(from);
      from.on('error', () => to.destroy()).pipe(to);
    }
  });
  await new Promise((resolve) => relay.listen(0, '127.0.0.1', resolve));
  const cut = () => sockets.forEach((socket) => socket.destroy());
  onTestFinished(() => {
    cut();
    relay.close();
  });
  return {
    url: `http://127.0.0.1:${relay.address().port}`,
    cut,
    mute: () => sockets.forEach((socket) => socket.unpipe()),
  };
}
