import { openAsBlob } from 'node:fs';
import { EVENT_FILE_TYPE } from '../../shared/protocol/event-file.ts';
import type { HostKey } from '../../shared/protocol/host.ts';
import { call, callAsHost, notEnryu } from './call-server.ts';
import { failure } from './failure.ts';

// What `enryu event` asks of a running server.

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
