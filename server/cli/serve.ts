import { isIP } from 'node:net';
import { Command, InvalidArgumentError } from 'commander';
import { DEFAULT_DATA_FOLDER } from '../data-folder.ts';
import type { PageSource } from '../http/pages.ts';
import { SetupError } from '../setup-error.ts';
import type { RunningServer, ServerOptions } from '../start.ts';
import { welcome } from './welcome.ts';

const DEFAULT_PORT = 2567;

/** Rooms get this long to say goodbye to their guests. */
const SHUTDOWN_TIMEOUT_MS = 5000;

export function serveCommand(pages?: PageSource): Command {
  return new Command('serve')
    .description('run the festival')
    .option('--port <number>', 'port to listen on; 0 picks a free one', parsePort, DEFAULT_PORT)
    .option('--host <address>', 'address to listen on (default: 127.0.0.1, or 0.0.0.0 with --lan)', parseHost)
    .option(
      '--data <folder>',
      `where the server keeps its files (default: ./${DEFAULT_DATA_FOLDER})`,
      parsePath,
    )
    .option('--lan', 'serve the local network, over both HTTP and HTTPS')
    .option('--cert <file>', 'your own certificate chain, as PEM; needs --key', parsePath)
    .option('--key <file>', 'the private key of --cert, as PEM', parsePath)
    .option('--public-url <url>', 'the address that guests use, for links and QR codes', parsePublicUrl)
    .action(async (options: ServerOptions, command: Command) => {
      // Loaded here, so that other commands and --help start without Colyseus.
      const { startServer } = await import('../start.ts');
      try {
        const server = await startServer({ ...options, pages });
        closeOnSignal(server);
        process.stdout.write(welcome(server));
      } catch (error) {
        if (error instanceof SetupError) command.error(`error: ${error.message}`);
        throw error;
      }
    });
}

function closeOnSignal(server: RunningServer): void {
  // Under npm, one Ctrl+C arrives twice: from the terminal and from npm. `close` may be called again.
  for (const signal of ['SIGINT', 'SIGTERM']) {
    process.on(signal, async () => {
      setTimeout(() => {
        console.error('error: the rooms did not close in time.');
        process.exit(1);
      }, SHUTDOWN_TIMEOUT_MS);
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

function parsePath(text: string): string {
  // An option left without its value would otherwise swallow the next option.
  if (text !== '' && !text.startsWith('--')) return text;
  throw new InvalidArgumentError('Give a path.');
}

function parsePublicUrl(text: string): string {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url && /^https?:$/.test(url.protocol) && url.href === `${url.origin}/`) return url.origin;
  throw new InvalidArgumentError('Give an http or https address with no path, like https://enryu.example.');
}
