import express, { type ErrorRequestHandler, type Request, Router } from 'express';
import { z } from 'zod';
import { type ActionResult, hostActionShape, newEventShape } from '../../shared/protocol/host.ts';
import { ShowFileError } from '../../shared/show/files/problems.ts';
import { readShowJson, showSchema } from '../../shared/show/files/show-json.ts';
import { SHOW_LIMITS } from '../../shared/show/show.ts';
import { Allowances, uptime } from '../allowance.ts';
import { requireOwner } from '../event/host-actions.ts';
import type { Registry } from '../event/registry.ts';
import { isSameSecret } from '../event/secrets.ts';
import { replayOf } from '../event/views.ts';
import { log } from '../operations/log.ts';
import { Refused } from '../refused.ts';
import { guestToken } from '../room/requests.ts';
import { loadShow } from '../store/event-rows.ts';
import { bearerOf, eventOf, hostOf, readBody } from './api-request.ts';
import { awaited } from './awaited.ts';
import { type Site, eventLinks, hostKey } from './links.ts';
import { musicRoutes } from './music.ts';

export interface ApiOptions {
  readonly registry: Registry;
  readonly site: Site;
  /** With one, only those who know it can create events. */
  readonly createKey?: string;
}

/** For each address: events created, and wrong keys tried. For each event: a host's actions and saves. */
const CREATION_RATE = { burst: 100, seconds: 10 };
const HOSTING_RATE = { burst: 300, seconds: 0.05 };

const SMALL_BODY = 16_000;

const pairShape = z.strictObject({ code: z.string().max(40), guest: guestToken });

const asJson = (limit: number) => express.json({ limit, type: () => true });

function check<Shape extends z.ZodType>(shape: Shape, body: unknown): z.infer<Shape> {
  const { data, error } = shape.safeParse(body);
  if (!error) return data;
  const [{ path, message }] = error.issues;
  throw new Refused(400, `${path.join('.') || 'The request'}: ${message.slice(0, 300)}.`);
}

/** Everything under /api. `docs/api.md` lists it. */
export function apiRoutes({ registry, site, createKey }: ApiOptions): Router {
  const { offices } = registry;
  const api = Router();
  const creations = new Allowances(CREATION_RATE);
  const hosting = new Allowances(HOSTING_RATE);
  const linksOf = (request: Request, code: string, title: string) =>
    eventLinks(site, { code, title }, request.socket.localAddress);

  async function acting(request: Request<{ code: string }>) {
    const found = await hostOf(registry, request);
    if (!hosting.spend(found.event.code, uptime()))
      throw new Refused(429, 'Too many requests. Wait a moment.');
    return found;
  }

  api.use((_request, response, next) => {
    response.set('Cache-Control', 'no-store');
    next();
  });
  api.get('/site', (_request, response) => response.json({ needsKey: createKey !== undefined }));
  api.get('/show.schema.json', (_request, response) => response.json(showSchema()));

  api.post(
    '/events',
    awaited(async (request, response) => {
      if (!creations.spend(request.ip ?? '', uptime()))
        throw new Refused(429, 'Too many new events from this address. Wait a minute.');
      if (createKey !== undefined && !isSameSecret(bearerOf(request) ?? '', createKey))
        throw new Refused(401, 'Creating an event here needs the key from whoever runs the server.');
      // Another site's form cannot send this type unasked.
      if (!request.is('json')) throw new Refused(415, 'Send the event as application/json.');

      const wanted = check(newEventShape, await readBody(asJson, SMALL_BODY, request, response));
      const { code, secret } = await registry.create(wanted);
      log.info({ event: code, address: request.ip }, 'Created an event');
      const links = linksOf(request, code, wanted.title);
      response.status(201).json({ ...links, ...hostKey(links, secret) });
    }),
  );

  api.get(
    '/events/:code',
    awaited(async (request, response) => {
      const record = await eventOf(registry, request);
      response.json(linksOf(request, record.code, record.settings.title));
    }),
  );

  api.delete(
    '/events/:code',
    awaited(async (request, response) => {
      const { event, host } = await acting(request);
      requireOwner(host);
      await offices.ask(event.code, 'delete');
      response.status(204).end();
    }),
  );

  api.get(
    '/events/:code/host',
    awaited(async (request, response) => {
      const { event, host } = await hostOf(registry, request);
      response.json(
        await offices.ask(event.code, 'view', host, linksOf(request, event.code, event.settings.title)),
      );
    }),
  );

  api.post(
    '/events/:code/host',
    awaited(async (request, response) => {
      const { event, host } = await acting(request);
      const action = check(hostActionShape, await readBody(asJson, SMALL_BODY, request, response));
      const { secret, tickets } = await offices.ask(event.code, 'act', host, action);
      log.info({ event: event.code, host: host.id, action: action.action }, 'A host acted');
      const result: ActionResult = {
        tickets,
        ...(secret && hostKey(linksOf(request, event.code, ''), secret)),
      };
      response.json(result);
    }),
  );

  api.get(
    '/events/:code/show',
    awaited(async (request, response) => {
      const { event } = await hostOf(registry, request);
      const { show, revision } = await loadShow(registry.db, event.code);
      response.set('ETag', `"${revision}"`).type('json').send(show);
    }),
  );

  api.put(
    '/events/:code/show',
    awaited(async (request, response) => {
      const { event } = await acting(request);
      // A proxy that compresses may have marked the tag as weak.
      const basis = request.get('If-Match')?.replace(/^W\//, '');
      if (!basis)
        throw new Refused(
          428,
          'Send If-Match with the ETag of the show that this one replaces, or * to replace any.',
        );

      const show = readShowJson(await readBody(asJson, SHOW_LIMITS.fileBytes, request, response));
      const revision = await offices.ask(event.code, 'saveShow', show, basis);
      response.set('ETag', `"${revision}"`).json({ revision });
    }),
  );

  api.get(
    '/events/:code/replay',
    awaited(async (request, response) => {
      const { event } = bearerOf(request)
        ? await hostOf(registry, request)
        : { event: await admitted(registry, request) };
      await offices.ask(event.code, 'flush');
      response.json(await replayOf(registry.db, event));
    }),
  );

  api.post(
    '/events/:code/pair',
    awaited(async (request, response) => {
      const event = await eventOf(registry, request);
      const { code, guest } = check(pairShape, await readBody(asJson, SMALL_BODY, request, response));
      response.json(await offices.ask(event.code, 'pair', code, guest, request.ip ?? ''));
    }),
  );

  api.use(musicRoutes(registry, acting));
  api.use(() => {
    throw new Refused(404, 'No such route.');
  });
  return api.use(answerInJson);
}

/** A guest sees the replay once the event has finished, on the same terms as the event itself. */
async function admitted(registry: Registry, request: Request<{ code: string }>) {
  const event = await eventOf(registry, request);
  if (!event.isFinished) throw new Refused(409, 'The replay is ready once the event has finished.');
  const [guest, pass] = ['X-Enryu-Guest', 'X-Enryu-Pass'].map((name) => request.get(name));
  await registry.offices.ask(event.code, 'admit', {
    guest,
    pass: pass && decodeURIComponent(pass),
    address: request.ip ?? '',
  });
  return event;
}

const answerInJson: ErrorRequestHandler = (error: Error & { status?: number }, _request, response, next) => {
  if (response.headersSent) return next(error);
  const status = error instanceof ShowFileError || error instanceof URIError ? 400 : (error.status ?? 500);
  if (status === 500) log.error({ err: error }, 'A request failed');
  response.status(status).json({ error: status === 500 ? 'The server could not do this.' : error.message });
};
