import { pipeline } from 'node:stream/promises';
import express, { Router } from 'express';
import { fileTypeFromBuffer } from 'file-type';
import { HOST_LIMITS } from '../../shared/protocol/host.ts';
import { printable } from '../../shared/protocol/user-text.ts';
import { SHOW_LIMITS } from '../../shared/show/show.ts';
import type { EventRecord } from '../event/record.ts';
import type { Registry } from '../event/registry.ts';
import { newSecret } from '../event/secrets.ts';
import { Refused } from '../refused.ts';
import { insertMusic, readMusic } from '../store/music-rows.ts';
import { type EventRequest, type Hosting, eventOf, readBody } from './api-request.ts';
import { awaited } from './awaited.ts';

/** By what the file's own first bytes say that it is. Nothing is ever served as the uploader's choice of type. */
const TYPES: Readonly<Record<string, string>> = {
  mp3: 'audio/mpeg',
  aac: 'audio/aac',
  m4a: 'audio/mp4',
  mp4: 'audio/mp4',
  wav: 'audio/wav',
  flac: 'audio/flac',
  ogg: 'audio/ogg',
  oga: 'audio/ogg',
  opus: 'audio/ogg',
  webm: 'audio/webm',
};

const asBytes = (limit: number) => express.raw({ limit, type: () => true });

export function musicRoutes(registry: Registry, acting: (request: EventRequest) => Promise<Hosting>): Router {
  const routes = Router();

  routes.put(
    '/events/:code/music',
    awaited(async (request, response) => {
      const { event } = await acting(request);
      const address = await replaceMusic(registry, event, async () => {
        const bytes = ((await readBody(asBytes, SHOW_LIMITS.musicBytes, request, response)) ??
          Buffer.alloc(0)) as Buffer;
        const type = TYPES[(await fileTypeFromBuffer(bytes))?.ext ?? ''];
        if (!type) throw new Refused(415, 'This is not music in MP3, AAC, M4A, WAV, FLAC, Ogg or WebM.');

        const name =
          typeof request.query.name === 'string'
            ? printable(request.query.name.slice(0, HOST_LIMITS.title))
            : '';
        const music = { id: newSecret(), name, type, bytes: bytes.length };
        await insertMusic(registry.db, event.code, music.id, bytes);
        return music;
      });
      response.json({ music: address });
    }),
  );

  routes.delete(
    '/events/:code/music',
    awaited(async (request, response) => {
      await replaceMusic(registry, (await acting(request)).event, async () => undefined);
      response.status(204).end();
    }),
  );

  // The id cannot be guessed, and only those who have been let in are told it.
  routes.get(
    '/events/:code/music/:id',
    awaited<{ code: string; id: string }>(async (request, response) => {
      const { code, music } = await eventOf(registry, request);
      if (music?.id !== request.params.id) throw new Refused(404, 'There is no such music.');

      const ranges = request.range(music.bytes);
      if (ranges === -1)
        return void response.status(416).set('Content-Range', `bytes */${music.bytes}`).end();
      const isPartial = typeof ranges === 'object' && ranges.length === 1;
      const { start, end } = isPartial ? ranges[0] : { start: 0, end: music.bytes - 1 };
      if (isPartial) response.status(206).set('Content-Range', `bytes ${start}-${end}/${music.bytes}`);

      response.set({
        'Content-Type': music.type,
        'Content-Length': end + 1 - start,
        'Accept-Ranges': 'bytes',
        'Cache-Control': 'private, max-age=86400, no-transform',
      });
      // Players drop a download whenever they seek.
      await pipeline(readMusic(registry.db, code, music.id, start, end), response).catch(() => {});
    }),
  );

  return routes;
}

/** The old music plays until the new is whole. Gives the address of the new. */
async function replaceMusic(
  { offices }: Registry,
  { code }: EventRecord,
  store: () => Promise<EventRecord['music']>,
): Promise<string | undefined> {
  await offices.ask(code, 'beginUpload');
  const music = await store().catch(async (error: unknown) => {
    await offices.ask(code, 'endUpload');
    throw error;
  });
  return offices.ask(code, 'endUpload', { music });
}
