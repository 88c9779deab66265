import type { Router } from 'express';
import { Refused } from '../../base/refused.ts';
import { listFireworks, recordFirework } from '../../registry/fireworks.ts';
import { awaited } from '../common/awaited.ts';
import { type ApiContext, eventOf } from './context.ts';
import { admitGuest } from './replay-admission.ts';

/** Above any launch's id, and within the database's integers. */
const BEYOND_IDS = 2.1e9;

const idIn = (text: unknown) =>
  typeof text === 'string' && /^\d+$/.test(text) ? Math.min(Number(text), BEYOND_IDS) : undefined;

/** What a guest has fired, and the recording of one firework. Both are open during the event, on its own terms. */
export function addFireworkRoutes(api: Router, context: ApiContext): void {
  const { registry } = context;

  api.get(
    '/events/:code/fireworks',
    awaited(async (request, response) => {
      const before = request.query.before === undefined ? BEYOND_IDS : idIn(request.query.before);
      if (before === undefined)
        throw new Refused(400, {
          en: '"before" must be the id of a firework.',
          ja: '「before」には花火のIDを指定してください。',
        });
      const guest = await admitGuest(context, await eventOf(registry, request), request);
      // The host may have hidden a name while the guest was let in.
      response.json(await listFireworks(registry.db, await eventOf(registry, request), guest, before));
    }),
  );

  api.get(
    '/events/:code/fireworks/:id',
    awaited<{ code: string; id: string }>(async (request, response) => {
      const guest = await admitGuest(context, await eventOf(registry, request), request);
      const id = idIn(request.params.id);
      const recording =
        id !== undefined && (await recordFirework(registry.db, await eventOf(registry, request), id, guest));
      if (!recording)
        throw new Refused(404, {
          en: 'No guest has fired such a firework at this event.',
          ja: 'このイベントに、その花火はありません。',
        });
      response.json(recording);
    }),
  );
}
