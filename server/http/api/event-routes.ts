import type { Router } from 'express';
import { newEventShape, settingsShape } from '../../../shared/protocol/host.ts';
import { Refused } from '../../base/refused.ts';
import { duplicateEvent } from '../../registry/duplicate.ts';
import { requireOwner } from '../../store/authority.ts';
import { purgeEvent } from '../../store/deletion.ts';
import { awaited } from '../common/awaited.ts';
import { bearerOf } from '../common/bearer.ts';
import { requestedLinks } from '../common/links.ts';
import { type ApiContext, eventOf, hostOf } from './context.ts';
import type { EventCreation } from './event-creation.ts';
import { parseBody, readSmallJson } from './request-body.ts';

const duplicateShape = settingsShape.pick({ title: true }).partial();

/** Creating, duplicating, finding and deleting an event. */
export function addEventRoutes(api: Router, context: ApiContext, creation: EventCreation): void {
  const { registry, leaders, site, authorizeChange } = context;

  api.post(
    '/events',
    awaited(async (request, response) => {
      creation.authorize(request, bearerOf(request));
      // Another site's form cannot send this type unasked.
      if (!request.is('json'))
        throw new Refused(415, {
          en: 'Send the event as application/json.',
          ja: 'イベントはapplication/jsonで送ってください。',
        });

      const wanted = parseBody(newEventShape, await readSmallJson(request));
      creation.answer(request, response, { ...(await registry.create(wanted)), title: wanted.title });
    }),
  );

  api.post(
    '/events/:code/duplicate',
    awaited(async (request, response) => {
      const { event, host } = await hostOf(registry, request);
      creation.authorize(request);
      const hasBody = request.get('Transfer-Encoding') || Number(request.get('Content-Length')) > 0;
      const { title } = parseBody(duplicateShape, hasBody ? await readSmallJson(request) : {});
      const destination = creation.destinationFor(response);
      creation.answer(request, response, await duplicateEvent(destination, event.code, { title, host }));
    }),
  );

  api.get(
    '/events/:code',
    awaited(async (request, response) => {
      response.json(requestedLinks(site, await eventOf(registry, request), request));
    }),
  );

  api.delete(
    '/events/:code',
    awaited(async (request, response) => {
      const { event, host } = await authorizeChange(request);
      requireOwner(host);
      await leaders.call(event.code, 'hostCommands.deleteEvent', host);
      // If this fails the event is gone all the same, and the next start removes its rows.
      await purgeEvent(leaders.storage, event.code).catch(() => {});
      response.status(204).end();
    }),
  );
}
