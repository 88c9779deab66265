import type { ReactElement } from 'react';
import { Button, Card, type Hosting } from './common/controls.tsx';
import { th } from './common/text.ts';
import { CaughtMark, GuestName, Verdicts } from './guest-rows.tsx';

/** The messages on guests' banners. A verdict on one is a verdict as on a name. */
export function MessagesCard({ session, view: { messages } }: Hosting): ReactElement {
  const judge = (text: string, verdict: 'approve' | 'reject') =>
    session.act({ action: 'names', names: [text], verdict });

  return (
    <Card title={th('banners.title')}>
      <p className="hint">{th(messages.length === 0 ? 'banners.none' : 'banners.rule')}</p>
      <ul className="list">
        {messages.map(({ text, guest, name, status, isCaught }) => (
          <li key={text} className={status === 'waiting' ? 'held' : undefined}>
            <span className="whole-row">
              <b>
                <GuestName name={name} />
              </b>{' '}
              <bdi>{text}</bdi> {isCaught && status === 'waiting' && <CaughtMark />}
            </span>
            {status === 'waiting' && (
              <Button onClick={() => judge(text, 'approve')}>{th('guests.approveOne')}</Button>
            )}
            <Button onClick={() => judge(text, 'reject')}>
              {th(status === 'waiting' ? 'words.reject' : 'banners.hide')}
            </Button>
            {guest && <Verdicts session={session} guest={guest} verdicts={['mute']} />}
          </li>
        ))}
      </ul>
    </Card>
  );
}
