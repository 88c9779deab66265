import { type ReactElement, useState } from 'react';
import { POLICIES } from '../../shared/protocol/event-info.ts';
import type { HostAction } from '../../shared/protocol/host.ts';
import { Button, Card, Check, Chooser, type Hosting } from './controls.tsx';
import { th } from './text.ts';

type Verdict = Extract<HostAction, { action: 'guest' }>['verdict'];

export function GuestsTab({ desk, view }: Hosting): ReactElement {
  const [sought, seek] = useState('');
  const { settings, guests, guestCount, banned, namesToApprove, chat } = view;
  const policies = POLICIES.map((policy) => [policy, th(`guests.${policy}`)] as const);
  const verdictButton = (id: string, verdict: Verdict) => (
    <Button onClick={() => desk.act({ action: 'guest', id, verdict })}>{th(`guests.${verdict}`)}</Button>
  );

  return (
    <div className="cards">
      <Card title={th('guests.here', { count: guestCount })}>
        <Check
          label={th('guests.lock')}
          checked={settings.isLocked}
          onChange={(isLocked) => desk.set({ isLocked })}
        />
        <label className="field">
          {th('guests.find')}
          <input type="search" value={sought} onChange={({ target }) => seek(target.value)} />
        </label>
        {guestCount === 0 && <p className="hint">{th('guests.nobody')}</p>}
        <ul className="list">
          {guests
            .filter(({ name }) => name.toLowerCase().includes(sought.toLowerCase()))
            .map(({ id, name, isMuted }) => (
              <li key={id}>
                <span>{name || th('guests.unnamed')}</span>
                {verdictButton(id, isMuted ? 'unmute' : 'mute')}
                {verdictButton(id, 'remove')}
                {verdictButton(id, 'ban')}
              </li>
            ))}
        </ul>
        {guestCount > guests.length && <p className="hint">{th('guests.more', { count: guests.length })}</p>}
      </Card>

      <Card title={th('guests.chat')}>
        <Chooser
          label={th('guests.chat')}
          value={settings.chat}
          options={policies}
          onChange={(policy) => desk.set({ chat: policy })}
        />
        {chat.length === 0 && <p className="hint">{th('guests.noChat')}</p>}
        <ul className="list">
          {chat.map(({ id, guest, name, text, isHeld }) => (
            <li key={id} className={isHeld ? 'held' : undefined}>
              <span>
                <b>{name || th('guests.unnamed')}</b> {text}
              </span>
              {isHeld && (
                <Button onClick={() => desk.act({ action: 'chat', id, isApproved: true })}>
                  {th('guests.approveOne')}
                </Button>
              )}
              <Button onClick={() => desk.act({ action: 'chat', id, isApproved: false })}>
                {th('guests.delete')}
              </Button>
              {verdictButton(guest, 'mute')}
            </li>
          ))}
        </ul>
      </Card>

      <div className="stack">
        <Card title={th('guests.names')}>
          <Chooser
            label={th('guests.names')}
            value={settings.names}
            options={policies}
            onChange={(names) => desk.set({ names })}
          />
          {settings.names === 'approve' && namesToApprove.length === 0 && (
            <p className="hint">{th('guests.noNames')}</p>
          )}
          <ul className="list">
            {namesToApprove.map((name) => (
              <li key={name} className="held">
                <span>{name}</span>
                <Button onClick={() => desk.act({ action: 'name', name, isApproved: true })}>
                  {th('guests.approveOne')}
                </Button>
              </li>
            ))}
          </ul>
        </Card>
        <Card title={th('guests.banned')}>
          <p className="hint">{th('guests.banHint')}</p>
          <ul className="list">
            {banned.map(({ id, name }) => (
              <li key={id}>
                <span>{name || th('guests.unnamed')}</span>
                {verdictButton(id, 'unban')}
              </li>
            ))}
          </ul>
        </Card>
      </div>
    </div>
  );
}
