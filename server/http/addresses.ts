import { isIPv6 } from 'node:net';
import { networkInterfaces } from 'node:os';

/** Bridges and tunnels, which a phone on the Wi-Fi seldom reaches. */
const VIRTUAL_INTERFACE = /^(docker|br-|veth|virbr|vmnet|vboxnet|bridge|u?tun|tap|wg|tailscale|zt)/i;

/** The addresses at which a server bound to `host` answers, the likeliest to be reached by a guest first. */
export function reachableHosts(host: string, interfaces = networkInterfaces): [string, ...string[]] {
  if (host !== '0.0.0.0' && host !== '::') return [host];

  const candidates = Object.entries(interfaces()).flatMap(([name, entries = []]) =>
    entries
      .filter(({ family, internal }) => family === 'IPv4' && !internal)
      .map(({ address }) => ({ address, doubt: doubtOf(name, address) })),
  );
  const [first = '127.0.0.1', ...rest] = candidates
    .toSorted((a, b) => a.doubt - b.doubt)
    .map(({ address }) => address);
  return [first, ...rest];
}

function doubtOf(interfaceName: string, address: string): number {
  // An interface gives itself a link-local address when no network answers it.
  if (address.startsWith('169.254.')) return 2;
  return VIRTUAL_INTERFACE.test(interfaceName) ? 1 : 0;
}

export function originOf(scheme: 'http' | 'https', host: string, port: number): string {
  return new URL(`${scheme}://${isIPv6(host) ? `[${host}]` : host}:${port}`).origin;
}
