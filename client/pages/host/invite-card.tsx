import type { ReactElement } from 'react';
import { type EventLinks, isLoopbackUrl, posterPath, qrCodePath } from '../../../shared/site/event-links.ts';
import { t } from '../../base/text/language.ts';
import { Button, Card, Copyable } from './common/controls.tsx';
import { th } from './common/text.ts';

export function InviteCard({ links }: { links: EventLinks }): ReactElement {
  return (
    <Card title={th('event.invite')}>
      <div className="row">
        <a className="button primary" href={posterPath(links.code)} target="_blank" rel="noreferrer">
          {th('event.showPoster')}
        </a>
        <Button onClick={() => print()}>{th('event.printPoster')}</Button>
      </div>
      <div className="row">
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
    </Card>
  );
}

export function LinksCard({ links }: { links: EventLinks }): ReactElement {
  return (
    <Card title={th('event.links')}>
      <Copyable label={th('event.watch')} text={links.watchUrl} />
      {links.secureWatchUrl && links.secureWatchUrl !== links.watchUrl && (
        <Copyable label={th('event.headset')} text={links.secureWatchUrl} />
      )}
      <Copyable label={th('event.launch')} text={links.launchUrl} />
      <Copyable label={th('event.stage')} text={`${links.watchUrl}?view=stage`} />
    </Card>
  );
}
