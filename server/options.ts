import type { IceServer } from '../shared/protocol/avatars.ts';
import type { EventDefinition } from './event/definition.ts';
import type { PageSource } from './http/pages.ts';
import type { Interfaces } from './network/networks.ts';
import type { StorageOptions } from './store/open.ts';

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
