import type { Router } from 'express';
import { SHOW_LIMITS } from '../../../shared/show/show.ts';
import { Refused } from '../../base/refused.ts';
import { unknownEvent } from '../../event/errors.ts';
import { checkShow } from '../../show/show-preparation.ts';
import { loadShowInTurn } from '../../store/show-rows.ts';
import { awaited } from '../common/awaited.ts';
import { type ApiContext, hostOf, numberPaths, targetOf } from './context.ts';
import { sendGzippedJson } from './gzipped-json.ts';
import { charsetOf, readBytes } from './request-body.ts';

export function addShowRoutes(api: Router, context: ApiContext): void {
  const { registry, leaders, authorizeChange } = context;

  api.get(
    numberPaths('show'),
    awaited(async (request, response) => {
      const { event } = await hostOf(registry, request);
      const show = await loadShowInTurn(
        registry.db,
        event.code,
        (await targetOf(context, event, request)).id,
      );
      if (!show) throw unknownEvent();
      await sendGzippedJson(request, response.set('ETag', `"${show.revision}"`), show.gzip);
    }),
  );

  api.put(
    numberPaths('show'),
    awaited(async (request, response) => {
      const { event, host } = await authorizeChange(request);
      // A proxy that compresses may have marked the tag as weak.
      const basis = request.get('If-Match')?.replace(/^W\//, '');
      if (!basis)
        throw new Refused(428, {
          en: 'Send If-Match with the ETag of the show that this one replaces, or * to replace any.',
          ja: 'If-Matchに、置き換えるプログラムのETagか、*を指定してください。',
        });

      const target = await targetOf(context, event, request);
      const show = await checkShow(await readBytes(request, SHOW_LIMITS.fileBytes), charsetOf(request));
      const revision = await leaders.call(
        event.code,
        'hostCommands.saveShow',
        host,
        show.toString('base64'),
        basis,
        target,
      );
      response.set('ETag', `"${revision}"`).json({ revision });
    }),
  );
}
