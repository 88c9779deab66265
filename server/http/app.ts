import { STATUS_CODES } from 'node:http';
import { createNodeMatchmakingMiddleware } from '@colyseus/core';
import compression from 'compression';
import express, { type ErrorRequestHandler, type Express, type Response } from 'express';
import { renderSVG } from 'uqr';
import { isStall } from '../../shared/site/stalls.ts';
import { socketAddressesOf } from '../network/addresses.ts';
import { log } from '../operations/log.ts';
import { LOCAL_ADDRESS_HEADER } from '../room/matchmaker.ts';
import type { ApiOptions } from './api/context.ts';
import { apiRoutes } from './api/router.ts';
import { awaited } from './common/awaited.ts';
import { requestedLinks } from './common/links.ts';
import { type HeaderOptions, filmPolicy, securityHeaders } from './headers.ts';
import { sendCalendar } from './invitation/calendar.ts';
import { withLinkPreview } from './invitation/link-preview.ts';
import { invitationLanguage } from './invitation/texts.ts';
import { type OperationsOptions, operationsRoutes } from './operations.ts';
import type { PageName, Pages } from './pages.ts';

export interface AppOptions extends ApiOptions, HeaderOptions, OperationsOptions {
  /** The proxies whose X-Forwarded-For is believed: how many there are, or their addresses. */
  readonly trustProxy?: number | string;
  readonly pages: Pages;
  /** Sends plain HTTP on to HTTPS. */
  readonly secureOnly: boolean;
}

/** The pages at /e/CODE and below it. One with no description gets no link preview. */
const EVENT_PAGES = [
  { suffix: '', page: 'watch', description: 'watch' },
  { suffix: '/launch', page: 'launch', description: 'launch' },
  { suffix: '/replay', page: 'watch', description: 'replay' },
  { suffix: '/fireworks/:id', page: 'watch', description: 'firework' },
  { suffix: '/poster', page: 'poster', description: 'watch' },
  { suffix: '/film', page: 'film', description: undefined },
  { suffix: '/host', page: 'host', description: undefined },
] as const;

/** Every HTTP route. `docs/serving.md` lists them. */
export function createApp(options: AppOptions): Express {
  const { registry, pages, site, secureOnly } = options;
  const app = express().set('trust proxy', options.trustProxy ?? false);

  async function sendPage(response: Response, name: PageName) {
    response.type('html').send(await pages.html(name));
  }

  app.use(securityHeaders(options), operationsRoutes(options));

  if (secureOnly) {
    app.use((request, response, next) => {
      if (request.secure) return next();
      response.redirect(307, (site.publicUrl ?? `https://${request.host}`) + request.originalUrl);
    });
  }

  // Colyseus takes a guest's address from this header, which anyone could otherwise fill in.
  app.post(
    '/matchmake/*call',
    (request, _response, next) => {
      request.headers['x-real-ip'] = request.ip;
      request.headers[LOCAL_ADDRESS_HEADER] = socketAddressesOf(request).localAddress;
      next();
    },
    createNodeMatchmakingMiddleware(),
  );
  app.use(compression());
  app.use('/api', apiRoutes(options));
  app.use(pages.assets);

  // What follows can change with a restart, so browsers ask again each time and mostly get a 304.
  app.use((_request, response, next) => {
    response.set('Cache-Control', 'no-cache');
    next();
  });

  app.get('/', (_request, response) => sendPage(response, 'index'));
  app.get('/preview', (_request, response) => sendPage(response, 'watch'));
  app.get('/stalls/:name', (request, response, next) =>
    isStall(request.params.name) ? sendPage(response, 'watch') : next(),
  );
  app.get('/check', (_request, response) => sendPage(response, 'check'));
  app.get('/bench', (_request, response) => sendPage(response, 'bench'));
  app.get('/favicon.ico', (_request, response) => response.redirect('/favicon.svg'));

  app.get(
    '/join',
    awaited(async (request, response) => {
      const { code } = request.query;
      const typed = typeof code === 'string' ? code.trim() : '';
      response.redirect(
        typed ? `/e/${encodeURIComponent((await registry.find(typed))?.code ?? typed)}` : '/',
      );
    }),
  );

  app.get('/e/:code/film', filmPolicy(options));
  for (const { suffix: route, page, description } of EVENT_PAGES) {
    app.get(
      `/e/:code${route}`,
      awaited<{ code: string; id?: string }>(async (request, response, next) => {
        const event = await registry.find(request.params.code);
        if (!event) return next();

        if (page === 'host') response.set('X-Frame-Options', 'DENY');

        // Pages read the code from their address, so they only ever see its canonical form.
        const suffix = route.replace(':id', encodeURIComponent(request.params.id ?? ''));
        const path = `/e/${encodeURIComponent(event.code)}${suffix}`;
        if (request.path !== path) return response.redirect(path + request.originalUrl.replace(/^[^?]*/, ''));
        if (!description) return sendPage(response, page);

        const links = requestedLinks(site, event, request);
        const language = invitationLanguage(links.title, request);
        const html = withLinkPreview(await pages.html(page), links, { suffix, description }, language);
        return response.vary('Accept-Language').type('html').send(html);
      }),
    );
  }

  app.get(
    '/e/:code/qr.svg',
    awaited(async (request, response, next) => {
      const event = await registry.find(request.params.code);
      if (!event) return next();
      const { launchUrl } = requestedLinks(site, event, request);
      response.type('svg').send(renderSVG(launchUrl, { ecc: 'M', border: 4 }));
    }),
  );

  app.get(
    '/e/:code/calendar.ics',
    awaited(async (request, response, next) => {
      const event = await registry.find(request.params.code);
      if (!event) return next();
      const links = requestedLinks(site, event, request);
      sendCalendar(
        response.vary('Accept-Language'),
        event.skyId,
        links,
        invitationLanguage(links.title, request),
      );
    }),
  );

  app.use((_request, response) => sendPage(response.status(404), 'not-found'));
  app.use(answerError);

  return app;
}

/** Express's own handler would show a stack trace to the guest. */
const answerError: ErrorRequestHandler = (error: { status?: number }, _request, response, next) => {
  if (response.headersSent) return next(error);

  const status = error.status ?? 500;
  if (status >= 500) log.error({ err: error }, 'A request failed');
  response.status(status).type('text').send(`${STATUS_CODES[status]}\n`);
};
