import type { Request } from 'express';
import type { HostKey } from '../../../shared/protocol/host.ts';
import { isForPhones } from '../../../shared/protocol/networks.ts';
import { type EventLinks, hostLinkOf } from '../../../shared/site/event-links.ts';
import { logoPathOf } from '../../event/logo.ts';
import type { EventRecord } from '../../event/record.ts';
import { type SocketAddresses, isWildcard, originOf, socketAddressesOf } from '../../network/addresses.ts';
import { type NetworkChoice, findChosen } from '../../network/network-choice.ts';
import type { Network } from '../../network/networks.ts';

const NEEDS = { open: undefined, passphrase: 'passphrase', tickets: 'ticket' } as const;

/** How guests reach this server. */
export interface Site {
  /** The address that it listens on. */
  readonly host: string;
  /** Those on which it answers just now, the likeliest first. */
  networks(): readonly Network[];
  readonly port: number;
  /** A guest's browser takes a `trusted` certificate in silence, and warns of a `self-signed` one. */
  readonly certificate: 'none' | 'self-signed' | 'trusted';
  /** The operator's own origin, which stands in for all of the above. */
  readonly publicUrl?: string;
}

export interface LinkedEvent {
  readonly code: string;
  readonly title: string;
  readonly network?: NetworkChoice;
}

export interface LinkRequest extends SocketAddresses {
  /** The links are to be shown to the guests' phones, and not for the device that asks. */
  readonly isInvitation?: boolean;
}

/** The address for links while no host has chosen one. A page opened by a real network's address keeps to that network. */
export function automaticHost(
  { host, networks }: Pick<Site, 'host' | 'networks'>,
  { localAddress }: SocketAddresses = {},
): string {
  if (!isWildcard(host)) return host;
  const all = networks();
  const arrivedBy = all.find(({ address, kind }) => address === localAddress && isForPhones(kind));
  return (arrivedBy ?? all.at(0))?.address ?? '127.0.0.1';
}

/** The origin that opens with no warning. */
export function guestOrigin(site: Site, host = automaticHost(site)): string {
  return site.publicUrl ?? originOf(site.certificate === 'trusted' ? 'https' : 'http', host, site.port);
}

export function eventLinks(site: Site, event: LinkedEvent, request: LinkRequest = {}): EventLinks {
  const networks = site.networks();
  const ownNetwork = request.isInvitation ? undefined : networkOfOtherDevice(networks, request);
  const host = (ownNetwork ?? findChosen(networks, event.network))?.address ?? automaticHost(site, request);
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
    ...(isWildcard(site.host) && !site.publicUrl && !ownNetwork && { mayChange: true }),
  };
}

/** The links of a stored event, for this request. */
export function requestedLinks(
  site: Site,
  event: EventRecord,
  request: Request,
  isInvitation = request.query.for === 'phones',
): EventLinks {
  const { code, settings, network, startsAt, access } = event;
  const linked = { code, title: settings.title, network };
  return {
    ...eventLinks(site, linked, { ...socketAddressesOf(request), isInvitation }),
    logo: logoPathOf(event),
    startsAt,
    needs: NEEDS[access.kind],
  };
}

/** Another device has shown that it can reach the address that it came by. This machine reaches them all. */
function networkOfOtherDevice(
  networks: readonly Network[],
  { localAddress, remoteAddress }: SocketAddresses,
): Network | undefined {
  const isThisMachine = networks.some(({ address }) => address === remoteAddress);
  return isThisMachine ? undefined : networks.find(({ address }) => address === localAddress);
}

export function hostKey(links: EventLinks, secret: string): HostKey {
  return { secret, hostUrl: hostLinkOf(links, secret) };
}
