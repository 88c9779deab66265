import type { Transport } from '../show/transport.ts';
import type { SkyLog } from '../sky/log.ts';
import type { Sun } from '../sky/sun.ts';

/** Whether guests' words show at once, once a host has approved them, or never. */
export const POLICIES = ['on', 'approve', 'off'] as const;
export type Policy = (typeof POLICIES)[number];

/** What a host has set that is seen or heard. */
export interface Staging {
  readonly sun: Sun;
  readonly transport: Transport;
  /** Seconds after which the show begins again, if it does. */
  readonly period?: number;
}

/** All that guests are told of an event, but for its sky. */
export interface EventInfo extends Staging {
  /** As an ISO 8601 instant, and in sky time. */
  readonly start?: { readonly at: string; readonly time: number };
  readonly isFinished: boolean;
  readonly takesLaunches: boolean;
  readonly chat: Policy;
  /** `time` is the sky time at which it was made. */
  readonly announcement?: { readonly text: string; readonly time: number };
  /** The address of the show's music, which begins at show time 0. */
  readonly music?: string;
  /** The address of the event's logo. */
  readonly logo?: string;
}

/** The answer to `GET /api/events/CODE/replay`. */
export interface Replay {
  readonly log: SkyLog;
  /** In order of `time`, the sky time from which each holds. */
  readonly stagings: readonly (Staging & { readonly time: number })[];
  readonly music?: string;
}
