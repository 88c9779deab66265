import { type ReactElement, useEffect } from 'react';
import { createPortal } from 'react-dom';
import { type EventLinks, posterPath } from '../../../shared/site/event-links.ts';
import { Poster } from '../../ui/poster.tsx';

/** All that the console prints, from any tab: event-tab.css hides the rest. */
export function PrintedPoster({ links }: { links: EventLinks }): ReactElement {
  useEffect(() => maskAddressInPrint(posterPath(links.code)), [links.code]);
  return createPortal(
    <div className="printed-poster">
      <Poster links={links} />
    </div>,
    document.body,
  );
}

/** Given margins by hand, a browser prints the address in them, and the console's ends in its secret. */
function maskAddressInPrint(mask: string): () => void {
  const listening = new AbortController();
  const { signal } = listening;
  let address: string | undefined;

  function hide(): void {
    address ??= location.href;
    history.replaceState(history.state, '', mask);
  }
  function restore(): void {
    if (address) history.replaceState(history.state, '', address);
    address = undefined;
  }

  addEventListener('beforeprint', hide, { signal });
  addEventListener('afterprint', restore, { signal });
  return () => {
    listening.abort();
    restore();
  };
}
