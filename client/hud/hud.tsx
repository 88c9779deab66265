import type { XRStore } from '@react-three/xr';
import type { ReactElement } from 'react';
import { useStore } from 'zustand';
import { type EventLinks, isLoopbackUrl } from '../../shared/site/event-links.ts';
import type { ConnectionStatus } from '../network/connection.ts';
import type { ViewerStore } from '../viewer/viewer-store.ts';
import { Overlay } from './overlay.tsx';
import { SmokePanel } from './smoke-panel.tsx';
import { VrButton } from './vr-button.tsx';

interface HudProps {
  readonly store: ViewerStore;
  readonly links: EventLinks;
  readonly xr: XRStore;
}

const NOTICES: Partial<Record<ConnectionStatus, string>> = {
  reconnecting: 'Reconnecting…',
  outdated: 'The festival has been updated. Reload this page to go on watching.',
  ended: 'This event has ended.',
};

/** The flat controls around the sky. */
export function Hud({ store, links, xr }: HudProps): ReactElement {
  const notice = useStore(store, ({ connection, hasSmoke }) => {
    return NOTICES[connection] ?? (hasSmoke ? '' : 'Lighting the canisters…');
  });
  const eventPath = `/e/${encodeURIComponent(links.code)}`;

  return (
    <div className="hud">
      <header>
        <a className="seal" href="/" lang="ja" aria-label="煙竜: back to the entrance">
          煙竜
        </a>
        <h1>{links.title}</h1>
      </header>
      <SmokePanel store={store} links={links} />
      <Overlay store={store} />
      <p className="notice" role="status">
        {notice}
      </p>

      <footer>
        <VrButton xr={xr} links={links} />
        <a className="button primary" href={`${eventPath}/launch`} target="_blank" rel="noreferrer">
          Launch a dragon
        </a>
        {!isLoopbackUrl(links.launchUrl) && (
          <img
            className="qr"
            src={`${eventPath}/qr.svg`}
            alt={`QR code of the launcher, ${links.launchUrl}`}
          />
        )}
      </footer>
    </div>
  );
}
