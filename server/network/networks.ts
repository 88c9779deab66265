import type { NetworkInterfaceInfo } from 'node:os';
import type { NetworkKind } from '../../shared/protocol/networks.ts';
import { type Adapter, isGateway, kindOf, rangeTest } from './adapter-kind.ts';

export type Interfaces = NodeJS.Dict<NetworkInterfaceInfo[]>;

export interface Network extends Adapter {
  readonly kind: NetworkKind;
}

/** Lower is likelier. A hotspot is first because somebody turned it on for other devices to join. */
const KIND_RANKS: Readonly<Record<NetworkKind, number>> = {
  hotspot: 0,
  wifi: 1,
  wired: 2,
  local: 2,
  tethered: 3,
  virtual: 4,
  vpn: 5,
  disconnected: 6,
};

/** Milliseconds for which a reading is used. Listing the adapters blocks the process, and is slow on Windows. */
const READING_LIFETIME = 2000;

const isPrivate = rangeTest('10.0.0.0/8', '172.16.0.0/12', '192.168.0.0/16');

/** The machine's IPv4 networks, the likeliest to have the guests' phones first. */
export function rankNetworks(interfaces: Interfaces): Network[] {
  return Object.entries(interfaces)
    .flatMap(([name, entries = []]) =>
      entries
        .filter(({ family, internal }) => family === 'IPv4' && !internal)
        .map(({ address, netmask, mac }) => ({ name, address, netmask, mac })),
    )
    .map((adapter) => ({ ...adapter, kind: kindOf(adapter) }))
    .toSorted((a, b) => KIND_RANKS[a.kind] - KIND_RANKS[b.kind] || penaltyOf(a) - penaltyOf(b))
    .filter(({ address }, index, all) => all.findIndex((other) => other.address === address) === index);
}

function penaltyOf(network: Network): number {
  return (isGateway(network) ? 2 : 0) + (isPrivate(network.address) ? 0 : 1);
}

/** Gives `rankNetworks` of the adapters as they are now, since a laptop joins and leaves networks while it serves. */
export function watchNetworks(readInterfaces: () => Interfaces): () => readonly Network[] {
  let networks: readonly Network[] = [];
  let readAt = -Infinity;
  return () => {
    if (performance.now() - readAt < READING_LIFETIME) return networks;
    readAt = performance.now();
    try {
      networks = rankNetworks(readInterfaces());
    } catch {
      // The system can refuse while an adapter is changing. The last reading then holds.
    }
    return networks;
  };
}
