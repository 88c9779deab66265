import type { FireworkList, FireworkRecording } from '../../shared/protocol/fireworks.ts';
import { t } from '../base/text/language.ts';
import { fireworkText } from '../base/text/fireworks.ts';
import { JoinError } from '../network/open-room.ts';
import { fetchRecorded } from './recorded.ts';

/** The event has no such firework, or does not let this guest in. Trying again would not help. */
export class FireworkRefused extends Error {
  override name = 'FireworkRefused';
}

/** What this guest has fired, with ids below `before`. Rejects with a sentence for the guest. */
export function fetchFireworks(code: string, before?: number): Promise<FireworkList> {
  const query = before === undefined ? '' : `?before=${before}`;
  return fetchRecorded<FireworkList>(code, `fireworks${query}`).catch(explain);
}

/** `id` is as it stands in an address. Rejects with a sentence for the guest. */
export function fetchFirework(code: string, id: number | string): Promise<FireworkRecording> {
  return fetchRecorded<FireworkRecording>(code, `fireworks/${id}`).catch(explain);
}

function explain(cause: unknown): never {
  const code = cause instanceof JoinError && cause.code;
  // A missing firework has the same status as a missing event.
  if (code === 'unknown-event') throw new FireworkRefused(fireworkText('missing'), { cause });
  if (code === 'banned') throw new FireworkRefused(t('connection.banned'), { cause });
  if (code === 'locked') throw new Error(fireworkText('locked'), { cause });
  throw new Error(t(code === 'too-many-tries' ? 'admission.too-many-tries' : 'connection.unreachable'), {
    cause,
  });
}
