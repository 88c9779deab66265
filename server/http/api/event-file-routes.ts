import { pipeline } from 'node:stream/promises';
import type { Router } from 'express';
import {
  EVENT_FILE_BYTES,
  EVENT_FILE_TOO_LARGE,
  EVENT_FILE_TYPE,
  eventFileName,
} from '../../../shared/protocol/event-file.ts';
import { Refused } from '../../base/refused.ts';
import { exportEvent } from '../../event-file/export-event.ts';
import { importEvent } from '../../event-file/import-event.ts';
import { spool } from '../../event-file/spool.ts';
import { log } from '../../operations/log.ts';
import { SLICE_BYTES } from '../../scheduling/time-slices.ts';
import { awaited } from '../common/awaited.ts';
import { bearerOf } from '../common/bearer.ts';
import { type ApiContext, hostOf } from './context.ts';
import type { EventCreation } from './event-creation.ts';
import { readParts } from './request-body.ts';

/** In one process. Each has a temporary file of up to `EVENT_FILE_BYTES`. */
const MOST_IMPORTS = 4;

/** Saving a whole event as a file, and opening one as a new event. */
export function addEventFileRoutes(api: Router, context: ApiContext, creation: EventCreation): void {
  const { registry, leaders, musicReader } = context;
  let imports = 0;

  api.get(
    '/events/:code/file',
    awaited(async (request, response) => {
      const { code, settings } = (await hostOf(registry, request)).event;
      await leaders.call(code, 'event.tryFlush');
      const file = await exportEvent(registry.db, code);
      response.attachment(eventFileName(settings.title)).type(EVENT_FILE_TYPE);
      // A failure breaks the connection, so no client takes half a file for a whole one.
      await pipeline(file, response).catch((error: Error) =>
        log.warn({ event: code, cause: error.message }, 'A download of an event was cut short'),
      );
    }),
  );

  api.post(
    '/event-files',
    awaited(async (request, response) => {
      creation.authorize(request, bearerOf(request));
      // Another site's form cannot send this type unasked.
      if (request.get('Content-Type')?.split(';')[0].trim().toLowerCase() !== EVENT_FILE_TYPE)
        throw new Refused(415, {
          en: `Send the file as ${EVENT_FILE_TYPE}.`,
          ja: `ファイルは${EVENT_FILE_TYPE}で送ってください。`,
        });
      if (Number(request.get('Content-Length')) > EVENT_FILE_BYTES)
        throw new Refused(413, EVENT_FILE_TOO_LARGE);
      if (imports >= MOST_IMPORTS)
        throw new Refused(429, {
          en: 'The server is opening other files. Try again in a minute.',
          ja: 'サーバーがほかのファイルを開いている途中です。1分ほど待ってからやり直してください。',
        });

      const destination = creation.destinationFor(response);
      imports++;
      try {
        const file = await spool(readParts(request, EVENT_FILE_BYTES, SLICE_BYTES));
        const created = await importEvent(destination, musicReader, file).finally(() => file.close());
        creation.answer(request, response, created);
      } finally {
        imports--;
      }
    }),
  );
}
