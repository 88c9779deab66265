import { openAsBlob } from 'node:fs';
import { EVENT_FILE_TYPE, KEY_HEADER } from '../../shared/protocol/event-file.ts';
import type { HostKey } from '../../shared/protocol/host.ts';
import { readHostLink } from '../../shared/site/event-links.ts';
import { causeOf } from '../base/setup-error.ts';
import { failure } from './failure.ts';

// What `enryu event` asks of a running server.

const notEnryu = (origin: string) =>
  failure({
    en: `${origin} did not answer as Enryu does.`,
    ja: `${origin}の応答はEnryuのものではありません。`,
  });

async function call(origin: string, path: string, init: RequestInit, key?: string): Promise<Response> {
  // With Japanese preferred, a refusal comes in both languages.
  const headers = {
    ...init.headers,
    'Accept-Language': 'ja',
    ...(key && { [KEY_HEADER]: encodeURIComponent(key) }),
  };
  // To be able to follow a redirect, fetch would keep the whole body in memory.
  const response = await fetch(`${origin}/api${path}`, { ...init, headers, redirect: 'error' }).catch(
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

function callAsHost(link: string, path: string, init: RequestInit = {}, key?: string): Promise<Response> {
  const host = readHostLink(link);
  if (!host)
    throw failure({
      en: 'a host link looks like http://HOST/e/CODE/host#SECRET.',
      ja: '主催者リンクは http://HOST/e/CODE/host#SECRET の形です。',
    });
  const headers = { Authorization: `Bearer ${encodeURIComponent(host.secret)}` };
  return call(host.origin, `/events/${host.code}${path}`, { ...init, headers }, key);
}

async function hostLinkIn(response: Response): Promise<string> {
  const answer: Partial<HostKey> | undefined = await response.json().catch(() => undefined);
  if (!answer?.hostUrl) throw notEnryu(new URL(response.url).origin);
  return answer.hostUrl;
}

export async function* downloadEvent(link: string): AsyncGenerator<Uint8Array> {
  const response = await callAsHost(link, '/file');
  if (response.headers.get('Content-Type') !== EVENT_FILE_TYPE) throw notEnryu(new URL(response.url).origin);
  try {
    yield* response.body!;
  } catch {
    throw failure({
      en: 'the download was cut short: the connection broke, or the event was changed meanwhile. Try again.',
      ja: 'ダウンロードが途中で止まりました。接続が切れたか、途中でイベントが変更されました。やり直してください。',
    });
  }
}

/** Gives the new event's host link. `server` may be the address of any of its pages. */
export async function uploadEvent(path: string, server: string, key?: string): Promise<string> {
  if (!/^https?:\/\//i.test(server) || !URL.canParse(server))
    throw failure({
      en: "a server's address looks like http://HOST:PORT.",
      ja: 'サーバーのアドレスは http://HOST:PORT の形です。',
    });
  const body = await openAsBlob(path, { type: EVENT_FILE_TYPE });
  return hostLinkIn(await call(new URL(server).origin, '/event-files', { method: 'POST', body }, key));
}

/** Gives the copy's host link. */
export async function duplicateOnServer(link: string, title?: string, key?: string): Promise<string> {
  return hostLinkIn(
    await callAsHost(link, '/duplicate', { method: 'POST', body: JSON.stringify({ title }) }, key),
  );
}
