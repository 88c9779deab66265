import { createServer } from 'node:http';
import { networkInterfaces } from 'node:os';
import { openDataFolder } from './base/data-folder.ts';
import { chooseCertificate } from './choose-certificate.ts';
import { chooseStorage } from './choose-storage.ts';
import { openRedis } from './cluster/redis.ts';
import { roomAddress } from './cluster/room-address.ts';
import { DEMO_EVENT } from './event/definition.ts';
import { createApp } from './http/app.ts';
import { type LinkedEvent, type Site, guestOrigin } from './http/common/links.ts';
import { Dispatcher } from './http/dispatcher.ts';
import { listen } from './http/listener.ts';
import { builtPages } from './http/pages.ts';
import { LeaderRouter } from './leader/leader-router.ts';
import { isWildcard, originOf } from './network/addresses.ts';
import { watchNetworks } from './network/networks.ts';
import { log } from './operations/log.ts';
import type { ServerOptions } from './options.ts';
import { notReadyReason } from './readiness.ts';
import { Registry } from './registry/registry.ts';
import { startColyseus } from './room/colyseus.ts';
import { Matchmaker } from './room/matchmaker.ts';
import { purgeDeletedEvents } from './store/deletion.ts';
import { watchDrafts } from './store/draft-sweeper.ts';
import { wordFilter } from './words/word-filter.ts';

/** Milliseconds. At Node's five seconds, a client that is a little late sends on a connection that has just closed. */
const KEEP_ALIVE = 30_000;

export interface RunningServer {
  /** The origin at which this machine reaches the server. */
  readonly url: string;
  readonly site: Site;
  /** The built-in events: the demo, and that of --show. */
  readonly events: readonly LinkedEvent[];
  /** Why the events are kept only in memory, if that was not asked for. */
  readonly storageWarning?: string;
  close(): Promise<void>;
}

/** Colyseus keeps its rooms in module state, so a process runs one server at a time. */
export async function startServer(options: ServerOptions): Promise<RunningServer> {
  const { port, lan = false, host = lan ? '0.0.0.0' : '127.0.0.1', events = [DEMO_EVENT] } = options;
  const allNetworks = watchNetworks(options.interfaces ?? networkInterfaces);
  const networks = () => allNetworks().filter(({ address }) => isWildcard(host) || address === host);
  if (options.data !== undefined) openDataFolder(options.data);
  const { certificate, credentials } = await chooseCertificate(options, { host, networks });
  const secureOnly = certificate === 'trusted' && !lan;

  // What has been opened is closed in the reverse order, at the end or when a later step fails.
  const closers: (() => unknown)[] = [];
  let closing: Promise<void> | undefined;
  const close = () =>
    (closing ??= (async () => {
      for (const closer of closers.toReversed()) await closer();
    })());

  try {
    const { storage, storageWarning } = await chooseStorage(options);
    closers.push(() => storage.close());
    await purgeDeletedEvents(storage);
    closers.push(await watchDrafts(storage));
    const redis = options.redis === undefined ? undefined : await openRedis(options.redis);
    closers.push(() => redis?.close());

    const clock = options.clock ?? timeOfDay;
    const leaders = new LeaderRouter(storage, clock, redis);
    const registry = new Registry(storage.db, clock);
    await registry.seed(events);
    // The lists take a tenth of a second to load, which no guest should wait for.
    wordFilter([]);
    closers.push(() => leaders.close());
    await leaders.open();

    const dispatcher = new Dispatcher();
    const http = createServer({ keepAliveTimeout: KEEP_ALIVE }, (request, response) =>
      dispatcher.request(request, response),
    );
    const pages = await (options.pages ?? builtPages)(http);
    closers.push(() => pages.close?.());
    http.on('upgrade', (request, socket, head) => {
      if (!pages.ownsUpgrade?.(request)) dispatcher.upgrade(request, socket, head);
    });
    const listener = await listen(http, { host, port, credentials });
    closers.push(() => listener.close());

    const { publicUrl, maxGuests = Infinity, iceServers = [] } = options;
    const site: Site = { host, networks, port: listener.port, certificate, publicUrl };
    const processUrl = redis && (options.processUrl ?? guestOrigin(site));
    const colyseus = await startColyseus(redis, processUrl);
    closers.push(() => colyseus.close());
    const matchmaker = new Matchmaker({
      leaders,
      iceServers,
      maxGuests,
      isReady: () => redis?.isUp !== false,
      roomAddress:
        processUrl && !options.processUrl && isWildcard(host)
          ? (announced, localAddress) => roomAddress(announced, localAddress, processUrl, networks())
          : undefined,
    });
    matchmaker.install(colyseus.gameServer);

    const app = createApp({
      ...options,
      registry,
      leaders,
      pages,
      site,
      secureOnly,
      isAlwaysSecure: !lan && guestOrigin(site).startsWith('https:'),
      hasRoomsElsewhere: processUrl !== undefined && new URL(processUrl).origin !== publicUrl,
      notReadyReason: () => notReadyReason(storage, redis),
    });
    dispatcher.serve({ request: app, upgrade: colyseus.upgrade });
    closers.push(() => dispatcher.drain());

    const url = originOf(secureOnly ? 'https' : 'http', isWildcard(host) ? '127.0.0.1' : host, site.port);
    log.info({ url, process: leaders.processId }, 'Listening');
    const linkedEvents = await Promise.all(
      events.map(async ({ code, title }) => ({ code, title, network: (await registry.find(code))?.network })),
    );
    return { url, site, events: linkedEvents, storageWarning, close };
  } catch (error) {
    await close();
    throw error;
  }
}

/** Unlike `performance.now`, it runs on while the machine sleeps. */
function timeOfDay(): number {
  return Date.now() / 1000;
}
