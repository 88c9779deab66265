import { type ReactElement, useState } from 'react';
import { HOST_LIMITS } from '../../../shared/protocol/host.ts';
import { cueOf } from '../../../shared/show/show.ts';
import { SUN_LIMITS } from '../../../shared/sky/sun.ts';
import { t } from '../../base/text/language.ts';
import { Amount, Button, Card, type Hosting } from './common/controls.tsx';
import { CueFields } from './common/cue-fields.tsx';
import { th } from './common/text.ts';
import { WindFields } from './common/wind-fields.tsx';
import { ContestControls } from './contest-controls.tsx';
import { Monitor } from './monitor.tsx';
import { QueueList } from './queue-list.tsx';
import { ReplayLinks } from './replay-links.tsx';
import { RunningOrderCard, TransportCard } from './transport-card.tsx';
import { UrgentCard } from './urgent-card.tsx';

const inDegrees = (degrees: number) => `${degrees}°`;

interface LiveTabProps extends Hosting {
  readonly isInView: boolean;
  onGuests(): void;
}

/** First the sky and what is needed in a hurry, which fit one screen, and then the rest. */
export function LiveTab({ session, view, isInView, onGuests }: LiveTabProps): ReactElement {
  const { info, settings, queue, links } = view;
  const replay = (
    <Card title={th('live.replay')}>
      <ReplayLinks session={session} view={view} />
    </Card>
  );

  return (
    <div className="stack">
      <div className="live">
        <Monitor code={links.code} isInView={isInView} />
        <div className="stack">
          {info.isFinished ? (
            replay
          ) : info.contest?.round ? (
            <Card title={t('contest.title')}>
              <ContestControls session={session} view={view} />
            </Card>
          ) : (
            <TransportCard session={session} view={view} />
          )}
          <UrgentCard session={session} view={view} onGuests={onGuests} />
        </div>
      </div>

      <div className="cards">
        <div className="stack">
          <RunningOrderCard session={session} view={view} />
          {!info.isFinished && replay}
        </div>
        <div className="stack">
          <Card title={th('live.launches')}>
            <h3>{th('live.queue', { count: queue.length })}</h3>
            {queue.length === 0 && <p className="hint">{th('live.nobodyWaits')}</p>}
            <QueueList session={session} view={view} />
            <Amount
              label={th('live.cooldown')}
              value={settings.cooldown}
              min={0}
              max={HOST_LIMITS.cooldown}
              onCommit={(cooldown) => session.set({ cooldown })}
            />
          </Card>
          <WeatherCard session={session} view={view} />
        </div>
        <FireCard session={session} view={view} />
      </div>
    </div>
  );
}

function FireCard({ session, view }: Hosting): ReactElement {
  const [shell, setShell] = useState(cueOf(0, 'chrysanthemum'));
  const { time: _time, ...order } = shell;
  return (
    <Card title={th('live.fire')}>
      <CueFields cue={shell} onRevise={(revise) => setShell({ ...shell, ...revise(shell) })} />
      <Button
        primary
        disabled={view.info.isFinished}
        onClick={() =>
          session.act({
            action: 'fire',
            ...order,
            colors: [...order.colors],
            position: [...order.position],
            strokes: order.strokes?.map((stroke) => [...stroke]),
          })
        }
      >
        {th('live.fireNow')}
      </Button>
    </Card>
  );
}

function WeatherCard({ session, view }: Hosting): ReactElement {
  const { sun } = view.info;
  return (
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
  );
}
