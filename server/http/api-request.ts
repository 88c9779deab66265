import type { Request, RequestHandler, Response } from 'express';
import { type Host, findHost } from '../event/hosts.ts';
import { unknownEvent } from '../event/offices.ts';
import type { EventRecord } from '../event/record.ts';
import type { Registry } from '../event/registry.ts';
import { Refused } from '../refused.ts';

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

export async function hostOf(registry: Registry, request: EventRequest): Promise<Hosting> {
  const event = await eventOf(registry, request);
  const secret = bearerOf(request);
  const host = secret && (await findHost(registry.db, event.code, secret));
  if (!host) throw new Refused(401, "This needs one of the event's host secrets.");
  return { event, host };
}

/** Called once the sender is known to be allowed. A body that says that it is too long is refused unread. */
export function readBody(
  parser: (limit: number) => RequestHandler,
  limit: number,
  request: Request,
  response: Response,
): Promise<unknown> {
  const tooLong = new Refused(
    413,
    `This is over the limit of ${limit >= 1e6 ? `${limit / 1e6} MB` : `${limit / 1e3} KB`}.`,
  );
  if (Number(request.get('Content-Length')) > limit) throw tooLong;

  return new Promise((resolve, reject) => {
    parser(limit)(request, response, (error?: unknown) => {
      if (!error) return resolve(request.body);
      const { status = 400 } = error as { status?: number };
      reject(
        status === 413
          ? tooLong
          : new Refused(
              status,
              error instanceof SyntaxError ? 'The body is not valid JSON.' : 'The body could not be read.',
            ),
      );
    });
  });
}
