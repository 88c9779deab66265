import type { Router } from 'express';
import { z } from 'zod';
import { MOST_PACKET_BYTES, type RecordedSpeech } from '../../../shared/protocol/megaphone.ts';
import { Refused } from '../../base/refused.ts';
import { looksLikeSecret } from '../../base/secrets.ts';
import { log } from '../../operations/log.ts';
import { emptyJournal } from '../../store/deletion.ts';
import { listSpeeches, loadSpeech, secondsOfSpeech } from '../../store/speech-rows.ts';
import { awaited } from '../common/awaited.ts';
import { type ApiContext, eventOf, hostOf } from './context.ts';
import { admitToReplay } from './replay-admission.ts';
import { parseBody, readBytes } from './request-body.ts';

const flag = z.literal('1').optional();
const speakShape = z.strictObject({ keep: flag, interrupt: flag });

/** A host's speech, and its recordings. */
export function addMegaphoneRoutes(api: Router, context: ApiContext): void {
  const { registry, leaders, authorizeChange } = context;

  api.post(
    '/events/:code/megaphone',
    awaited(async (request, response) => {
      const { event, host } = await hostOf(registry, request);
      const { keep, interrupt } = parseBody(speakShape, request.query);
      const packet = (await readBytes(request, MOST_PACKET_BYTES)).toString('base64');
      const options = { keeps: keep !== undefined, interrupts: interrupt !== undefined };
      response.json(await leaders.call(event.code, 'megaphone.speak', host, packet, options));
    }),
  );

  api.get(
    '/events/:code/speeches',
    awaited(async (request, response) => {
      const { code } = await admitToReplay(context, request);
      const speeches = (await listSpeeches(registry.db, code)).map((speech): RecordedSpeech => ({
        time: speech.time,
        seconds: secondsOfSpeech(speech),
        address: `/api/events/${code}/speeches/${speech.id}`,
      }));
      response.json(speeches);
    }),
  );

  api.get(
    '/events/:code/speeches/:id',
    awaited<{ code: string; id: string }>(async (request, response) => {
      const { code } = await eventOf(registry, request);
      const { id } = request.params;
      const bytes = looksLikeSecret(id) && (await loadSpeech(registry.db, code, id));
      if (!bytes) throw new Refused(404, { en: 'There is no such recording.', ja: 'その録音はありません。' });
      response.type('application/octet-stream').send(bytes);
    }),
  );

  api.delete(
    '/events/:code/speeches{/:id}',
    awaited<{ code: string; id?: string }>(async (request, response) => {
      const { event, host } = await authorizeChange(request);
      await leaders.call(event.code, 'megaphone.deleteRecordings', host, request.params.id);
      await emptyJournal(leaders.storage);
      log.info({ event: event.code, host: host.id }, 'A host deleted recorded speech');
      response.status(204).end();
    }),
  );
}
