import type { Router } from 'express';
import { LRUCache } from 'lru-cache';
import { Refused } from '../../base/refused.ts';
import { LOGO_LIMITS, checkLogo } from '../../event/logo.ts';
import { loadLogo } from '../../store/logo-rows.ts';
import { awaited } from '../common/awaited.ts';
import { type ApiContext, eventOf } from './context.ts';
import { readBytes } from './request-body.ts';

/** Every guest asks for a new logo at the same moment, so the database is read once for them all. */
const CACHED_BYTES = 4 * LOGO_LIMITS.bytes;

export function addLogoRoutes(api: Router, { registry, leaders, authorizeChange }: ApiContext): void {
  const logos = new LRUCache<string, Buffer, string>({
    maxSize: CACHED_BYTES,
    sizeCalculation: (bytes) => bytes.length,
    ignoreFetchAbort: true,
    fetchMethod: (id, _stale, { context: code }) => loadLogo(registry.db, code, id),
  });

  api.put(
    '/events/:code/logo',
    awaited(async (request, response) => {
      const { event, host } = await authorizeChange(request);
      const bytes = await readBytes(request, LOGO_LIMITS.bytes);
      const picture = { ...(await checkLogo(bytes)), base64: bytes.toString('base64') };
      response.json({ logo: await leaders.call(event.code, 'hostCommands.saveLogo', host, picture) });
    }),
  );

  api.delete(
    '/events/:code/logo',
    awaited(async (request, response) => {
      const { event, host } = await authorizeChange(request);
      await leaders.call(event.code, 'hostCommands.saveLogo', host);
      response.status(204).end();
    }),
  );

  api.get(
    '/events/:code/logo/:id',
    awaited<{ code: string; id: string }>(async (request, response) => {
      const { code, logo } = await eventOf(registry, request);
      const bytes = logo?.id === request.params.id && (await logos.fetch(logo.id, { context: code }));
      if (!bytes) throw new Refused(404, { en: 'There is no such logo.', ja: 'そのロゴはありません。' });
      response.set({
        'Content-Type': logo.type,
        'Cache-Control': 'public, max-age=31536000, immutable',
        ETag: `"${logo.id}"`,
      });
      response.send(bytes);
    }),
  );
}
