import { type StoreApi, createStore } from 'zustand/vanilla';
import type { EventLinks } from '../../shared/site/event-links.ts';
import type { EventConnection } from '../network/connection.ts';
import { watchLinks } from '../network/watch-links.ts';

/** An event's name, and the address of its logo. Both are absent on a page with no event. */
export type Branding = Partial<Pick<EventLinks, 'code' | 'title' | 'logo'>>;

/** Follows the host's changes for as long as the page is open: by the connection or, in a replay, by asking again. */
export function watchBranding(links?: EventLinks, connection?: EventConnection): StoreApi<Branding> {
  const store = createStore<Branding>(() => ({ code: links?.code, title: links?.title, logo: links?.logo }));

  function take(title: string, logo: string | undefined): void {
    const shown = store.getState();
    if (title !== shown.title || logo !== shown.logo) store.setState({ title, logo });
  }

  if (connection) connection.onState(() => take(connection.title, connection.info.logo));
  else if (links) watchLinks(links.code, false, ({ title, logo }) => take(title, logo));
  return store;
}
