import type { Router } from 'express';
import { z } from 'zod';
import { Replays } from '../../registry/replays.ts';
import { guestToken } from '../../room/requests.ts';
import { awaited } from '../common/awaited.ts';
import { type ApiContext, eventOf } from './context.ts';
import { sendGzippedJson } from './gzipped-json.ts';
import { admitToReplay } from './replay-admission.ts';
import { parseBody, readSmallJson } from './request-body.ts';

const pairShape = z.strictObject({ code: z.string().max(40), guest: guestToken });

/** The replay, and pairing a second device. */
export function addGuestRoutes(api: Router, context: ApiContext): void {
  const { registry, leaders } = context;
  const replays = new Replays(registry.db);

  api.get(
    '/events/:code/replay',
    awaited(async (request, response) => {
      const event = await admitToReplay(context, request);
      await leaders.call(event.code, 'event.tryFlush');
      // The host may have hidden a name while the sky caught up.
      await sendGzippedJson(request, response, await replays.gzipped(await eventOf(registry, request)));
    }),
  );

  api.post(
    '/events/:code/pair',
    awaited(async (request, response) => {
      const event = await eventOf(registry, request);
      const { code, guest } = parseBody(pairShape, await readSmallJson(request));
      response.json(await leaders.call(event.code, 'pairings.redeem', code, guest, request.ip ?? ''));
    }),
  );
}
