import { readFile } from 'node:fs/promises';
import type { Server as HttpServer, IncomingMessage } from 'node:http';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import express, { type RequestHandler, Router } from 'express';

export type PageName =
  | 'index'
  | 'watch'
  | 'launch'
  | 'host'
  | 'poster'
  | 'film'
  | 'check'
  | 'bench'
  | 'not-found';

/** The client's files, from a build or from a development server. */
export interface Pages {
  /** Serves scripts, styles and images, and passes on what it lacks. */
  readonly assets: RequestHandler;
  html(name: PageName): Promise<string>;
  /** Claims a WebSocket that is not for a room. */
  ownsUpgrade?(request: IncomingMessage): boolean;
  close?(): Promise<void>;
}

export type PageSource = (http: HttpServer) => Pages | Promise<Pages>;

/** The same two levels up from this file and from the bundle in `dist/server/`. */
// oxlint-disable-next-line enryu/layers -- A folder of built files, not an import.
const BUILD = fileURLToPath(new URL('../../dist/client', import.meta.url));

export function builtPages(): Pages {
  const files = express.static(BUILD, { index: false, redirect: false, maxAge: '1h' });

  const assets = Router()
    // These names carry a hash of the content.
    .use('/assets', express.static(join(BUILD, 'assets'), { redirect: false, maxAge: '1y', immutable: true }))
    // A page works only at its own route.
    .use((request, response, next) =>
      request.path.endsWith('.html') ? next() : files(request, response, next),
    );

  return { assets, html: (name) => readFile(join(BUILD, `${name}.html`), 'utf8') };
}
