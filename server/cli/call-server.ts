import { KEY_HEADER } from '../../shared/protocol/event-file.ts';
import { readHostLink } from '../../shared/site/event-links.ts';
import type { Refused } from '../base/refused.ts';
import { causeOf } from '../base/setup-error.ts';
import { failure } from './failure.ts';

export const notEnryu = (origin: string): Refused =>
  failure({
    en: `${origin} did not answer as Enryu does.`,
    ja: `${origin}の応答はEnryuのものではありません。`,
  });

/** `path` follows /api. Rejects with a `failure`. */
export async function call(origin: string, path: string, init: RequestInit, key?: string): Promise<Response> {
  // With Japanese preferred, a refusal comes in both languages.
  const headers = {
    ...init.headers,
    'Accept-Language': 'ja',
    ...(key && { [KEY_HEADER]: encodeURIComponent(key) }),
  };
  // To be able to follow a redirect, fetch would keep a whole file in memory.
  const redirect = init.body instanceof Blob ? 'error' : 'follow';
  const response = await fetch(`${origin}/api${path}`, { ...init, headers, redirect }).catch(
    (error: Error) => {
      const cause = causeOf(error.cause ?? error);
      throw failure({
        en: `cannot reach ${origin}: ${cause}.`,
        ja: `${origin}につながりません（${cause}）。`,
      });
    },
  );
  if (response.ok) return response;

  const { error, message = error } = (await response.json().catch(() => undefined)) ?? {};
  if (typeof error === 'string') throw failure({ en: error, ja: message });
  throw failure({
    en: `the server answered ${response.status}.`,
    ja: `サーバーの応答は${response.status}でした。`,
  });
}

/** `path` follows /api/events/CODE. */
export function callAsHost(
  link: string,
  path: string,
  init: RequestInit = {},
  key?: string,
): Promise<Response> {
  const host = readHostLink(link);
  if (!host)
    throw failure({
      en: 'a host link looks like http://HOST/e/CODE/host#SECRET.',
      ja: '主催者リンクは http://HOST/e/CODE/host#SECRET の形です。',
    });
  const headers = { ...init.headers, Authorization: `Bearer ${encodeURIComponent(host.secret)}` };
  return call(host.origin, `/events/${host.code}${path}`, { ...init, headers }, key);
}
