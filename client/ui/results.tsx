import type { ReactElement } from 'react';
import { t } from '../base/text/language.ts';
import { resultsAt } from '../guest/contestant.ts';
import type { EventConnection } from '../network/connection.ts';
import { every, useSnapshot } from './use-snapshot.ts';

const onTick = every(250);

interface ResultsProps {
  readonly connection: EventConnection;
  /** After the winner has flown again, it stays, folded away. */
  readonly stays: boolean;
}

/** A contest's results, revealed from the last to the first. */
export function Results({ connection, stays }: ResultsProps): ReactElement | null {
  const { results, isOn } = useSnapshot(onTick, () => ({
    results: resultsAt(connection.info, connection.now()),
    isOn: connection.info.contest?.round !== undefined,
  }));
  if (results.length === 0 || !(isOn || stays)) return null;

  return (
    <details className="board results" open={isOn}>
      <summary>{t('contest.results')}</summary>
      <ol>
        {results.map(({ rank, place, title, name, score, isRevealed }) => (
          <li key={place} data-rank={rank} className={isRevealed ? 'revealed' : undefined}>
            <b>{rank}</b>
            <span>
              <bdi>{isRevealed ? title || t('contest.entry', { place }) : '…'}</bdi>
              {isRevealed && name && (
                <small>
                  <bdi>{name}</bdi>
                </small>
              )}
            </span>
            {isRevealed && <data value={score}>{score.toFixed(1)}</data>}
          </li>
        ))}
      </ol>
    </details>
  );
}
