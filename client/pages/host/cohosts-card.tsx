import { type ReactElement, useState } from 'react';
import { HOST_LIMITS } from '../../../shared/protocol/host.ts';
import { hostLinkOf } from '../../../shared/site/event-links.ts';
import { Button, Card, Copyable, Entry, type Hosting } from './common/controls.tsx';
import { th } from './common/text.ts';

export function CohostsCard({ session, view: { cohosts, links } }: Hosting): ReactElement {
  const [secret, setSecret] = useState<string>();

  async function add(label: string): Promise<unknown> {
    const result = await session.act({ action: 'add-cohost', label });
    setSecret(result?.secret);
    return result;
  }

  return (
    <Card title={th('event.cohosts')}>
      <p className="hint">{th('event.cohostHint')}</p>
      <ul className="list">
        {cohosts.map(({ id, label }) => (
          <li key={id}>
            <span>{label}</span>
            <Button onClick={() => session.act({ action: 'drop-cohost', id })}>{th('event.drop')}</Button>
          </li>
        ))}
      </ul>
      <Entry
        label={th('event.cohostName')}
        button={th('event.addCohost')}
        most={HOST_LIMITS.title}
        onSubmit={add}
      />
      {secret && <Copyable label={th('event.cohostLink')} text={hostLinkOf(links, secret)} />}
    </Card>
  );
}
