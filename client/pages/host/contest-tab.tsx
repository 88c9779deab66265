import { type ReactElement, useState } from 'react';
import { CONTEST_LIMITS, type EntryView } from '../../../shared/protocol/contest.ts';
import { ConsoleIcon } from './common/console-icons.tsx';
import { Button, Card, Check, Chooser, type Hosting } from './common/controls.tsx';
import { th } from './common/text.ts';
import { ContestControls } from './contest-controls.tsx';
import { EntryRow } from './entry-rows.tsx';
import { GuestName, Verdicts } from './guest-rows.tsx';

export function ContestTab({ session, view }: Hosting): ReactElement {
  const { contest, isFinished } = view.info;
  const votingRule = th(view.access === 'tickets' ? 'contest.strict' : 'contest.loose');
  if (!contest)
    return (
      <div className="programme">
        <Card title={th('contest.title')}>
          <p>{th('contest.intro')}</p>
          <p className="hint">{votingRule}</p>
          <Button
            primary
            disabled={isFinished}
            onClick={() => session.act({ action: 'contest', command: 'open' })}
          >
            {th('contest.begin')}
          </Button>
        </Card>
      </div>
    );

  return (
    <div className="cards contest">
      <Card title={th('contest.title')}>
        <ContestControls session={session} view={view} />
        <Check
          label={th('contest.takesEntries')}
          checked={contest.takesEntries}
          onChange={(isOn) => session.act({ action: 'contest', command: isOn ? 'open' : 'close' })}
        />
        <Check
          label={th('contest.goesOn')}
          checked={contest.goesOn}
          onChange={(isOn) => session.act({ action: 'contest', command: isOn ? 'go-on' : 'wait' })}
        />
        <p className="hint">
          {votingRule} {th('contest.scoring')} {th('contest.holds')}
        </p>
        <Button
          confirm={th('contest.clearAsk')}
          onClick={() => session.act({ action: 'contest', command: 'clear' })}
        >
          {th('contest.clear')}
        </Button>
      </Card>
      <SentCard session={session} view={view} />
      <div className="stack">
        <OrderCard session={session} view={view} />
        <JudgesCard session={session} view={view} />
      </div>
    </div>
  );
}

function SentCard({ session, view }: Hosting): ReactElement {
  const [caught, waiting, declined] = (['caught', 'waiting', 'declined'] as const).map((wanted) =>
    view.contest!.entries.filter(({ status }) => status === wanted),
  );
  const judge = (entries: readonly EntryView[], verdict: 'accept' | 'decline') => () =>
    session.act({
      action: 'entries',
      ids: entries.slice(0, CONTEST_LIMITS.accepted).map(({ id }) => id),
      verdict,
    });

  return (
    <Card title={th('contest.sent', { count: caught.length + waiting.length })}>
      {caught.length + waiting.length === 0 && <p className="hint">{th('contest.noneSent')}</p>}
      {waiting.length > 1 && (
        <Button onClick={judge(waiting, 'accept')}>
          {th(caught.length > 0 ? 'contest.acceptRest' : 'contest.acceptAll')}
        </Button>
      )}
      <ul className="list">
        {[...waiting, ...caught].map((entry) => (
          <EntryRow key={entry.id} entry={entry}>
            <Button onClick={judge([entry], 'accept')}>{th('contest.accept')}</Button>
            <Button onClick={judge([entry], 'decline')}>{th('contest.decline')}</Button>
          </EntryRow>
        ))}
      </ul>
      {declined.length > 0 && (
        <details>
          <summary>{th('contest.declined', { count: declined.length })}</summary>
          <ul className="list">
            {declined.map((entry) => (
              <EntryRow key={entry.id} entry={entry}>
                <Button onClick={judge([entry], 'accept')}>{th('contest.accept')}</Button>
              </EntryRow>
            ))}
          </ul>
        </details>
      )}
    </Card>
  );
}

function OrderCard({ session, view }: Hosting): ReactElement {
  const accepted = view.contest!.entries.filter(({ status }) => status === 'accepted');
  const { round, results } = view.info.contest!;

  return (
    <Card title={th('contest.order', { count: accepted.length })}>
      <ol className="list">
        {accepted.map((entry, index) => {
          const { id, title: name, hasFlown } = entry;
          const isFixed = (other?: EntryView) => !other || other.hasFlown || other.id === round?.entry;
          const move = (way: 'up' | 'down', to: number) => (
            <Button
              label={th(`programme.${way}`, { name })}
              disabled={isFixed(accepted[to])}
              onClick={() => session.act({ action: 'move-entry', id, place: to + 1 })}
            >
              <ConsoleIcon name={way} />
            </Button>
          );
          return (
            <EntryRow key={id} entry={entry} place={index + 1} isCurrent={id === round?.entry}>
              {isFixed(entry) ? (
                <Verdicts
                  session={session}
                  guest={entry.guest}
                  verdicts={[entry.isMuted ? 'unmute' : 'mute']}
                />
              ) : (
                <>
                  {move('up', index - 1)}
                  {move('down', index + 1)}
                </>
              )}
              <Button
                label={th('contest.declineNamed', { name })}
                disabled={results !== undefined}
                confirm={hasFlown || id === round?.entry ? th('contest.declineAsk', { name }) : undefined}
                onClick={() => session.act({ action: 'entries', ids: [id], verdict: 'decline' })}
              >
                <ConsoleIcon name="remove" />
              </Button>
            </EntryRow>
          );
        })}
      </ol>
    </Card>
  );
}

function JudgesCard({ session, view }: Hosting): ReactElement {
  const { judges } = view.contest!;
  const [chosen, choose] = useState('');
  const others = view.guests
    .filter(({ id }) => !judges.some((judge) => judge.id === id))
    .toSorted((a, b) => a.name.localeCompare(b.name));
  const id = others.find((guest) => guest.id === chosen)?.id ?? '';

  return (
    <Card title={th('contest.judges')}>
      <p className="hint">{th('contest.judgesHint')}</p>
      <div className="row">
        <Chooser
          label={th('contest.addJudge')}
          value={id}
          options={[
            ['', th('contest.chooseGuest')],
            ...others.map((guest) => [guest.id, guest.name || th('guests.unnamed')] as const),
          ]}
          onChange={choose}
        />
        <Button disabled={!id} onClick={() => session.act({ action: 'judge', id, isJudge: true })}>
          {th('words.addButton')}
        </Button>
      </div>
      <ul className="list">
        {judges.map((judge) => (
          <li key={judge.id}>
            <span>
              <GuestName name={judge.name} />
            </span>
            <Button onClick={() => session.act({ action: 'judge', id: judge.id, isJudge: false })}>
              {th('contest.removeJudge')}
            </Button>
          </li>
        ))}
      </ul>
    </Card>
  );
}
