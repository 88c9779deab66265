import type { ReactElement } from 'react';
import { AccessCard } from './access-card.tsx';
import { CohostsCard } from './cohosts-card.tsx';
import { Button, Card, type Hosting } from './common/controls.tsx';
import { th } from './common/text.ts';
import { DetailsCard } from './details-card.tsx';
import { HostLinkCard } from './host-link-card.tsx';
import { InviteCard, LinksCard } from './invite-card.tsx';
import { LogoCard } from './logo-card.tsx';
import { NetworkCard } from './network-card.tsx';
import { NextYearCard } from './next-year-card.tsx';
import { PrintedPoster } from './printed-poster.tsx';

/** Its columns are the event itself, inviting guests, and hosting. */
export function EventTab({ session, view }: Hosting): ReactElement {
  const { links, networks, settings, isOwner } = view;

  return (
    <div className="cards event-tab">
      <div className="stack">
        <DetailsCard session={session} view={view} />
        <LogoCard session={session} view={view} />
        <AccessCard session={session} view={view} />
      </div>

      <div className="stack">
        <InviteCard links={links} />
        {networks && <NetworkCard session={session} networks={networks} />}
        <LinksCard links={links} />
      </div>

      <div className="stack">
        <HostLinkCard session={session} view={view} />
        {isOwner && <CohostsCard session={session} view={view} />}
        <NextYearCard session={session} view={view} />
        {isOwner && (
          <Card title={th('event.delete')}>
            <p className="hint">{th('event.deleteHint')}</p>
            <Button
              confirm={th('event.deleteAsk', { title: settings.title })}
              onClick={() => session.deleteEvent()}
            >
              {th('event.delete')}
            </Button>
          </Card>
        )}
      </div>
      <PrintedPoster links={links} />
    </div>
  );
}
