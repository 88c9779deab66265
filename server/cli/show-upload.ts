import { writeShowJson } from '../../shared/show/files/show-json.ts';
import type { Show } from '../../shared/show/show.ts';
import type { Bilingual } from '../../shared/site/bilingual.ts';
import { readHostLink } from '../../shared/site/event-links.ts';
import { callAsHost, notEnryu } from './call-server.ts';
import { failure } from './failure.ts';

/** Milliseconds. */
const TIMEOUT = 60_000;

/** Makes a show that of the event at a host link, and gives a sentence that says so. */
export async function uploadShow(show: Show, link: string, replaces: boolean): Promise<Bilingual> {
  const old = await callAsHost(link, '/show', { signal: AbortSignal.timeout(TIMEOUT) });
  const { origin, code } = readHostLink(link)!;
  const count: number | undefined = (await old.json().catch(() => undefined))?.cues?.length;
  if (count === undefined) throw notEnryu(origin);
  if (count > 0 && !replaces)
    throw failure({
      en: `the event already has ${count} cues. Add --replace to overwrite them.`,
      ja: `イベントにはすでに${count}発あります。上書きするには--replaceを付けてください。`,
    });

  await callAsHost(link, '/show', {
    method: 'PUT',
    headers: { 'If-Match': old.headers.get('ETag') ?? '', 'Content-Type': 'application/json' },
    body: writeShowJson(show),
    signal: AbortSignal.timeout(TIMEOUT),
  });
  const { length } = show.cues;
  return {
    en: `Saved ${length} cues to the event ${code}.`,
    ja: `イベント${code}に${length}発を保存しました。`,
  };
}
