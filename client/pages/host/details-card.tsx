import type { ReactElement } from 'react';
import { HOST_LIMITS } from '../../../shared/protocol/host.ts';
import { calendarPath } from '../../../shared/site/event-links.ts';
import { t } from '../../base/text/language.ts';
import { Button, Card, Entry, type Hosting } from './common/controls.tsx';
import { th } from './common/text.ts';
import { isInMidShow } from './standing.ts';

/** As a datetime-local field has it. */
function inLocalTime(instant: string | undefined): string {
  return instant ? new Date(instant).toLocaleString('sv').replace(' ', 'T').slice(0, 16) : '';
}

export function DetailsCard({ session, view }: Hosting): ReactElement {
  const { settings, info, links } = view;

  async function schedule(start: string): Promise<void> {
    if (isInMidShow(view, session.now()) && !confirm(th('event.startAsk'))) return;
    await session.act({ action: 'schedule', startsAt: new Date(start).toISOString() });
  }

  return (
    <Card title={th('event.details')}>
      <Entry
        label={t('home.eventTitle')}
        button={th('set')}
        initial={settings.title}
        most={HOST_LIMITS.title}
        onSubmit={(title) => session.act({ action: 'settings', title })}
      />
      <Entry
        label={th('event.start')}
        button={th('set')}
        type="datetime-local"
        initial={inLocalTime(info.start?.at)}
        onSubmit={schedule}
      />
      {info.start && (
        <div className="row">
          <a className="button" href={calendarPath(links.code)}>
            {t('invitation.calendar')}
          </a>
          <Button onClick={() => session.act({ action: 'schedule', startsAt: null })}>
            {th('event.clearStart')}
          </Button>
        </div>
      )}
    </Card>
  );
}
