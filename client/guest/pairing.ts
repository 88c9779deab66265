import { PAIR, type Pairing } from '../../shared/protocol/avatars.ts';
import { t } from '../base/text/language.ts';
import type { EventConnection } from '../network/connection.ts';
import { guestToken } from './identity.ts';
import { profile } from './profile.ts';

const TIMEOUT_MILLISECONDS = 10_000;

/** A code for another device to type, in two groups. Gives nothing if the server does not answer. */
export function askPairingCode(connection: EventConnection): Promise<string | undefined> {
  return new Promise((resolve) => {
    const settle = ({ code }: { code?: string }) => {
      stop();
      clearTimeout(timer);
      resolve(code?.toUpperCase().replace(/^.../, '$& '));
    };
    const stop = connection.onMessage(PAIR, settle);
    const timer = setTimeout(settle, TIMEOUT_MILLISECONDS, {});
    const { name, yukata } = profile.getState();
    connection.send(PAIR, { name, yukata });
  });
}

/** Makes this browser the guest who was shown the code. Gives a sentence on why not, or else nothing. */
export async function pairWith(event: string, code: string): Promise<string | undefined> {
  const response = await fetch(`/api/events/${encodeURIComponent(event)}/pair`, {
    method: 'POST',
    body: JSON.stringify({ code, guest: guestToken() }),
  }).catch(() => undefined);

  if (!response?.ok) {
    const reasons = {
      403: 'connection.banned',
      404: 'together.wrongCode',
      409: 'together.tooManyDevices',
      429: 'admission.too-many-tries',
    } as const;
    return t(reasons[response?.status as keyof typeof reasons] ?? 'connection.unreachable');
  }
  const { name, yukata, party = profile.getState().party }: Pairing = await response.json();
  profile.setState({ name, yukata, party });
  return undefined;
}
