import { onTestFinished, vi } from 'vitest';
import { joinEvent } from '../../client/network/connection.ts';
import { DEMO_EVENT } from '../../server/event/definition.ts';
import { builtPages } from '../../server/http/pages.ts';
import { log } from '../../server/operations/log.ts';
import { startServer } from '../../server/start.ts';

log.level = 'error';

export const QUIET_EVENT = { ...DEMO_EVENT, code: 'quiet', title: 'A quiet sky', loop: undefined };

const noPages = () => ({ assets: (_request, _response, next) => next(), html: async () => '' });

export const until = (condition) => vi.waitUntil(condition, { timeout: 30_000, interval: 5 });

/** A server on loopback whose clock stands still at `timeOfDay` until `pass` moves it. It stops with the test. */
export async function startRooms({
  port = 0,
  events = [DEMO_EVENT, QUIET_EVENT],
  pages = noPages,
  timeOfDay = 0,
  ...options
} = {}) {
  const clock = { seconds: timeOfDay, readings: 0 };
  const read = () => (clock.readings++, clock.seconds);
  const server = await startServer({ port, host: '127.0.0.1', events, clock: read, pages, ...options });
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

/** The first half of a join. The seat is taken when a WebSocket is opened for it. */
export async function reserveSeat(url, event = 'quiet', inputs = {}) {
  const response = await fetch(`${url}/matchmake/joinOrCreate/event`, {
    method: 'POST',
    headers: { 'Content-Type': 'application/json' },
    body: JSON.stringify({ protocol: 1, event, ...inputs }),
  });
  return response.json();
}

export async function joinAsGuest(endpoint, code = 'quiet', options = {}) {
  const statuses = [];
  const connection = await joinEvent(code, {
    ...options,
    endpoint,
    onStatus: (status) => statuses.push(status),
  });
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
