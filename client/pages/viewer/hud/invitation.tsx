import { type ReactElement, useEffect, useState } from 'react';
import { type EventLinks, isLoopbackUrl, qrCodePath } from '../../../../shared/site/event-links.ts';
import { t } from '../../../base/text/language.ts';
import { watchLinks } from '../../../network/watch-links.ts';

interface Linked {
  readonly links: EventLinks;
}

/** A projector always follows the phones' network. Other pages ask again only if the server says that theirs may change. */
function useCurrentLinks(first: EventLinks, isInvitation: boolean): EventLinks {
  const [links, setLinks] = useState(first);
  useEffect(
    () => (isInvitation || first.mayChange ? watchLinks(first.code, isInvitation, setLinks) : undefined),
    [first, isInvitation],
  );
  return links;
}

function QrCode({ links, isInvitation }: Linked & { isInvitation: boolean }): ReactElement {
  return (
    <img
      className="qr"
      src={qrCodePath(links, isInvitation)}
      alt={t('viewer.qr', { address: links.launchUrl })}
    />
  );
}

export function LaunchLink({ links: first }: Linked): ReactElement {
  const links = useCurrentLinks(first, false);
  return (
    <>
      <a
        className="button primary"
        href={`/e/${encodeURIComponent(links.code)}/launch`}
        target="_blank"
        rel="noreferrer"
      >
        {t('viewer.launch')}
      </a>
      {!isLoopbackUrl(links.launchUrl) && <QrCode links={links} isInvitation={false} />}
    </>
  );
}

/** The code to scan, large, for a projector. */
export function Invitation({ links: first }: Linked): ReactElement {
  const links = useCurrentLinks(first, true);
  return (
    <figure className="invitation">
      <QrCode links={links} isInvitation />
      <figcaption>
        <b>{t('viewer.scan')}</b>
        {isLoopbackUrl(links.launchUrl)
          ? t(links.mayChange ? 'home.noNetwork' : 'home.localOnly')
          : links.launchUrl.replace(/^https?:\/\//, '')}
      </figcaption>
    </figure>
  );
}
