import type { ReactElement } from 'react';
import { isBeforeShow } from '../../shared/protocol/event-info.ts';
import { t } from '../base/text/language.ts';
import type { EventConnection } from '../network/connection.ts';
import { every, useSnapshot } from './use-snapshot.ts';

const onTick = every(250);

/** Greets those who come before the show, and lists its numbers. `isOpen` is how it begins. */
export function Welcome({
  connection,
  isOpen,
}: {
  connection: EventConnection;
  isOpen: boolean;
}): ReactElement | null {
  const shown = useSnapshot(onTick, () => {
    const { info } = connection;
    return isBeforeShow(info, connection.now()) && { ...info.welcome!, takesLaunches: info.takesLaunches };
  });
  if (!shown) return null;

  const { numbers, count, takesLaunches } = shown;
  const hasProgramme = count > 1 || numbers[0].title !== '';
  return (
    <details className={numbers.length > 8 ? 'board welcome long' : 'board welcome'} open={isOpen}>
      <summary>
        {t('welcome.title')} {hasProgramme && <small>{t('welcome.programme')}</small>}
      </summary>
      <p>
        {t('welcome.text')} {takesLaunches && t('welcome.fire')}
      </p>
      {hasProgramme && (
        <ol aria-label={t('welcome.programme')}>
          {numbers.map(({ title, credit }, index) => (
            <li key={index}>
              <b>{index + 1}</b>
              <span>
                <bdi>{title || t('event.untitled', { place: index + 1 })}</bdi>
                {credit && (
                  <small>
                    <bdi>{credit}</bdi>
                  </small>
                )}
              </span>
            </li>
          ))}
        </ol>
      )}
      {count > numbers.length && <p>{t('welcome.more', { count: count - numbers.length })}</p>}
    </details>
  );
}
