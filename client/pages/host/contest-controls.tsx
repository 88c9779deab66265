import type { ReactElement } from 'react';
import type { ContestInfo, ContestView } from '../../../shared/protocol/contest.ts';
import type { HostAction } from '../../../shared/protocol/host.ts';
import { newsOf } from '../../guest/news.ts';
import { useRefresh } from '../../ui/use-refresh.ts';
import { Button, type Hosting } from './common/controls.tsx';
import { th } from './common/text.ts';
import { describeTally } from './entry-rows.tsx';

const INTERVAL = 250;

type Command = Extract<HostAction, { action: 'contest' }>['command'];

function restingText({ results }: ContestInfo, { entries, hasOpened }: ContestView): string {
  const accepted = entries.filter(({ status }) => status === 'accepted');
  if (results) return th('contest.over');
  if (accepted.length === 0) return th('contest.noneAccepted');
  if (!hasOpened) return th('contest.ready');
  return th(accepted.every(({ hasFlown }) => hasFlown) ? 'contest.allFlown' : 'contest.onBreak');
}

/** What guests are being told, and the buttons that move a contest on. Only for an event that has one. */
export function ContestControls({ session, view }: Hosting): ReactElement {
  useRefresh(INTERVAL);
  const [info, contest] = [view.info.contest!, view.contest!];
  const { round, results } = info;
  const now = session.now();
  const accepted = contest.entries.filter(({ status }) => status === 'accepted');
  const left = accepted.filter(({ hasFlown }) => !hasFlown).length;
  const flying = accepted.find(({ id }) => id === round?.entry);
  const isBusy = view.info.isFinished || (round !== undefined && now < round.flownAt);
  const news = newsOf(view.info, now);
  const command = (name: Command) => () => session.act({ action: 'contest', command: name });

  return (
    <div className="contest-controls">
      <p>
        <b role="status">{round ? news.text : restingText(info, contest)}</b>{' '}
        {round && <span role="timer">{news.countdown}</span>}
        {flying?.hasFlown && <small>{describeTally(flying.tally)}</small>}
      </p>
      <div className="buttons">
        <Button
          primary={left > 0}
          disabled={isBusy || left === 0 || Boolean(results)}
          onClick={command('next')}
        >
          {th(contest.hasOpened || round ? 'contest.next' : 'contest.start')}
        </Button>
        <Button disabled={!round} onClick={command('break')}>
          {th('contest.break')}
        </Button>
        <Button
          primary={left === 0 && !results}
          disabled={isBusy || left === accepted.length}
          confirm={left > 0 && !results ? th('contest.revealAsk', { count: left }) : undefined}
          onClick={command('reveal')}
        >
          {th(results ? 'contest.revealAgain' : 'contest.reveal')}
        </Button>
      </div>
    </div>
  );
}
