import { type ReactElement, useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import { renderSVG } from 'uqr';
import { type EventLinks, hostLinkOf, isLoopbackUrl } from '../../../shared/site/event-links.ts';
import { copyFrom } from '../../base/browser/clipboard.ts';
import { t } from '../../base/text/language.ts';
import { Button, Card, type Hosting } from './common/controls.tsx';
import { Modal } from './common/modal.tsx';
import { th } from './common/text.ts';

const MASK = '•'.repeat(24);

/** The laptop may be on a projector, so the link is in the page only while the host asks for it. */
export function HostLinkCard({ session, view: { links } }: Hosting): ReactElement {
  const link = hostLinkOf(links, session.client.secret);
  const field = useRef<HTMLInputElement>(null);
  const [isShown, setShown] = useState(false);
  const [copied, setCopied] = useState<string>();
  const [isForPhone, setForPhone] = useState(false);

  // Copying reads the field, which is masked again before the browser paints. If it fails, the host copies by hand.
  async function copy(): Promise<void> {
    flushSync(() => setShown(true));
    const copying = copyFrom(field.current!);
    flushSync(() => setShown(isShown));
    if (await copying) setCopied(link);
    else setShown(true);
  }

  return (
    <Card title={th('event.hostLink')}>
      <p className="hint">{th('event.hostHint')}</p>
      <div className="row">
        <div className="field">
          <input ref={field} readOnly aria-label={th('event.hostLink')} value={isShown ? link : MASK} />
        </div>
        <Button onClick={() => setShown(!isShown)}>{th(isShown ? 'event.mask' : 'event.unmask')}</Button>
        <Button onClick={copy}>{th(copied === link ? 'copied' : 'copy')}</Button>
      </div>
      <div className="row">
        <Button onClick={() => setForPhone(true)}>{th('phone.open')}</Button>
        <Button confirm={th('event.replaceAsk')} onClick={() => session.replaceSecret()}>
          {th('event.replace')}
        </Button>
      </div>
      {isForPhone && <PhoneDialog links={links} link={link} onClose={() => setForPhone(false)} />}
    </Card>
  );
}

interface PhoneDialogProps {
  readonly links: EventLinks;
  readonly link: string;
  onClose(): void;
}

/** It warns before it shows the code. The code is drawn here, so that the secret reaches no server or log. */
function PhoneDialog({ links, link, onClose }: PhoneDialogProps): ReactElement {
  const [isShown, setShown] = useState(false);
  const isReachable = !isLoopbackUrl(link);

  return (
    <Modal title={th('phone.open')} className="phone-dialog" onClose={onClose}>
      <p className="report">
        {isReachable ? th('phone.warning') : links.mayChange ? t('home.noNetwork') : th('phone.localOnly')}
      </p>
      {isReachable && isShown && (
        <>
          <img
            src={`data:image/svg+xml,${encodeURIComponent(renderSVG(link, { ecc: 'M', border: 4 }))}`}
            alt={th('phone.qr')}
          />
          <p className="hint">{th('phone.hint')}</p>
        </>
      )}
      <div className="row">
        {isReachable && (
          <Button primary onClick={() => setShown(!isShown)}>
            {th(isShown ? 'phone.hide' : 'phone.show')}
          </Button>
        )}
        <Button onClick={onClose}>{th('close')}</Button>
      </div>
    </Modal>
  );
}
