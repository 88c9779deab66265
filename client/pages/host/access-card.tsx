import { type ReactElement, useState } from 'react';
import { HOST_LIMITS } from '../../../shared/protocol/host.ts';
import { saveFile } from '../../base/browser/save-file.ts';
import { t } from '../../base/text/language.ts';
import { Button, Card, Chooser, Entry, type Hosting } from './common/controls.tsx';
import { th } from './common/text.ts';

export function AccessCard({ session, view: { access, tickets, links } }: Hosting): ReactElement {
  // A passphrase holds only once it has been typed.
  const [wantsPassphrase, setWantsPassphrase] = useState(false);
  const [made, setMade] = useState<readonly string[]>([]);
  const shown = wantsPassphrase ? 'passphrase' : access;
  const rows = made.map((ticket) => `${ticket},${links.watchUrl}#ticket=${ticket}`);

  function choose(kind: typeof access): void {
    setWantsPassphrase(kind === 'passphrase');
    if (kind !== 'passphrase') void session.act({ action: 'access', kind });
  }

  async function issue(count: string): Promise<void> {
    const result = await session.act({ action: 'tickets', count: Number(count) });
    setMade((before) => [...before, ...(result?.tickets ?? [])]);
  }

  return (
    <Card title={th('event.access')}>
      <Chooser
        label={th('event.access')}
        value={shown}
        options={[
          ['open', t('home.open')],
          ['passphrase', t('home.withPassphrase')],
          ['tickets', t('home.withTicket')],
        ]}
        onChange={choose}
      />
      {shown === 'passphrase' && (
        <>
          <Entry
            label={th('event.newPassphrase')}
            button={th('set')}
            most={HOST_LIMITS.passphrase}
            onSubmit={(passphrase) => session.act({ action: 'access', kind: 'passphrase', passphrase })}
          />
          {access === 'passphrase' && <p className="hint">{th('event.passphraseSet')}</p>}
        </>
      )}
      {shown === 'tickets' && (
        <>
          <p>{th('event.tickets', tickets)}</p>
          <Entry
            label={th('event.ticketCount')}
            button={th('event.issue')}
            type="number"
            initial="20"
            most={HOST_LIMITS.ticketsAtOnce}
            onSubmit={issue}
          />
        </>
      )}
      {made.length > 0 && (
        <>
          <label className="field">
            {th('event.ticketsOnce')}
            <textarea readOnly rows={5} value={made.join('\n')} />
          </label>
          <Button
            onClick={() =>
              saveFile(new Blob([['ticket,link', ...rows, ''].join('\r\n')]), `${links.code}-tickets.csv`)
            }
          >
            {th('event.saveTickets')}
          </Button>
        </>
      )}
    </Card>
  );
}
