import { isIP } from 'node:net';
import { InvalidArgumentError, Option } from 'commander';
import type { IceServer } from '../../shared/protocol/avatars.ts';
import { SetupError } from '../base/setup-error.ts';
import type { ServerOptions } from '../options.ts';

export interface OperatingOptions {
  readonly logLevel: string;
  readonly iceServer?: readonly string[];
}

const USUAL_MAX_GUESTS = 10_000;

/** The flags of `enryu serve` that matter once it faces the public. */
export function operatingOptions(): Option[] {
  return [
    new Option(
      '--trust-proxy <proxies>',
      'believe X-Forwarded-For from so many proxies, or from these addresses',
    ).argParser(parseProxies),
    new Option('--redis <url>', 'be one of several processes on a shared database: redis://…').env(
      'ENRYU_REDIS',
    ),
    new Option(
      '--process-url <url>',
      'with --redis, the address at which guests reach this very process',
    ).argParser(parseProcessUrl),
    new Option('--max-guests <number>', 'connections that this process takes')
      .argParser(parseCount)
      .default(USUAL_MAX_GUESTS),
    new Option('--ice-server <urls...>', 'for voices: stun:HOST:PORT or turn:USER:PASSWORD@HOST:PORT').env(
      'ENRYU_ICE_SERVER',
    ),
    new Option(
      '--metrics-key <key>',
      'let whoever sends this key read /metrics, and not only this machine',
    ).env('ENRYU_METRICS_KEY'),
    new Option('--log-level <level>', 'the least that is logged to stderr')
      .choices(['debug', 'info', 'warn', 'error', 'silent'])
      .default('warn')
      .env('ENRYU_LOG_LEVEL'),
  ];
}

/** Checks what may hold a password, which Commander's own complaint would repeat. Gives the ICE servers. */
export function checkOperating({
  redis,
  publicUrl,
  processUrl,
  metricsKey,
  iceServer = [],
}: ServerOptions & OperatingOptions): IceServer[] {
  if (redis !== undefined && !(/^rediss?:\/\//.test(redis) && URL.canParse(redis)))
    throw new SetupError('--redis takes a URL that begins with redis:// or rediss://.');
  if (processUrl && !redis) throw new SetupError('--process-url needs --redis.');
  if (redis && publicUrl && !processUrl)
    throw new SetupError('with --redis and --public-url, give each process its own --process-url.');
  if (metricsKey?.trim() === '') throw new SetupError('--metrics-key must not be empty.');
  return iceServer.flatMap((text) => text.split(/\s+/).filter(Boolean)).map(readIceServer);
}

function readIceServer(text: string): IceServer {
  const [, scheme, username, credential, address] =
    /^(stuns?|turns?):(?:([^:]+):(.+)@)?([\w.:[\]-]+(?:\?transport=(?:udp|tcp))?)$/.exec(text) ?? [];
  if (!address || scheme.startsWith('turn') !== (username !== undefined))
    throw new SetupError('--ice-server takes stun:HOST:PORT or turn:USER:PASSWORD@HOST:PORT.');
  return { urls: `${scheme}:${address}`, ...(username && { username, credential }) };
}

function parseCount(text: string): number {
  if (/^[1-9]\d{0,8}$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Give a whole number from 1 up.');
}

function isProxy(text: string): boolean {
  const [, address = '', bits = '1'] = /^([^/]+)(?:\/(\d+))?$/.exec(text.trim()) ?? [];
  const longest = { 4: 32, 6: 128 }[isIP(address)] ?? 0;
  return text.trim() === 'loopback' || (Number(bits) >= 1 && Number(bits) <= longest);
}

function parseProxies(text: string): number | string {
  if (/^\d{1,2}$/.test(text)) return Number(text);
  if (text.split(',').every(isProxy)) return text;
  throw new InvalidArgumentError('Give a number of proxies, or a list of addresses, subnets or "loopback".');
}

function parseProcessUrl(text: string): string {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url && /^https?:$/.test(url.protocol) && url.href === url.origin + url.pathname)
    return url.href.replace(/\/$/, '');
  throw new InvalidArgumentError('Give an http or https address, like https://enryu.example/p1.');
}
