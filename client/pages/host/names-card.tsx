import type { ReactElement } from 'react';
import { POLICIES } from '../../../shared/protocol/event-info.ts';
import { HOST_LIMITS } from '../../../shared/protocol/host.ts';
import { Button, Card, Chooser, type Hosting } from './common/controls.tsx';
import { th } from './common/text.ts';
import { CaughtMark, GuestName } from './guest-rows.tsx';

/** The rule for names, and those that wait for a verdict. "All" is only ever the names that are on the screen. */
export function NamesCard({ session, view }: Hosting): ReactElement {
  const { settings, namesToApprove, caughtNames, rejectedNames } = view;
  const harmless = namesToApprove.filter((name) => !caughtNames.includes(name));

  function judge(names: readonly string[], verdict: 'approve' | 'reject'): Promise<void> {
    return session.attempt(async () => {
      for (let at = 0; at < names.length; at += HOST_LIMITS.namesAtOnce)
        await session.client.act({
          action: 'names',
          names: names.slice(at, at + HOST_LIMITS.namesAtOnce),
          verdict,
        });
    });
  }

  return (
    <Card title={th('guests.names')}>
      <Chooser
        label={th('guests.names')}
        value={settings.names}
        options={POLICIES.map((policy) => [policy, th(`guests.${policy}`)])}
        onChange={(names) => session.set({ names })}
      />
      {settings.names === 'approve' && namesToApprove.length === 0 && (
        <p className="hint">{th('guests.noNames')}</p>
      )}
      {namesToApprove.length > 1 && (
        <div className="row">
          {harmless.length > 0 && (
            <Button onClick={() => judge(harmless, 'approve')}>
              {th(caughtNames.length > 0 ? 'words.approveRest' : 'words.approveAll')}
            </Button>
          )}
          <Button onClick={() => judge(namesToApprove, 'reject')}>{th('words.rejectAll')}</Button>
        </div>
      )}
      <ul className="list">
        {[...caughtNames, ...harmless].map((name) => (
          <li key={name} className="held">
            <span>
              <GuestName name={name} /> {caughtNames.includes(name) && <CaughtMark />}
            </span>
            <Button onClick={() => judge([name], 'approve')}>{th('guests.approveOne')}</Button>
            <Button onClick={() => judge([name], 'reject')}>{th('words.reject')}</Button>
          </li>
        ))}
      </ul>
      {rejectedNames.length > 0 && (
        <details>
          <summary>{th('words.rejected', { count: rejectedNames.length })}</summary>
          <ul className="list">
            {rejectedNames.map((name) => (
              <li key={name}>
                <span>
                  <GuestName name={name} />
                </span>
                <Button onClick={() => judge([name], 'approve')}>{th('guests.approveOne')}</Button>
              </li>
            ))}
          </ul>
        </details>
      )}
    </Card>
  );
}
