import { type ReactElement, useState } from 'react';
import { POLICIES } from '../../../shared/protocol/event-info.ts';
import type { GuestView } from '../../../shared/protocol/host.ts';
import { comparable } from '../../../shared/protocol/user-text.ts';
import type { ConsoleSession } from './common/console-session.ts';
import { Button, Card, Check, Chooser, type Hosting } from './common/controls.tsx';
import { th } from './common/text.ts';
import { CaughtMark, GuestName, Verdicts } from './guest-rows.tsx';
import { DrawingsCard } from './drawings-card.tsx';
import { MessagesCard } from './messages-card.tsx';
import { NamesCard } from './names-card.tsx';
import { WordsCard } from './words-card.tsx';

function GuestList({
  session,
  guests,
}: {
  session: ConsoleSession;
  guests: readonly GuestView[];
}): ReactElement {
  return (
    <ul className="list">
      {guests.map(({ id, name, otherNames, isMuted }) => (
        <li key={id}>
          <span>
            <GuestName name={name} />
            {otherNames.length > 0 && (
              <small className="other-names">
                {th('guests.otherNames')}
                {otherNames.map((other) => (
                  <bdi key={other}>{other}</bdi>
                ))}
              </small>
            )}
          </span>
          <Verdicts session={session} guest={id} verdicts={[isMuted ? 'unmute' : 'mute', 'remove', 'ban']} />
        </li>
      ))}
    </ul>
  );
}

export function GuestsTab({ session, view }: Hosting): ReactElement {
  const [sought, seek] = useState('');
  const { settings, guests, guestCount, banned, chat } = view;
  const policies = POLICIES.map((policy) => [policy, th(`guests.${policy}`)] as const);
  const matches = ({ name, otherNames }: GuestView) =>
    [name, ...otherNames].some((used) => comparable(used).includes(comparable(sought)));
  const gone = view.gone.filter(matches);
  const harmless = chat.filter(({ isHeld, isCaught }) => isHeld && !isCaught);
  const approveChat = () =>
    session.attempt(async () => {
      for (const { id } of harmless) await session.client.act({ action: 'chat', id, isApproved: true });
    });

  return (
    <div className="cards">
      <Card title={th('guests.here', { count: guestCount })}>
        <Check
          label={th('guests.lock')}
          checked={settings.isLocked}
          onChange={(isLocked) => session.set({ isLocked })}
        />
        <label className="field">
          {th('guests.find')}
          <input type="search" value={sought} onChange={({ target }) => seek(target.value)} />
        </label>
        {guestCount === 0 && <p className="hint">{th('guests.nobody')}</p>}
        <GuestList session={session} guests={guests.filter(matches)} />
        {guestCount > guests.length && <p className="hint">{th('guests.more', { count: guests.length })}</p>}
        {gone.length > 0 && <h3>{th('guests.gone')}</h3>}
        <GuestList session={session} guests={gone} />
      </Card>

      <div className="stack">
        <NamesCard session={session} view={view} />
        <MessagesCard session={session} view={view} />
        <Card title={th('guests.chat')}>
          <Chooser
            label={th('guests.chat')}
            value={settings.chat}
            options={policies}
            onChange={(policy) => session.set({ chat: policy })}
          />
          {chat.length === 0 && <p className="hint">{th('guests.noChat')}</p>}
          {harmless.length > 1 && (
            <Button onClick={approveChat}>
              {th(chat.some(({ isCaught }) => isCaught) ? 'words.approveRest' : 'words.approveAll')}
            </Button>
          )}
          <ul className="list">
            {[...chat.filter(({ isHeld }) => isHeld), ...chat.filter(({ isHeld }) => !isHeld)].map(
              ({ id, guest, name, text, isHeld, isCaught }) => (
                <li key={id} className={isHeld ? 'held' : undefined}>
                  <span>
                    <b>
                      <GuestName name={name} />
                    </b>{' '}
                    <bdi>{text}</bdi> {isCaught && <CaughtMark />}
                  </span>
                  {isHeld && (
                    <Button onClick={() => session.act({ action: 'chat', id, isApproved: true })}>
                      {th('guests.approveOne')}
                    </Button>
                  )}
                  <Button onClick={() => session.act({ action: 'chat', id, isApproved: false })}>
                    {th('guests.delete')}
                  </Button>
                  <Verdicts session={session} guest={guest} verdicts={['mute', 'ban']} />
                </li>
              ),
            )}
          </ul>
        </Card>
      </div>

      <div className="stack">
        <DrawingsCard session={session} view={view} />
        <WordsCard session={session} view={view} />
        <Card title={th('guests.banned')}>
          <p className="hint">{th('guests.banHint')}</p>
          <ul className="list">
            {banned.map(({ id, name }) => (
              <li key={id}>
                <span>
                  <GuestName name={name} />
                </span>
                <Verdicts session={session} guest={id} verdicts={['unban']} />
              </li>
            ))}
          </ul>
        </Card>
      </div>
    </div>
  );
}
