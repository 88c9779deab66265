import { STATUS_CODES } from 'node:http';
import { createNodeMatchmakingMiddleware } from '@colyseus/core';
import compression from 'compression';
import express, { type ErrorRequestHandler, type Express, type Request, type Response } from 'express';
import { renderSVG } from 'uqr';
import type { EventDefinition } from '../room/events.ts';
import { type Site, eventLinks } from './links.ts';
import type { PageName, Pages } from './pages.ts';

export interface AppOptions {
  readonly events: readonly EventDefinition[];
  readonly pages: Pages;
  readonly site: Site;
  /** Sends plain HTTP on to HTTPS. */
  readonly secureOnly: boolean;
}

/** Every HTTP route. `docs/serving.md` lists them. */
export function createApp({ events, pages, site, secureOnly }: AppOptions): Express {
  const app = express().disable('x-powered-by');

  const findEvent = (code: string) => events.find((event) => foldCode(event.code) === foldCode(code));

  function linksFor(request: Request<{ code: string }>) {
    const event = findEvent(request.params.code);
    return event && eventLinks(site, event, request.socket.localAddress);
  }

  async function sendPage(response: Response, name: PageName) {
    response.type('html').send(await pages.html(name));
  }

  app.use((_request, response, next) => {
    response.set('X-Content-Type-Options', 'nosniff');
    next();
  });

  app.get('/healthz', (_request, response) => {
    response.set('Cache-Control', 'no-store').type('text').send('ok\n');
  });

  if (secureOnly) {
    app.use((request, response, next) => {
      if (request.secure) return next();
      response.redirect(307, (site.publicUrl ?? `https://${request.host}`) + request.originalUrl);
    });
  }

  app.post('/matchmake/*call', createNodeMatchmakingMiddleware());
  app.use(compression());
  app.use(pages.assets);

  // What follows can change with a restart, so browsers ask again each time and mostly get a 304.
  app.use((_request, response, next) => {
    response.set('Cache-Control', 'no-cache');
    next();
  });

  app.get('/', (_request, response) => sendPage(response, 'index'));
  app.get('/bench', (_request, response) => sendPage(response, 'bench'));
  app.get('/favicon.ico', (_request, response) => response.redirect('/favicon.svg'));

  app.get('/join', (request, response) => {
    const { code } = request.query;
    const typed = typeof code === 'string' ? code.trim() : '';
    response.redirect(typed ? `/e/${encodeURIComponent(findEvent(typed)?.code ?? typed)}` : '/');
  });

  for (const [suffix, page] of [
    ['', 'watch'],
    ['/launch', 'launch'],
  ] as const) {
    app.get(`/e/:code${suffix}`, (request: Request<{ code: string }>, response, next) => {
      const event = findEvent(request.params.code);
      if (!event) return next();

      // Pages read the code from their address, so they only ever see its one true spelling.
      const path = `/e/${encodeURIComponent(event.code)}${suffix}`;
      if (request.path === path) return sendPage(response, page);
      return response.redirect(path + request.originalUrl.replace(/^[^?]*/, ''));
    });
  }

  app.get('/e/:code/qr.svg', (request, response, next) => {
    const links = linksFor(request);
    if (!links) return next();
    response.type('svg').send(renderSVG(links.launchUrl, { ecc: 'M', border: 4 }));
  });

  app.get('/api/events/:code', (request, response) => {
    const links = linksFor(request);
    if (links) response.json(links);
    else response.status(404).json({ error: 'No event has this code.' });
  });

  app.use('/api', (_request, response) => {
    response.status(404).json({ error: 'No such route.' });
  });
  app.use((_request, response) => sendPage(response.status(404), 'not-found'));
  app.use(answerError);

  return app;
}

/** Codes are typed on phones, which add capitals, and on Japanese keyboards, which give full-width letters. */
function foldCode(code: string): string {
  return code.normalize('NFKC').toLowerCase();
}

/** Express's own handler would show a stack trace to the guest. */
const answerError: ErrorRequestHandler = (error: { status?: number }, _request, response, next) => {
  if (response.headersSent) return next(error);

  const status = error.status ?? 500;
  if (status >= 500) console.error(error);
  response.status(status).type('text').send(`${STATUS_CODES[status]}\n`);
};
