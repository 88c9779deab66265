import { type ReactElement, useState } from 'react';
import { HOST_LIMITS } from '../../../shared/protocol/host.ts';
import { cueOf } from '../../../shared/show/show.ts';
import { SUN_LIMITS } from '../../../shared/sky/sun.ts';
import { Amount, Button, Card, Check, Entry, type Hosting } from './common/controls.tsx';
import { CueFields } from './common/cue-fields.tsx';
import { th } from './common/text.ts';
import { WindFields } from './common/wind-fields.tsx';
import { MegaphoneControl } from './megaphone/megaphone-control.tsx';
import { QueueList } from './queue-list.tsx';
import { TransportCard } from './transport-card.tsx';

const inDegrees = (degrees: number) => `${degrees}°`;

export function LiveTab({ session, view, isInView }: Hosting & { isInView: boolean }): ReactElement {
  const [shell, setShell] = useState(cueOf(0, 'chrysanthemum'));
  const {
    info: { sun, announcement, isFinished },
    settings,
    queue,
  } = view;
  const { time: _time, ...order } = shell;

  return (
    <div className="cards">
      <TransportCard session={session} view={view} isInView={isInView} />

      <Card title={th('live.fire')}>
        <CueFields cue={shell} onRevise={(revise) => setShell({ ...shell, ...revise(shell) })} />
        <Button
          primary
          disabled={isFinished}
          onClick={() =>
            session.act({
              action: 'fire',
              ...order,
              colors: [...order.colors],
              position: [...order.position],
            })
          }
        >
          {th('live.fireNow')}
        </Button>
      </Card>

      <div className="stack">
        <MegaphoneControl session={session} />
        <Card title={th('live.weather')}>
          <div className="fields">
            <WindFields wind={view.wind} onChange={(wind) => session.act({ action: 'wind', ...wind })} />
            <Amount
              label={th('live.sunHeight')}
              value={sun.elevation}
              min={SUN_LIMITS.lowest}
              max={SUN_LIMITS.highest}
              step={1}
              reading={inDegrees}
              onCommit={(elevation) => session.act({ action: 'sun', ...sun, elevation })}
            />
            <Amount
              label={th('live.sunBearing')}
              value={sun.bearing}
              min={-SUN_LIMITS.bearing}
              max={SUN_LIMITS.bearing}
              step={1}
              reading={inDegrees}
              onCommit={(bearing) => session.act({ action: 'sun', ...sun, bearing })}
            />
          </div>
        </Card>
        <Card title={th('live.announcement')}>
          <Entry
            label={th('live.announcement')}
            button={th('live.announce')}
            most={HOST_LIMITS.announcement}
            onSubmit={(text) => session.act({ action: 'announce', text })}
          />
          {announcement && (
            <div className="row">
              <q>{announcement.text}</q>
              <Button onClick={() => session.act({ action: 'announce', text: '' })}>
                {th('live.withdraw')}
              </Button>
            </div>
          )}
        </Card>
      </div>

      <Card title={th('live.launches')}>
        <Check
          label={th('live.takesLaunches')}
          checked={settings.takesLaunches}
          onChange={(takesLaunches) => session.set({ takesLaunches })}
        />
        <Amount
          label={th('live.cooldown')}
          value={settings.cooldown}
          min={0}
          max={HOST_LIMITS.cooldown}
          onCommit={(cooldown) => session.set({ cooldown })}
        />
        <h3>{th('live.queue', { count: queue.length })}</h3>
        {queue.length === 0 && <p className="hint">{th('live.nobodyWaits')}</p>}
        <QueueList session={session} view={view} />
      </Card>
    </div>
  );
}
