import { createServer } from 'node:http';
import { networkInterfaces } from 'node:os';
import { sql } from 'kysely';
import type { IceServer } from '../shared/protocol/avatars.ts';
import { isForPhones } from '../shared/protocol/networks.ts';
import { type RedisLink, openRedis } from './cluster/redis.ts';
import { roomAddress } from './cluster/room-address.ts';
import { DEFAULT_DATA_FOLDER, FolderError, openDataFolder } from './data-folder.ts';
import { Offices } from './event/offices.ts';
import { Registry } from './event/registry.ts';
import { isWildcard, originOf } from './http/addresses.ts';
import { createApp } from './http/app.ts';
import { Dispatcher } from './http/dispatcher.ts';
import { type LinkedEvent, type Site, automaticHost, guestOrigin } from './http/links.ts';
import { listen } from './http/listener.ts';
import { type PageSource, builtPages } from './http/pages.ts';
import { type Interfaces, watchNetworks } from './network/networks.ts';
import { log } from './operations/log.ts';
import { startColyseus } from './room/colyseus.ts';
import { DEMO_EVENT, type EventDefinition } from './room/events.ts';
import { Seating } from './room/seating.ts';
import { waitAtMost } from './scheduling/wait-at-most.ts';
import { SetupError } from './setup-error.ts';
import { purgeDeletedEvents } from './store/deletion.ts';
import { type Storage, type StorageOptions, openStorage } from './store/open.ts';
import { type Credentials, readCredentials } from './tls/credentials.ts';
import { ownCertificate } from './tls/own-certificate.ts';

/** Milliseconds within which a database that is ready answers. */
const DATABASE_PATIENCE = 2000;

/** Milliseconds. At Node's five seconds, a client that is a little late sends on a connection that has just closed. */
const KEEP_ALIVE = 30_000;

/** The flags of `enryu serve`, and what tests and development tools put in. */
export interface ServerOptions extends StorageOptions {
  /** 0 picks a free one. */
  readonly port: number;
  readonly host?: string;
  readonly lan?: boolean;
  /** Paths of PEM files. */
  readonly cert?: string;
  readonly key?: string;
  /** An origin: no path and no trailing slash. */
  readonly publicUrl?: string;
  readonly createKey?: string;
  readonly metricsKey?: string;
  readonly trustProxy?: number | string;
  readonly iceServers?: readonly IceServer[];
  readonly maxGuests?: number;
  /** A URL. With it, this process is one of several. */
  readonly redis?: string;
  /** Where guests reach this very process, if that is not its own address. */
  readonly processUrl?: string;
  /** Where to keep the events if `data` is not given. If it cannot be used, they are kept in memory. */
  readonly usualData?: string;
  readonly events?: readonly EventDefinition[];
  /** Seconds since 1970. It may step either way. */
  readonly clock?: () => number;
  readonly pages?: PageSource;
  readonly interfaces?: () => Interfaces;
}

export interface RunningServer {
  /** The origin at which this machine reaches the server. */
  readonly url: string;
  readonly site: Site;
  /** Those that the server itself brings. */
  readonly events: readonly LinkedEvent[];
  /** Why nothing will outlast this process, where that was not asked for. */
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
    const redis = options.redis === undefined ? undefined : await openRedis(options.redis);
    closers.push(() => redis?.close());

    const offices = new Offices(storage, options.clock ?? timeOfDay, redis);
    const registry = new Registry(offices);
    await registry.seed(events);
    closers.push(() => offices.close());
    await offices.open();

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
    const seating = new Seating({
      offices,
      iceServers,
      maxGuests,
      isReady: () => redis?.isUp !== false,
      roomAddress:
        processUrl && !options.processUrl && isWildcard(host)
          ? (announced, localAddress) => roomAddress(announced, localAddress, processUrl, networks())
          : undefined,
    });
    seating.takeOver(colyseus.gameServer);

    const app = createApp({
      ...options,
      registry,
      pages,
      site,
      secureOnly,
      isAlwaysSecure: !lan && guestOrigin(site).startsWith('https:'),
      hasRoomsElsewhere: processUrl !== undefined && new URL(processUrl).origin !== publicUrl,
      trouble: () => findTrouble(storage, redis),
    });
    dispatcher.serve({ request: app, upgrade: colyseus.upgrade });
    closers.push(() => dispatcher.drain());

    const url = originOf(secureOnly ? 'https' : 'http', isWildcard(host) ? '127.0.0.1' : host, site.port);
    log.info({ url, process: offices.self }, 'Listening');
    const linkedEvents = await Promise.all(
      events.map(async ({ code, title }) => ({ code, title, network: (await registry.find(code))?.network })),
    );
    return { url, site, events: linkedEvents, storageWarning, close };
  } catch (error) {
    await close();
    throw error;
  }
}

async function findTrouble({ db }: Storage, redis?: RedisLink): Promise<string | undefined> {
  if (redis?.isUp === false) return 'Redis is out of reach';
  const asking = sql`select 1`.execute(db).then(
    () => true,
    () => false,
  );
  const answers = await waitAtMost(asking, DATABASE_PATIENCE);
  return answers ? undefined : 'the database does not answer';
}

/** Unlike `performance.now`, it runs on while the machine sleeps. */
function timeOfDay(): number {
  return Date.now() / 1000;
}

async function chooseStorage({
  data,
  database,
  usualData,
  redis,
}: ServerOptions): Promise<{ storage: Storage; storageWarning?: string }> {
  try {
    return { storage: await openStorage({ data: data ?? usualData, database }, redis ? 'share' : 'serve') };
  } catch (error) {
    if (!(error instanceof FolderError) || data !== undefined || redis) throw error;
    return { storage: await openStorage({}), storageWarning: error.message };
  }
}

async function chooseCertificate(
  { cert, key, lan, data = DEFAULT_DATA_FOLDER }: ServerOptions,
  site: Pick<Site, 'host' | 'networks'>,
): Promise<{ certificate: Site['certificate']; credentials?: Credentials }> {
  if (cert && key) return { certificate: 'trusted', credentials: readCredentials(cert, key) };
  if (cert || key) throw new SetupError('--cert and --key go together: give both or neither.');
  if (!lan) return { certificate: 'none' };

  // Hyper-V's and a VPN's addresses change at each boot, and a new certificate makes every headset warn again.
  const networks = site.networks();
  const needed = [
    automaticHost(site),
    ...networks.filter(({ kind }) => isForPhones(kind)).map(({ address }) => address),
  ];
  const optional = networks.map(({ address }) => address);
  return {
    certificate: 'self-signed',
    credentials: await ownCertificate(openDataFolder(data), needed, optional),
  };
}
