import { type ReactElement, useEffect, useState } from 'react';
import { type EventInfo, isNumberOn } from '../../../../shared/protocol/event-info.ts';
import { type EventLinks, isLoopbackUrl, qrCodePath } from '../../../../shared/site/event-links.ts';
import { type TextKey, t } from '../../../base/text/language.ts';
import type { EventConnection } from '../../../network/connection.ts';
import { watchLinks } from '../../../network/watch-links.ts';
import { cssVariables } from '../../../ui/css-variables.ts';
import { siteToType } from '../../../ui/site-to-type.ts';
import { every, useSnapshot } from '../../../ui/use-snapshot.ts';

const onTick = every(250);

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

/** For firing from a phone instead, where one can reach the server. */
export function LauncherQrCode({ links: first }: Linked): ReactElement | false {
  const links = useCurrentLinks(first, false);
  return !isLoopbackUrl(links.launchUrl) && <QrCode links={links} isInvitation={false} />;
}

/** What a phone is wanted for just now. Nothing while there are fireworks to see, or nothing to do. */
function purposeAt(info: EventInfo, time: number): TextKey | undefined {
  const { contest, takesLaunches, period } = info;
  if (contest?.round)
    return contest.round.entry && time >= contest.round.flownAt ? 'contest.scanToVote' : undefined;
  // A show that repeats has no interval in which to come back.
  if (isNumberOn(info, time) && !period) return undefined;
  if (contest?.takesEntries) return 'contest.scanToEnter';
  return takesLaunches ? 'viewer.scan' : undefined;
}

/** The code to scan and the code to type, for a projector. */
export function Invitation({
  links: first,
  connection,
}: Linked & { connection: EventConnection }): ReactElement {
  const links = useCurrentLinks(first, true);
  const site = siteToType(links);
  const purpose = useSnapshot(onTick, () => purposeAt(connection.info, connection.now()));
  return (
    <figure className="invitation" hidden={!purpose}>
      <QrCode links={links} isInvitation />
      <figcaption>
        <b>{t(purpose ?? 'viewer.scan')}</b>
        {isLoopbackUrl(links.launchUrl) ? (
          t(links.mayChange ? 'home.noNetwork' : 'home.localOnly')
        ) : (
          <span className="site" style={cssVariables({ '--letters': String(site.length) })}>
            {site}
          </span>
        )}
        <span className="typed">
          {t('home.code')} <code>{links.code}</code>
        </span>
      </figcaption>
    </figure>
  );
}
