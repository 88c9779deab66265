import type { ReactElement } from 'react';
import { announcementAt } from '../../../shared/protocol/event-info.ts';
import { HOST_LIMITS } from '../../../shared/protocol/host.ts';
import { Button, Card, Check, Entry, type Hosting } from './common/controls.tsx';
import { th } from './common/text.ts';
import { toJudgeIn } from './common/waiting.ts';
import { MegaphoneControl } from './megaphone/megaphone-control.tsx';

/** What a host needs in a hurry, beside the show's own buttons. */
export function UrgentCard({ session, view, onGuests }: Hosting & { onGuests(): void }): ReactElement {
  const { info, settings } = view;
  const announcement = announcementAt(info, session.now());
  const toJudge = toJudgeIn(view);

  return (
    <div className="urgent">
      <Card title={th('now.title')}>
        <Entry
          label={th('live.announcement')}
          button={th('live.announce')}
          most={HOST_LIMITS.announcement}
          onSubmit={(text) => session.act({ action: 'announce', text })}
        />
        {announcement && (
          <div className="row standing">
            <q title={announcement}>{announcement}</q>
            <Button onClick={() => session.act({ action: 'announce', text: '' })}>
              {th('live.withdraw')}
            </Button>
          </div>
        )}
        <MegaphoneControl session={session} />
        <div className="row switches">
          <Check
            label={th('live.takesLaunches')}
            checked={settings.takesLaunches}
            onChange={(takesLaunches) => session.set({ takesLaunches })}
          />
          <Check
            label={th('now.holds')}
            checked={settings.holdsLaunches}
            onChange={(holdsLaunches) => session.set({ holdsLaunches })}
          />
        </div>
        {settings.holdsLaunches && settings.repeats && <p className="hint">{th('now.holdsRepeat')}</p>}
        {toJudge > 0 && (
          <button type="button" className="button waiting" onClick={onGuests}>
            {th('now.waiting', { count: toJudge })}
          </button>
        )}
      </Card>
    </div>
  );
}
