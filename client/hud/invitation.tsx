import type { ReactElement } from 'react';
import { type EventLinks, isLoopbackUrl } from '../../shared/site/event-links.ts';
import { t } from '../text/language.ts';

interface Linked {
  readonly links: EventLinks;
}

const pathOf = ({ code }: EventLinks) => `/e/${encodeURIComponent(code)}`;

function QrCode({ links }: Linked): ReactElement {
  return (
    <img className="qr" src={`${pathOf(links)}/qr.svg`} alt={t('viewer.qr', { address: links.launchUrl })} />
  );
}

export function LaunchLink({ links }: Linked): ReactElement {
  return (
    <>
      <a className="button primary" href={`${pathOf(links)}/launch`} target="_blank" rel="noreferrer">
        {t('viewer.launch')}
      </a>
      {!isLoopbackUrl(links.launchUrl) && <QrCode links={links} />}
    </>
  );
}

/** The code to scan, large, for a projector. */
export function Invitation({ links }: Linked): ReactElement {
  return (
    <figure className="invitation">
      <QrCode links={links} />
      <figcaption>
        <b>{t('viewer.scan')}</b>
        {isLoopbackUrl(links.launchUrl) ? t('home.localOnly') : links.launchUrl.replace(/^https?:\/\//, '')}
      </figcaption>
    </figure>
  );
}
