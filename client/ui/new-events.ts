import {
  EVENT_FILE_BYTES,
  EVENT_FILE_TOO_LARGE,
  EVENT_FILE_TYPE,
  KEY_HEADER,
} from '../../shared/protocol/event-file.ts';
import { type HostedEvent, hostPathOf, rememberHosted } from '../base/browser/hosted-events.ts';
import { currentLanguage, t } from '../base/text/language.ts';
import { type ApiOptions, request } from '../network/host-client.ts';

/** Refusals come in the page's language. */
export const PAGE_API: ApiOptions = {
  language: currentLanguage,
  describeSilence: () => t('connection.unreachable'),
};

export const keyHeaderOf = (key: string | undefined): Record<string, string> =>
  key ? { [KEY_HEADER]: encodeURIComponent(key) } : {};

/** Of an event that has just been made. This browser remembers its host link. */
export function goToConsole({ code, title, secret }: HostedEvent): void {
  rememberHosted(code, { title, secret });
  location.assign(hostPathOf({ code, secret }));
}

/** Makes a new event of a saved file, and goes to its console. Rejects with a message for the user. */
export async function openEventFile(file: File, key?: string): Promise<void> {
  // A browser sends a whole body before it reads the refusal.
  if (file.size > EVENT_FILE_BYTES) throw new Error(EVENT_FILE_TOO_LARGE[currentLanguage()]);
  const headers = { 'Content-Type': EVENT_FILE_TYPE, ...keyHeaderOf(key) };
  const response = await request(PAGE_API, '/event-files', undefined, {
    method: 'POST',
    body: file,
    headers,
  });
  goToConsole(await response.json());
}
