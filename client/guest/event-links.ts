import '../base/text/other-pages.ts';
import type { EventLinks } from '../../shared/site/event-links.ts';
import { t } from '../base/text/language.ts';

/** Rejects with a sentence for the guest. */
export async function fetchLinks(code: string): Promise<EventLinks> {
  const response = await fetch(`/api/events/${encodeURIComponent(code)}`).catch(() => undefined);
  if (!response?.ok) throw new Error(t(response?.status === 404 ? 'viewer.gone' : 'connection.unreachable'));
  return response.json();
}
