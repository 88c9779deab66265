import { t } from '../base/text/language.ts';
import { JoinError, refusalWithStatus } from '../network/open-room.ts';
import { withPass } from './admission.ts';
import { guestToken } from './identity.ts';

/** Fetches `/api/events/CODE/ROUTE` under the replay's rule of entry, and asks the guest for a pass if one is needed. */
export function fetchRecorded<Answer>(code: string, route: string): Promise<Answer> {
  return withPass(code, async (pass) => {
    const secret = /^#host=([\w-]+)$/.exec(location.hash)?.[1];
    const headers = {
      'X-Enryu-Guest': guestToken(),
      ...(pass && { 'X-Enryu-Pass': encodeURIComponent(pass) }),
      ...(secret && { Authorization: `Bearer ${secret}` }),
    };
    const response = await fetch(`/api/events/${encodeURIComponent(code)}/${route}`, { headers }).catch(
      () => undefined,
    );
    if (!response) throw new Error(t('connection.unreachable'));
    if (response.ok) return response.json();
    if (response.status === 409) throw new Error(t('event.noReplayYet'));

    const { error } = await response.json();
    throw secret
      ? new Error(error)
      : new JoinError(refusalWithStatus(response.status) ?? 'unreachable', error);
  });
}
