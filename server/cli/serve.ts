import { createHash } from 'node:crypto';
import { isIP } from 'node:net';
import { parse } from 'node:path';
import { Command, InvalidArgumentError, Option } from 'commander';
import type { Logger } from 'pino';
import { printable } from '../../shared/protocol/user-text.ts';
import { BREEZE } from '../../shared/wind/wind.ts';
import { DEFAULT_DATA_FOLDER } from '../base/data-folder.ts';
import { CODE_LENGTH, typeableCode } from '../base/secrets.ts';
import { SetupError } from '../base/setup-error.ts';
import { DEMO_EVENT, type EventDefinition } from '../event/definition.ts';
import type { PageSource } from '../http/pages.ts';
import type { ServerOptions } from '../options.ts';
import type { RunningServer } from '../start.ts';
import { type OperatingOptions, checkOperating, operatingOptions } from './operating-options.ts';
import { reporting } from './reporting.ts';
import { readAndWarn } from './show-file.ts';
import { checkDatabaseUrl, dataOption, databaseOption, parsePath } from './storage-options.ts';
import { welcome } from './welcome.ts';

interface ServeOptions extends ServerOptions, OperatingOptions {
  readonly show?: string;
}

const DEFAULT_PORT = 2567;

/** Time for the rooms to disconnect their guests. */
const SHUTDOWN_TIMEOUT_MS = 5000;

export function serveCommand(pages?: PageSource): Command {
  const serving = new Command('serve')
    .description('run the festival')
    .option('--port <number>', 'port to listen on; 0 picks a free one', parsePort, DEFAULT_PORT)
    .option('--host <address>', 'address to listen on (default: 127.0.0.1, or 0.0.0.0 with --lan)', parseHost)
    .addOption(dataOption())
    .addOption(databaseOption())
    .option('--show <file>', 'open an event that plays this show over and over', parsePath)
    .addOption(
      new Option('--create-key <key>', 'let only those who know this key create events').env(
        'ENRYU_CREATE_KEY',
      ),
    )
    .option('--lan', 'serve the local network, over both HTTP and HTTPS')
    .option('--cert <file>', 'your own certificate chain, as PEM; needs --key', parsePath)
    .option('--key <file>', 'the private key of --cert, as PEM', parsePath)
    .option('--public-url <url>', 'the address that guests use, for links and QR codes', parsePublicUrl)
    .action((options: ServeOptions, command: Command) =>
      reporting(command, () => serve({ ...options, pages })),
    );
  for (const option of operatingOptions()) serving.addOption(option);
  return serving;
}

async function serve({ show, ...options }: ServeOptions): Promise<void> {
  checkDatabaseUrl(options.database);
  const iceServers = checkOperating(options);
  if (options.createKey?.trim() === '') throw new SetupError('--create-key must not be empty.');
  const events = [...(show === undefined ? [] : [await eventForFile(show)]), DEMO_EVENT];

  // Loaded here, so that other commands and --help start without Colyseus.
  const { startServer } = await import('../start.ts');
  const { log } = await import('../operations/log.ts');
  log.level = options.logLevel;
  const starting = startServer({ ...options, events, iceServers, usualData: DEFAULT_DATA_FOLDER });
  closeOnSignal(starting, log);
  const server = await starting;
  if (server.storageWarning)
    console.error(`warning: nothing will be kept after this server stops, as ${server.storageWarning}`);
  process.stdout.write(welcome(server));
}

/** Its code is a hash of the show, so that the same file opens the same event after a restart, and a changed one a new event. */
async function eventForFile(path: string): Promise<EventDefinition> {
  const show = await readAndWarn(path);
  const hash = createHash('sha256').update(JSON.stringify(show)).digest();
  const code = typeableCode(CODE_LENGTH + 1, (index) => hash[index]);
  return {
    code,
    title: printable(parse(path).name),
    seed: hash.readUInt32BE(8),
    wind: BREEZE,
    loop: { show },
  };
}

/** A signal during the start waits for it to end. If the start fails, `serve` says why. */
function closeOnSignal(starting: Promise<RunningServer>, log: Logger): void {
  // Under npm, one Ctrl+C arrives twice: from the terminal and from npm. `close` may be called again.
  for (const signal of ['SIGINT', 'SIGTERM']) {
    process.on(signal, async () => {
      setTimeout(() => {
        console.error('error: the rooms did not close in time.');
        process.exit(1);
      }, SHUTDOWN_TIMEOUT_MS);
      log.info({ signal }, 'Stopping');
      const server = await starting.catch(() => undefined);
      if (!server) return;
      await server.close();
      process.exit(0);
    });
  }
}

function parsePort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65_535) return Number(text);
  throw new InvalidArgumentError('A port is a whole number from 0 to 65535.');
}

function parseHost(text: string): string {
  const wellFormed = isIP(text)
    ? !text.includes('%')
    : /^\w[\w.-]*$/.test(text) && URL.canParse(`http://${text}`);
  if (wellFormed) return text;
  throw new InvalidArgumentError('Give an IP address or a host name, with no scheme or port.');
}

function parsePublicUrl(text: string): string {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url && /^https?:$/.test(url.protocol) && url.href === `${url.origin}/`) return url.origin;
  throw new InvalidArgumentError('Give an http or https address with no path, like https://enryu.example.');
}
