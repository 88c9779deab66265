import type { Request } from 'express';
import { unknownEvent } from '../../event/errors.ts';
import { type Target, numberOf } from '../../event/programme.ts';
import type { EventRecord } from '../../event/record.ts';
import { HostRateLimiter } from '../../leader/host/host-rate-limiter.ts';
import type { LeaderRouter } from '../../leader/leader-router.ts';
import { StoredFormats } from '../../music/stored-formats.ts';
import type { Registry } from '../../registry/registry.ts';
import { type Host, NotHost } from '../../store/authority.ts';
import { findHost } from '../../store/host-rows.ts';
import { MusicReader } from '../../store/music-rows.ts';
import { bearerOf } from '../common/bearer.ts';
import type { Site } from '../common/links.ts';

export interface ApiOptions {
  readonly registry: Registry;
  readonly leaders: LeaderRouter;
  readonly site: Site;
  /** With one, only those who know it can create events. */
  readonly createKey?: string;
}

/** What all of the API's routes share. */
export interface ApiContext extends ApiOptions {
  readonly musicReader: MusicReader;
  readonly musicFormats: StoredFormats;
  /** As `hostOf`, and counts the request against the rate limit of the event's hosts. */
  authorizeChange(request: EventRequest): Promise<AuthorizedRequest>;
}

export type EventRequest = Request<{ code: string; number?: string }>;

export interface AuthorizedRequest {
  readonly event: EventRecord;
  readonly host: Host;
}

export async function eventOf(registry: Registry, request: EventRequest): Promise<EventRecord> {
  const event = await registry.find(request.params.code);
  if (!event) throw unknownEvent();
  return event;
}

/** Checks the secret before the body is read. Whatever the request then changes checks it again. */
export async function hostOf(registry: Registry, request: EventRequest): Promise<AuthorizedRequest> {
  const event = await eventOf(registry, request);
  const secret = bearerOf(request);
  const host = secret && (await findHost(registry.db, event.code, secret));
  if (!host) throw new NotHost();
  return { event, host };
}

/** The paths of a route that acts on a number: by its id, or with none on the one that the real show is in. */
export const numberPaths = (part: string): string[] => [
  `/events/:code/${part}`,
  `/events/:code/numbers/:number/${part}`,
];

/** The number that a request to one of `numberPaths` is for. */
export async function targetOf(
  { registry, leaders }: ApiOptions,
  event: EventRecord,
  request: EventRequest,
): Promise<Target> {
  const { number } = request.params;
  if (number !== undefined) return { id: numberOf(event, number).id, isNamed: true };
  if (event.numbers.length === 1) return { id: event.number, isNamed: false };
  // A programme that nobody watches goes on to its next number only when its leader is called.
  await leaders.call(event.code, 'event.tryFlush');
  return { id: (await eventOf(registry, request)).number, isNamed: false };
}

export function createApiContext(options: ApiOptions): ApiContext {
  const hostRate = new HostRateLimiter();
  const musicReader = new MusicReader(options.registry.db);
  return {
    ...options,
    musicReader,
    musicFormats: new StoredFormats(musicReader),
    async authorizeChange(request) {
      const authorized = await hostOf(options.registry, request);
      hostRate.spend(authorized.event.code);
      return authorized;
    },
  };
}
