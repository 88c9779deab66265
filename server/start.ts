import { type Server as HttpServer, createServer } from 'node:http';
import { Server } from '@colyseus/core';
import { WebSocketTransport } from '@colyseus/ws-transport';
import { DEFAULT_DATA_FOLDER, openDataFolder } from './data-folder.ts';
import { originOf, reachableHosts } from './http/addresses.ts';
import { createApp } from './http/app.ts';
import type { Site } from './http/links.ts';
import { type Listener, listen } from './http/listener.ts';
import { type PageSource, type Pages, builtPages } from './http/pages.ts';
import { DEMO_EVENT, type EventDefinition, hostEvents } from './room/events.ts';
import { SetupError } from './setup-error.ts';
import { type Credentials, readCredentials } from './tls/credentials.ts';
import { ownCertificate } from './tls/own-certificate.ts';

/** The flags of `enryu serve`, and what tests and development tools put in. */
export interface ServerOptions {
  /** 0 picks a free one. */
  readonly port: number;
  readonly host?: string;
  readonly data?: string;
  readonly lan?: boolean;
  /** Paths of PEM files. */
  readonly cert?: string;
  readonly key?: string;
  /** An origin: no path and no trailing slash. */
  readonly publicUrl?: string;
  readonly events?: readonly EventDefinition[];
  /** Seconds from any origin. */
  readonly clock?: () => number;
  readonly pages?: PageSource;
}

export interface RunningServer {
  /** The origin at which this machine reaches the server. */
  readonly url: string;
  readonly site: Site;
  readonly events: readonly EventDefinition[];
  close(): Promise<void>;
}

/** Colyseus keeps its rooms in module state, so a process runs one server at a time. */
export async function startServer(options: ServerOptions): Promise<RunningServer> {
  const { port, lan = false, host = lan ? '0.0.0.0' : '127.0.0.1', events = [DEMO_EVENT] } = options;
  const hosts = reachableHosts(host);
  if (options.data !== undefined) openDataFolder(options.data);
  const { certificate, credentials } = await chooseCertificate(options, hosts);
  const secureOnly = certificate === 'trusted' && !lan;

  const http = createServer();
  const pages = await (options.pages ?? builtPages)(http);
  const gameServer = await startColyseus(http, pages);
  let listener: Listener | undefined;

  async function shutDown() {
    await gameServer.gracefullyShutdown(false);
    await pages.close?.();
    await listener?.close();
  }

  try {
    hostEvents(gameServer, events, options.clock);
    listener = await listen(http, { host, port, credentials });
  } catch (error) {
    await shutDown();
    http.close();
    throw error;
  }

  const site: Site = { hosts, port: listener.port, certificate, publicUrl: options.publicUrl };
  http.on('request', createApp({ events, pages, site, secureOnly }));

  const localHost = hosts[0] === host ? host : '127.0.0.1';
  let closing: Promise<void> | undefined;
  return {
    url: originOf(secureOnly ? 'https' : 'http', localHost, site.port),
    site,
    events,
    close: () => (closing ??= shutDown()),
  };
}

async function chooseCertificate(
  { cert, key, lan, data = DEFAULT_DATA_FOLDER }: ServerOptions,
  hosts: readonly string[],
): Promise<{ certificate: Site['certificate']; credentials?: Credentials }> {
  if (cert && key) return { certificate: 'trusted', credentials: readCredentials(cert, key) };
  if (cert || key) throw new SetupError('--cert and --key go together: give both or neither.');
  if (lan)
    return { certificate: 'self-signed', credentials: await ownCertificate(openDataFolder(data), hosts) };
  return { certificate: 'none' };
}

async function startColyseus(http: HttpServer, pages: Pages): Promise<Server> {
  const transport = new WebSocketTransport({ noServer: true });
  transport.attachToServer(http, { filter: (request) => !pages.ownsUpgrade?.(request) });

  const gameServer = new Server({ transport, greet: false, gracefullyShutdown: false });
  await gameServer.serverless();
  // Colyseus's own request handler buffers bodies of any size. The app mounts its bounded matchmaking instead.
  http.removeAllListeners('request');
  return gameServer;
}
