import { Refused } from '../../base/refused.ts';
import type { EventRecord } from '../../event/record.ts';
import { bearerOf } from '../common/bearer.ts';
import { type ApiContext, type EventRequest, eventOf, hostOf } from './context.ts';

/** A host sees the replay at any time. A guest sees it once the event has finished, on the same terms as the event itself. */
export async function admitToReplay(context: ApiContext, request: EventRequest): Promise<EventRecord> {
  const { registry } = context;
  if (bearerOf(request)) return (await hostOf(registry, request)).event;
  const event = await eventOf(registry, request);
  if (!event.isFinished)
    throw new Refused(409, {
      en: 'The replay is ready once the event has finished.',
      ja: 'リプレイはイベントの終了後に見られます。',
    });
  await admitGuest(context, event, request);
  return event;
}

/** Applies the event's rule of entry to a request's headers. Gives the guest's id, or throws the refusal. */
export async function admitGuest(
  { leaders }: ApiContext,
  { code }: EventRecord,
  request: EventRequest,
): Promise<string> {
  const [guest, pass] = ['X-Enryu-Guest', 'X-Enryu-Pass'].map((name) => request.get(name));
  const admitted = await leaders.call(code, 'membership.admit', {
    guest,
    pass: pass && decodeURIComponent(pass),
    address: request.ip ?? '',
  });
  return admitted.guest;
}
