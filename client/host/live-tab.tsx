import { type ReactElement, useState } from 'react';
import { HOST_LIMITS } from '../../shared/protocol/host.ts';
import { cueOf } from '../../shared/show/show.ts';
import { SUN_LIMITS } from '../../shared/sky/sun.ts';
import { Amount, Button, Card, Check, Entry, type Hosting } from './controls.tsx';
import { CueFields } from './cue-fields.tsx';
import { QueueList } from './queue-list.tsx';
import { th } from './text.ts';
import { TransportCard } from './transport-card.tsx';
import { WindFields } from './wind-fields.tsx';

const inDegrees = (degrees: number) => `${degrees}°`;

export function LiveTab({ desk, view }: Hosting): ReactElement {
  const [shell, setShell] = useState(cueOf(0, 'chrysanthemum'));
  const {
    info: { sun, announcement, isFinished },
    settings,
    queue,
  } = view;
  const { time: _time, ...order } = shell;

  return (
    <div className="cards">
      <TransportCard desk={desk} view={view} />

      <Card title={th('live.fire')}>
        <CueFields cue={shell} onRevise={(revise) => setShell({ ...shell, ...revise(shell) })} />
        <Button
          primary
          disabled={isFinished}
          onClick={() =>
            desk.act({ action: 'fire', ...order, colors: [...order.colors], position: [...order.position] })
          }
        >
          {th('live.fireNow')}
        </Button>
      </Card>

      <div className="stack">
        <Card title={th('live.weather')}>
          <div className="fields">
            <WindFields wind={view.wind} onChange={(wind) => desk.act({ action: 'wind', ...wind })} />
            <Amount
              label={th('live.sunHeight')}
              value={sun.elevation}
              min={SUN_LIMITS.lowest}
              max={SUN_LIMITS.highest}
              step={1}
              reading={inDegrees}
              onCommit={(elevation) => desk.act({ action: 'sun', ...sun, elevation })}
            />
            <Amount
              label={th('live.sunBearing')}
              value={sun.bearing}
              min={-SUN_LIMITS.bearing}
              max={SUN_LIMITS.bearing}
              step={1}
              reading={inDegrees}
              onCommit={(bearing) => desk.act({ action: 'sun', ...sun, bearing })}
            />
          </div>
        </Card>
        <Card title={th('live.announcement')}>
          <Entry
            label={th('live.announcement')}
            button={th('live.announce')}
            most={HOST_LIMITS.announcement}
            onSubmit={(text) => desk.act({ action: 'announce', text })}
          />
          {announcement && (
            <div className="row">
              <q>{announcement.text}</q>
              <Button onClick={() => desk.act({ action: 'announce', text: '' })}>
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
          onChange={(takesLaunches) => desk.set({ takesLaunches })}
        />
        <Amount
          label={th('live.cooldown')}
          value={settings.cooldown}
          min={0}
          max={HOST_LIMITS.cooldown}
          onCommit={(cooldown) => desk.set({ cooldown })}
        />
        <h3>{th('live.queue', { count: queue.length })}</h3>
        {queue.length === 0 && <p className="hint">{th('live.nobodyWaits')}</p>}
        <QueueList desk={desk} view={view} />
      </Card>
    </div>
  );
}
