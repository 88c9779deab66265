import type { Vec3 } from '../../shared/math/vector.ts';
import type { Round } from '../../shared/protocol/contest.ts';
import type { Staging } from '../../shared/protocol/event-info.ts';
import type { Launch } from '../../shared/sky/log.ts';

export const SOURCES = ['cue', 'guest', 'host', 'contest'] as const;

/** Who fired a launch. */
export interface Firer {
  readonly source: (typeof SOURCES)[number];
  /** The id of the guest. Launches from an earlier release or an event file have none. */
  readonly guest?: string;
  /** It was fired during a rehearsal, and is left out of the replay. */
  readonly isRehearsal?: boolean;
}

export type LogEntry = { readonly time: number } & (
  | ({ readonly kind: 'launch'; readonly launch: Launch } & Firer)
  | { readonly kind: 'wind'; readonly mean: Vec3 }
  | ({ readonly kind: 'staging' } & Staging)
  /** `guest` is the entrant, and `entry` the entry's id. */
  | {
      readonly kind: 'round';
      readonly round: Omit<Round, 'entry'>;
      readonly guest?: string;
      readonly entry?: string;
    }
);

/** Guests see their own launches during a rehearsal, but not the show's or the host's. */
export function isHiddenFromGuests({ source, isRehearsal }: Firer): boolean {
  return isRehearsal === true && source !== 'guest';
}

export function launchEntries(
  launches: readonly Launch[],
  { source, guest, isRehearsal }: Firer,
): LogEntry[] {
  return launches.map((launch) => ({
    kind: 'launch',
    time: launch.time,
    launch,
    source,
    ...(guest && { guest }),
    ...(isRehearsal && { isRehearsal }),
  }));
}
