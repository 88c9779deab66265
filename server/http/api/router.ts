import { type ErrorRequestHandler, Router } from 'express';
import { showSchema } from '../../../shared/show/files/show-json.ts';
import { Refused, SERVER_FAULT } from '../../base/refused.ts';
import { log } from '../../operations/log.ts';
import { type ApiOptions, createApiContext } from './context.ts';
import { EventCreation } from './event-creation.ts';
import { addEventFileRoutes } from './event-file-routes.ts';
import { addEventRoutes } from './event-routes.ts';
import { addFireworkRoutes } from './firework-routes.ts';
import { addGuestRoutes } from './guest-routes.ts';
import { addHostRoutes } from './host-routes.ts';
import { addLogoRoutes } from './logo-routes.ts';
import { addMegaphoneRoutes } from './megaphone-routes.ts';
import { musicRoutes } from './music-routes.ts';
import { addShapeRoutes } from './shape-routes.ts';
import { addShowRoutes } from './show-routes.ts';

/** Everything under /api. `docs/api.md` lists it. */
export function apiRoutes(options: ApiOptions): Router {
  const context = createApiContext(options);
  const api = Router();

  api.use((_request, response, next) => {
    response.set('Cache-Control', 'no-store');
    next();
  });
  api.get('/site', (_request, response) => response.json({ needsKey: options.createKey !== undefined }));
  api.get('/show.schema.json', (_request, response) => response.json(showSchema()));

  // These are added to this router itself. A nested router would answer OPTIONS, which here gets 404.
  const creation = new EventCreation(context);
  addEventRoutes(api, context, creation);
  addEventFileRoutes(api, context, creation);
  addHostRoutes(api, context);
  addShowRoutes(api, context);
  addGuestRoutes(api, context);
  addShapeRoutes(api);
  addFireworkRoutes(api, context);
  addLogoRoutes(api, context);
  addMegaphoneRoutes(api, context);
  api.use(musicRoutes(context));
  api.use(() => {
    throw new Refused(404, { en: 'No such route.', ja: 'そのルートはありません。' });
  });
  return api.use(answerInJson);
}

const answerInJson: ErrorRequestHandler = (error: Error & { status?: number }, request, response, next) => {
  if (response.headersSent) return next(error);
  const status = error instanceof URIError ? 400 : (error.status ?? 500);
  if (status === 500) log.error({ err: error }, 'A request failed');
  const ofExpress = { en: error.message, ja: 'リクエストを読み取れませんでした。' };
  const { en, ja } = status === 500 ? SERVER_FAULT : error instanceof Refused ? error.reason : ofExpress;
  const message = request.acceptsLanguages('en', 'ja') === 'ja' ? ja : undefined;
  response.status(status).vary('Accept-Language').json({ error: en, message });
};
