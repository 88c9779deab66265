import { type ReactElement, type ReactNode, useMemo } from 'react';
import type { ContestShell, EntryView, Tally } from '../../../shared/protocol/contest.ts';
import { describeShell } from '../../base/text/describe.ts';
import { Thumbnail } from '../../ui/thumbnail.tsx';
import { th } from './common/text.ts';
import { CaughtMark, GuestName } from './guest-rows.tsx';

export function describeTally({ votes, stars, judges, marks }: Tally): string {
  const parts = [
    votes > 0 && th('contest.votes', { count: votes, stars: stars.toFixed(1) }),
    judges > 0 && th('contest.marks', { count: judges, marks: marks.toFixed(1) }),
  ];
  return parts.filter(Boolean).join(' · ') || th('contest.noVotes');
}

interface EntryRowProps {
  readonly entry: EntryView;
  /** In the running order. */
  readonly place?: number;
  readonly isCurrent?: boolean;
  /** Its buttons. */
  readonly children: ReactNode;
}

export function EntryRow({ entry, place, isCurrent, children }: EntryRowProps): ReactElement {
  const { title, name, status, hasFlown, tally } = entry;
  // Each view brings new objects, and a thumbnail is painted again for each.
  const json = JSON.stringify(entry.shells);
  const shells = useMemo((): ContestShell[] => JSON.parse(json), [json]);

  return (
    <li className="entry" aria-current={isCurrent}>
      <span>
        <b>
          {place && `${place}. `}
          <bdi>{title}</bdi>
        </b>{' '}
        <GuestName name={name} /> {status === 'caught' && <CaughtMark />}
        {hasFlown && (
          <small className="tally">
            <b>{th('contest.points', { score: tally.score.toFixed(1) })}</b> · {describeTally(tally)}
          </small>
        )}
      </span>
      <div
        className="shells"
        role="img"
        aria-label={shells.map(describeShell).join(', ')}
        title={shells.map(describeShell).join(', ')}
      >
        {shells.map((shell, index) => (
          <Thumbnail key={index} order={shell} />
        ))}
      </div>
      <div className="verdicts">{children}</div>
    </li>
  );
}
