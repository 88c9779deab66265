import type { Request } from 'express';
import { findHost } from '../event/hosts.ts';
import { unknownEvent } from '../event/offices.ts';
import type { EventRecord } from '../event/record.ts';
import type { Registry } from '../event/registry.ts';
import { type Host, NotHost } from '../store/authority.ts';

export type EventRequest = Request<{ code: string }>;

export interface Hosting {
  readonly event: EventRecord;
  readonly host: Host;
}

export function bearerOf(request: Request): string | undefined {
  const sent = /^Bearer +(.+)$/i.exec(request.get('Authorization') ?? '')?.[1];
  return sent && decodeURIComponent(sent);
}

export async function eventOf(registry: Registry, request: EventRequest): Promise<EventRecord> {
  const event = await registry.find(request.params.code);
  if (!event) throw unknownEvent();
  return event;
}

/** It keeps strangers' bodies from being read. Whatever the request then changes checks the host again. */
export async function hostOf(registry: Registry, request: EventRequest): Promise<Hosting> {
  const event = await eventOf(registry, request);
  const secret = bearerOf(request);
  const host = secret && (await findHost(registry.db, event.code, secret));
  if (!host) throw new NotHost();
  return { event, host };
}
