import type { HostKey } from '../../shared/protocol/host.ts';
import type { EventLinks } from '../../shared/site/event-links.ts';
import { originOf } from './addresses.ts';

/** How guests reach this server. */
export interface Site {
  /** The likeliest first. */
  readonly hosts: readonly [string, ...string[]];
  readonly port: number;
  /** A guest's browser takes a `trusted` certificate in silence, and warns of a `self-signed` one. */
  readonly certificate: 'none' | 'self-signed' | 'trusted';
  /** The operator's own origin, which stands in for all of the above. */
  readonly publicUrl?: string;
}

/** The origin that opens with no warning. */
export function guestOrigin(site: Site, host = site.hosts[0]): string {
  return site.publicUrl ?? originOf(site.certificate === 'trusted' ? 'https' : 'http', host, site.port);
}

/** `arrivedAt` is the address that a request came in on: on a machine with several networks, the right one. */
export function eventLinks(
  site: Site,
  event: { code: string; title: string },
  arrivedAt?: string,
): EventLinks {
  const host = site.hosts.find((candidate) => candidate === arrivedAt) ?? site.hosts[0];
  const origin = guestOrigin(site, host);
  const ownSecureOrigin = site.certificate === 'none' ? undefined : originOf('https', host, site.port);
  const secureOrigin = origin.startsWith('https:') ? origin : ownSecureOrigin;
  const path = `/e/${encodeURIComponent(event.code)}`;

  return {
    code: event.code,
    title: event.title,
    watchUrl: origin + path,
    launchUrl: `${origin}${path}/launch`,
    ...(secureOrigin && { secureWatchUrl: secureOrigin + path }),
  };
}

/** The secret rides in the fragment, which a browser sends to no server, and so to no log. */
export function hostKey({ watchUrl }: EventLinks, secret: string): HostKey {
  return { secret, hostUrl: `${watchUrl}/host#${secret}` };
}
