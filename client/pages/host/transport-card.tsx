import type { ReactElement } from 'react';
import { clockTime } from '../../../shared/show/clock-time.ts';
import { positionAt } from '../../../shared/show/transport.ts';
import { describeInstant, describeWait } from '../../base/text/describe.ts';
import { useRefresh } from '../../ui/use-refresh.ts';
import { Amount, Button, Card, Check, type Hosting } from './common/controls.tsx';
import { th } from './common/text.ts';

const INTERVAL = 100;

export function TransportCard({ session, view: { info, show, settings, links } }: Hosting): ReactElement {
  useRefresh(INTERVAL);

  const { transport, period, start, isFinished } = info;
  const now = session.now();
  const isWaiting = start !== undefined && now < start.time;
  const run = positionAt(transport, now);
  const position = period && run > 0 ? run % period : Math.min(run, show.seconds);
  const isOver = transport.state === 'playing' && !period && show.cues > 0 && run >= show.seconds;
  const isPlaying = transport.state === 'playing' && !isWaiting && !isOver;
  const standing = isOver ? 'over' : isPlaying && position < 0 ? 'countIn' : transport.state;
  const replay = `/e/${encodeURIComponent(links.code)}/replay${isFinished ? '' : `#host=${session.client.secret}`}`;

  return (
    <Card title={th('live.show')} wide>
      <div className="row transport">
        <b className="clock" role="timer">
          {isWaiting ? `−${describeWait(start.time - now)}` : clockTime(position)}
        </b>
        <p role="status">
          {isFinished
            ? th('live.finished')
            : isWaiting
              ? th('live.waiting', { when: describeInstant(start.at) })
              : th(`live.${standing}`)}
        </p>
        <Button
          primary
          disabled={isFinished}
          onClick={() => session.act({ action: isPlaying ? 'pause' : 'start' })}
        >
          {th(isPlaying ? 'live.pause' : transport.state === 'paused' ? 'live.resume' : 'live.start')}
        </Button>
        <Button disabled={transport.state === 'stopped'} onClick={() => session.act({ action: 'stop' })}>
          {th('live.stop')}
        </Button>
      </div>
      {show.cues === 0 ? (
        <p className="hint">{th('live.empty')}</p>
      ) : (
        <Amount
          label={th('live.seek')}
          value={Math.max(0, Math.round(position))}
          min={0}
          max={Math.floor(show.seconds)}
          step={1}
          reading={(seconds) => `${clockTime(seconds, 0)} / ${clockTime(show.seconds, 0)}`}
          onCommit={(time) => session.act({ action: 'seek', time })}
        />
      )}
      <div className="row">
        <Check
          label={th('live.repeats')}
          checked={settings.repeats}
          onChange={(repeats) => session.set({ repeats })}
        />
        <a href={replay} target="_blank" rel="noreferrer">
          {th(isFinished ? 'live.replay' : 'live.replaySoFar')}
        </a>
        <Button
          confirm={isFinished ? undefined : th('live.finishAsk')}
          onClick={() => session.act({ action: isFinished ? 'reopen' : 'finish' })}
        >
          {th(isFinished ? 'live.reopen' : 'live.finish')}
        </Button>
      </div>
    </Card>
  );
}
