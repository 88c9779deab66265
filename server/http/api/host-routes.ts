import type { Router } from 'express';
import {
  type ActionResult,
  type ConsoleView,
  type HostAction,
  type NumberView,
  hostActionShape,
} from '../../../shared/protocol/host.ts';
import { musicPathOf } from '../../event/programme.ts';
import type { EventAction } from '../../leader/host/actions.ts';
import { socketAddressesOf } from '../../network/addresses.ts';
import { log } from '../../operations/log.ts';
import { awaited } from '../common/awaited.ts';
import { type Site, hostKey, requestedLinks } from '../common/links.ts';
import { type ApiContext, hostOf } from './context.ts';
import { choiceOf, networksView } from './host-networks.ts';
import { parseBody, readSmallJson } from './request-body.ts';

/** The console's view, and a host's actions. */
export function addHostRoutes(
  api: Router,
  { registry, leaders, site, musicFormats, authorizeChange }: ApiContext,
): void {
  api.get(
    '/events/:code/host',
    awaited(async (request, response) => {
      const { event, host } = await hostOf(registry, request);
      const view = await leaders.call(
        event.code,
        'hostCommands.view',
        host,
        requestedLinks(site, event, request, true),
      );
      async function withFormat(music: NumberView['music']): Promise<NumberView['music']> {
        // The music may have been replaced since the record was read.
        const stored = event.numbers.find(
          (number) => musicPathOf(event.code, number) === music?.address,
        )?.music;
        return music && { ...music, ...(stored && (await musicFormats.of(event.code, stored))) };
      }
      const numbers = view.numbers.map(async (number) => ({
        ...number,
        music: await withFormat(number.music),
      }));
      const answer: ConsoleView = {
        ...view,
        networks: networksView(site, event.network, socketAddressesOf(request)),
        numbers: await Promise.all(numbers),
        music: await withFormat(view.music),
      };
      response.json(answer);
    }),
  );

  api.post(
    '/events/:code/host',
    awaited(async (request, response) => {
      const { event, host } = await authorizeChange(request);
      const action = eventActionOf(site, parseBody(hostActionShape, await readSmallJson(request)));
      const { secret, ...outcome } = await leaders.call(event.code, 'hostCommands.act', host, action);
      log.info({ event: event.code, host: host.id, action: action.action }, 'A host acted');
      const result: ActionResult = {
        ...outcome,
        ...(secret && hostKey(requestedLinks(site, event, request, true), secret)),
      };
      response.json(result);
    }),
  );
}

function eventActionOf(site: Site, action: HostAction): EventAction {
  if (action.action !== 'network') return action;
  return { action: 'network', network: action.address === null ? undefined : choiceOf(site, action.address) };
}
