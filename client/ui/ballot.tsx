import type { ReactElement } from 'react';
import { useStore } from 'zustand';
import { t } from '../base/text/language.ts';
import { contestantOf } from '../guest/contestant.ts';
import type { EventConnection } from '../network/connection.ts';
import { every, useSnapshot } from './use-snapshot.ts';

const onTick = every(250);

/** Stars for the entry that has just flown, or marks from a judge. The banner above it names the entry. */
export function Ballot({ connection }: { connection: EventConnection }): ReactElement | null {
  const contestant = contestantOf(connection);
  useStore(contestant.store);
  const ballot = useSnapshot(onTick, () => contestant.ballot);
  if (!ballot) return null;

  const { isMark, scores, chosen = 0, status } = ballot;
  return (
    <div
      className={isMark ? 'ballot marks' : 'ballot'}
      role="group"
      aria-label={t(isMark ? 'contest.marks' : 'contest.stars')}
    >
      <div>
        {scores.map((score) => (
          <button
            key={score}
            type="button"
            className={!isMark && score <= chosen ? 'lit' : undefined}
            aria-label={isMark ? t('contest.mark', { score }) : t('contest.star', { count: score })}
            aria-pressed={score === chosen}
            onClick={() => void contestant.vote(ballot, score)}
          >
            {isMark ? score : score <= chosen ? '★' : '☆'}
          </button>
        ))}
      </div>
      <p aria-live="polite">{status}</p>
    </div>
  );
}
