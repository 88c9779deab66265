import type { IncomingMessage } from 'node:http';
import { isIPv6 } from 'node:net';

/** The two ends of a request's connection. */
export interface SocketAddresses {
  readonly localAddress?: string;
  readonly remoteAddress?: string;
}

export function isWildcard(host: string): boolean {
  return host === '0.0.0.0' || host === '::';
}

/** A server that listens on `::` sees an IPv4 address as `::ffff:192.168.1.20`. */
export function socketAddressesOf({ socket }: IncomingMessage): SocketAddresses {
  const [localAddress, remoteAddress] = [socket.localAddress, socket.remoteAddress].map((address) =>
    address?.replace(/^::ffff:/, ''),
  );
  return { localAddress, remoteAddress };
}

export function originOf(scheme: 'http' | 'https', host: string, port: number): string {
  return new URL(`${scheme}://${isIPv6(host) ? `[${host}]` : host}:${port}`).origin;
}
