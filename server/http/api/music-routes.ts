import { pipeline } from 'node:stream/promises';
import { Router } from 'express';
import { HOST_LIMITS, type MusicFormat } from '../../../shared/protocol/host.ts';
import { printable } from '../../../shared/protocol/user-text.ts';
import { SHOW_LIMITS } from '../../../shared/show/show.ts';
import { Refused } from '../../base/refused.ts';
import type { StoredMusic } from '../../event/programme.ts';
import { musicTypeOf } from '../../music/format.ts';
import { withLength } from '../../music/length.ts';
import type { Registry } from '../../registry/registry.ts';
import { PART_BYTES, insertMusicPart } from '../../store/music-rows.ts';
import { awaited } from '../common/awaited.ts';
import {
  type ApiContext,
  type AuthorizedRequest,
  type EventRequest,
  eventOf,
  numberPaths,
  targetOf,
} from './context.ts';
import { readParts } from './request-body.ts';

export function musicRoutes(context: ApiContext): Router {
  const { registry, musicReader, musicFormats, authorizeChange } = context;
  const routes = Router();

  routes.put(
    numberPaths('music'),
    awaited(async (request, response) => {
      const authorized = await authorizeChange(request);
      let format: MusicFormat | undefined;
      const address = await replaceMusic(context, authorized, request, async (id) => {
        const music = await storeMusic(registry, authorized, id, request);
        format = await musicFormats.of(authorized.event.code, music);
        return withLength(musicReader, authorized.event.code, music);
      });
      response.json({ music: address, ...format });
    }),
  );

  routes.delete(
    numberPaths('music'),
    awaited(async (request, response) => {
      await replaceMusic(context, await authorizeChange(request), request, async () => undefined);
      response.status(204).end();
    }),
  );

  // The id cannot be guessed, and only those who have been let in are told it.
  routes.get(
    '/events/:code/music/:id',
    awaited<{ code: string; id: string }>(async (request, response) => {
      const { code, numbers } = await eventOf(registry, request);
      const music = numbers.find((number) => number.music?.id === request.params.id)?.music;
      if (!music) throw new Refused(404, { en: 'There is no such music.', ja: 'その音楽はありません。' });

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
      await pipeline(musicReader.read(code, music.id, start, end), response).catch(() => {});
    }),
  );

  return routes;
}

/** Stores the body a part at a time. The first must say that it is music. */
async function storeMusic(
  { db }: Registry,
  { event, host }: AuthorizedRequest,
  id: string,
  request: EventRequest,
): Promise<StoredMusic> {
  const { name } = request.query;
  const music = {
    id,
    name: typeof name === 'string' ? printable(name.slice(0, HOST_LIMITS.title)) : '',
    type: '',
    bytes: 0,
  };
  for await (const bytes of readParts(request, SHOW_LIMITS.musicBytes, PART_BYTES)) {
    music.type ||= (await musicTypeOf(bytes)) ?? '';
    if (!music.type)
      throw new Refused(415, {
        en: 'This is not music in MP3, AAC, M4A, WAV, FLAC, Ogg or WebM.',
        ja: 'MP3、AAC、M4A、WAV、FLAC、Ogg、WebMの音楽ではありません。',
      });
    await insertMusicPart(db, host, { event: event.code, id, part: music.bytes / PART_BYTES, bytes });
    music.bytes += bytes.length;
  }
  return music;
}

/** The old music plays until the new is whole. Gives the address of the new. */
async function replaceMusic(
  context: ApiContext,
  { event, host }: AuthorizedRequest,
  request: EventRequest,
  store: (id: string) => Promise<StoredMusic | undefined>,
): Promise<string | undefined> {
  const [{ leaders }, { code }] = [context, event];
  const target = await targetOf(context, event, request);
  const id = await leaders.call(code, 'uploads.begin', host);
  try {
    return await leaders.call(code, 'uploads.commit', host, id, await store(id), target);
  } finally {
    await leaders.call(code, 'uploads.end', id).catch(() => {});
  }
}
