import { ORIGINAL_NUMBER, type Replay } from '../../../shared/protocol/event-info.ts';
import type { RecordedSpeech } from '../../../shared/protocol/megaphone.ts';
import { AFTERNOON } from '../../../shared/show/examples/afternoon.ts';
import { readShowJson } from '../../../shared/show/files/show-json.ts';
import { DEMO_CODE, type EventLinks } from '../../../shared/site/event-links.ts';
import { USUAL_SUN } from '../../../shared/sky/sun.ts';
import { BREEZE } from '../../../shared/wind/wind.ts';
import { hostSecretOf } from '../../base/browser/hosted-events.ts';
import { loadImage } from '../../base/browser/load-image.ts';
import { currentLanguage, t } from '../../base/text/language.ts';
import { fetchRecorded } from '../../guest/recorded.ts';
import { loadStrokesOf } from '../../network/character-strokes.ts';
import { ApiError, HostClient, request } from '../../network/host-client.ts';
import type { Branding } from './picture/frame-maker.ts';
import { FilmError } from './plan/film-error.ts';
import { type Recording, recordingOfReplay, recordingOfShow } from './plan/recording.ts';
import type { Source } from './plan/settings.ts';

/** An event, and what this visitor may film of it. */
export interface FilmedEvent {
  readonly links: EventLinks;
  readonly branding: Branding;
  readonly recordings: Readonly<Partial<Record<Source, Recording>>>;
  /** The one to begin with. */
  readonly source: Source;
}

const API = { language: currentLanguage, describeSilence: () => t('connection.unreachable') };

export async function fetchLinks(code: string): Promise<EventLinks> {
  return (await request(API, `/events/${encodeURIComponent(code)}`, undefined, { method: 'GET' })).json();
}

/** Rejects with a sentence for the visitor, or with a `FilmError`. */
export async function openEvent(links: EventLinks, wanted: Source | undefined): Promise<FilmedEvent> {
  const { code } = links;
  const [recordings, logo] = await Promise.all([
    hostsRecordings(code).then((found) => found ?? guestsRecordings(code, wanted)),
    links.logo ? loadImage(links.logo).catch(() => undefined) : undefined,
  ]);
  const branding = { code, title: links.title, logo };
  return { links, branding, recordings, source: wanted ?? likeliestSource(code, recordings) };
}

export function isEmpty({ start, end }: Recording): boolean {
  return end <= start;
}

/** The replay once the show has been played in it, or if there is no show. The demo's log has only its latest launches. */
function likeliestSource(code: string, { show, replay }: FilmedEvent['recordings']): Source {
  if (!show || !replay) return show ? 'show' : 'replay';
  if (isEmpty(replay) || code === DEMO_CODE) return 'show';
  return isEmpty(show) || replay.parts.some(({ kind }) => kind === 'number') ? 'replay' : 'show';
}

/** Undefined for a guest. A secret that this browser has kept, and that has since ended, makes one too. */
async function hostsRecordings(code: string): Promise<FilmedEvent['recordings'] | undefined> {
  const linked = /^#host=([\w-]+)$/.exec(location.hash)?.[1];
  const secret = linked ?? hostSecretOf(code);
  if (!secret) return undefined;

  const host = new HostClient(code, secret, API);
  try {
    const [show, replay, speeches] = await Promise.all([
      storedShow(host),
      host.replay(),
      host.call('GET', '/speeches'),
    ]);
    return { show, replay: recordingOfReplay(replay, await speeches.json()) };
  } catch (error) {
    if (!linked && error instanceof ApiError && error.status === 401) return undefined;
    throw error;
  }
}

async function storedShow(host: HostClient): Promise<Recording> {
  const { numbers, wind, info } = await host.view();
  const stored = numbers.map(async ({ id, title, credit, music }) => {
    const show = readShowJson(await (await host.call('GET', `/numbers/${id}/show`)).json());
    await loadStrokesOf(show.cues);
    return { id, title, credit, show, music: music?.address, musicSeconds: music?.seconds };
  });
  return recordingOfShow(await Promise.all(stored), wind, info.sun);
}

async function guestsRecordings(
  code: string,
  wanted: Source | undefined,
): Promise<FilmedEvent['recordings']> {
  if (code === DEMO_CODE && wanted !== 'replay') {
    const number = { id: ORIGINAL_NUMBER, title: '', credit: '', show: AFTERNOON };
    return { show: recordingOfShow([number], BREEZE.mean, USUAL_SUN) };
  }
  if (wanted === 'show') throw new FilmError('hostsOnly');
  const replay = await fetchRecorded<Replay>(code, 'replay');
  return { replay: recordingOfReplay(replay, await fetchRecorded<RecordedSpeech[]>(code, 'speeches')) };
}
