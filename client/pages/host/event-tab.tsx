import { type ReactElement, useState } from 'react';
import { HOST_LIMITS } from '../../../shared/protocol/host.ts';
import { isLoopbackUrl, qrCodePath } from '../../../shared/site/event-links.ts';
import { t } from '../../base/text/language.ts';
import { AccessCard } from './access-card.tsx';
import { Button, Card, Copyable, Entry, type Hosting } from './common/controls.tsx';
import { th } from './common/text.ts';
import { NetworkCard } from './network-card.tsx';
import { NextYearCard } from './next-year-card.tsx';

/** As a datetime-local field has it. */
function inLocalTime(instant: string | undefined): string {
  return instant ? new Date(instant).toLocaleString('sv').replace(' ', 'T').slice(0, 16) : '';
}

export function EventTab({ session, view }: Hosting): ReactElement {
  const { links, networks, settings, info, isOwner, cohosts } = view;
  const [cohostSecret, setCohostSecret] = useState<string>();
  const hostLinkOf = (secret: string) => `${links.watchUrl}/host#${secret}`;

  async function addCohost(label: string): Promise<unknown> {
    const result = await session.act({ action: 'add-cohost', label });
    setCohostSecret(result?.secret);
    return result;
  }

  return (
    <div className="cards">
      <Card title={th('event.invite')}>
        <div className="row invite">
          <img
            src={qrCodePath(links, true)}
            width="148"
            height="148"
            alt={t('viewer.qr', { address: links.launchUrl })}
          />
          <div>
            {th('event.code')}
            <b className="code">{links.code}</b>
            <p className="hint">
              {th('event.codeHint', { site: new URL(links.secureWatchUrl ?? links.watchUrl).origin })}
            </p>
          </div>
        </div>
        {isLoopbackUrl(links.launchUrl) && (
          <p className="hint">{t(links.mayChange ? 'home.noNetwork' : 'home.localOnly')}</p>
        )}
        <Copyable label={th('event.watch')} text={links.watchUrl} />
        {links.secureWatchUrl && links.secureWatchUrl !== links.watchUrl && (
          <Copyable label={th('event.headset')} text={links.secureWatchUrl} />
        )}
        <Copyable label={th('event.launch')} text={links.launchUrl} />
        <Copyable label={th('event.stage')} text={`${links.watchUrl}?view=stage`} />
      </Card>

      <div className="stack">
        {networks && <NetworkCard session={session} networks={networks} />}
        <Card title={th('event.hostLink')}>
          <p className="hint">{th('event.hostHint')}</p>
          <Copyable label={th('event.hostLink')} text={hostLinkOf(session.client.secret)} />
          <Button confirm={th('event.replaceAsk')} onClick={() => session.replaceSecret()}>
            {th('event.replace')}
          </Button>
        </Card>
        <Card title={th('event.details')}>
          <Entry
            label={t('home.eventTitle')}
            button={th('set')}
            initial={settings.title}
            most={HOST_LIMITS.title}
            onSubmit={(title) => session.act({ action: 'settings', title })}
          />
          <Entry
            label={th('event.start')}
            button={th('set')}
            type="datetime-local"
            initial={inLocalTime(info.start?.at)}
            onSubmit={(start) => session.act({ action: 'schedule', startsAt: new Date(start).toISOString() })}
          />
          {info.start && (
            <Button onClick={() => session.act({ action: 'schedule', startsAt: null })}>
              {th('event.clearStart')}
            </Button>
          )}
        </Card>
        <NextYearCard session={session} view={view} />
      </div>

      <div className="stack">
        <AccessCard session={session} view={view} />
        {isOwner && (
          <>
            <Card title={th('event.cohosts')}>
              <p className="hint">{th('event.cohostHint')}</p>
              <ul className="list">
                {cohosts.map(({ id, label }) => (
                  <li key={id}>
                    <span>{label}</span>
                    <Button onClick={() => session.act({ action: 'drop-cohost', id })}>
                      {th('event.drop')}
                    </Button>
                  </li>
                ))}
              </ul>
              <Entry
                label={th('event.cohostName')}
                button={th('event.addCohost')}
                most={HOST_LIMITS.title}
                onSubmit={addCohost}
              />
              {cohostSecret && <Copyable label={th('event.cohostLink')} text={hostLinkOf(cohostSecret)} />}
            </Card>
            <Card title={th('event.delete')}>
              <p className="hint">{th('event.deleteHint')}</p>
              <Button
                confirm={th('event.deleteAsk', { title: settings.title })}
                onClick={() => session.deleteEvent()}
              >
                {th('event.delete')}
              </Button>
            </Card>
          </>
        )}
      </div>
    </div>
  );
}
