import type { ReactElement } from 'react';
import { calendarPath } from '../../shared/site/event-links.ts';
import { t } from '../base/text/language.ts';
import { newsOf } from '../guest/news.ts';
import type { EventConnection } from '../network/connection.ts';
import { every, useSnapshot } from './use-snapshot.ts';

/** Characters. A projector sets a longer one smaller, to keep it out of the sky. */
const LONG_ANNOUNCEMENT = 80;

const onTick = every(250);

/** The host's announcements, the countdown to the start with its calendar file, and at the end a link to the replay. */
export function Banner({ connection, code }: { connection: EventConnection; code: string }): ReactElement {
  const { announcement, text, countdown, kind, isFinished } = useSnapshot(onTick, () => ({
    ...newsOf(connection.info, connection.now()),
    isFinished: connection.info.isFinished,
  }));

  // With no news it stays in the page, since a screen reader announces only changes to a live region.
  return (
    <p className={text || announcement ? 'banner' : 'banner visually-hidden'} data-kind={kind}>
      <strong
        aria-live="polite"
        dir="auto"
        className={announcement && announcement.length > LONG_ANNOUNCEMENT ? 'long' : undefined}
      >
        {announcement}
      </strong>
      <span aria-live="polite">{text}</span>
      <b role="timer" hidden={!countdown}>
        {countdown}
      </b>
      <a href={calendarPath(code)} download hidden={kind !== 'start'}>
        {t('invitation.calendar')}
      </a>
      <a href={`/e/${encodeURIComponent(code)}/replay`} target="_top" hidden={!isFinished}>
        {t('event.replay')}
      </a>
    </p>
  );
}
