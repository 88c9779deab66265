import type { ReactElement } from 'react';
import { clockTime } from '../../../shared/show/clock-time.ts';
import { describeInstant, describeWait } from '../../base/text/describe.ts';
import { t } from '../../base/text/language.ts';
import { useRefresh } from '../../ui/use-refresh.ts';
import { Amount, Button, Card, Check, type Hosting } from './common/controls.tsx';
import { nameOfNumber } from './common/numbers.ts';
import { th } from './common/text.ts';
import { RunningOrder } from './running-order.tsx';
import { type Standing, isInMidShow, standingOf } from './standing.ts';

const INTERVAL = 100;

/** What the first button does in each phase. */
const MAIN_BUTTON = {
  stopped: 'start',
  scheduled: 'startNow',
  gap: 'startNow',
  countIn: 'pause',
  playing: 'pause',
  paused: 'resume',
  over: 'start',
} as const;

/** The controls of the show. While a rehearsal is on they are the rehearsal's, and the real show cannot be touched. */
export function TransportCard({ session, view }: Hosting): ReactElement {
  useRefresh(INTERVAL);
  const { info, numbers } = view;
  const standing = standingOf(view, session.now());
  const { phase, number, position } = standing;
  const isRehearsal = info.rehearsal !== undefined;
  const start = info.start && session.now() < info.start.time ? describeInstant(info.start.at) : undefined;

  return (
    <div className={isRehearsal ? 'transport rehearsing' : 'transport'}>
      <Card title={isRehearsal ? t('event.rehearsal') : th('live.show')}>
        {isRehearsal && (
          <p className="hint">
            {th('live.rehearsalHint')} {start && th('live.startKept', { when: start })}
          </p>
        )}
        <div className="row controls">
          <b className="clock" role="timer">
            {phase === 'scheduled' || phase === 'gap' ? `−${describeWait(-position)}` : clockTime(position)}
          </b>
          <p role="status">
            {numbers.length > 1 && <b>{nameOfNumber(view, number)}</b>}
            {th(`live.${phase}`, { when: start })}
          </p>
          <Controls session={session} view={view} standing={standing} />
        </div>
      </Card>
    </div>
  );
}

/** What a host needs between two hurries: the place in the number, the numbers and the finish. */
export function RunningOrderCard({ session, view }: Hosting): ReactElement {
  useRefresh(INTERVAL);
  const standing = standingOf(view, session.now());
  const { phase, number, position } = standing;
  const isRehearsal = view.info.rehearsal !== undefined;

  return (
    <Card title={th('now.programme')}>
      {number.show.seconds === 0 && <p className="hint">{th('live.empty')}</p>}
      <RunningOrder session={session} view={view} standing={standing} />
      {number.show.seconds > 0 && phase !== 'scheduled' && (
        <Amount
          label={th('live.seek')}
          value={Math.max(0, Math.round(position))}
          min={0}
          max={Math.floor(number.show.seconds)}
          step={1}
          reading={(seconds) => `${clockTime(seconds, 0)} / ${clockTime(number.show.seconds, 0)}`}
          onCommit={(time) => session.act({ action: 'seek', time, isRehearsal })}
        />
      )}
      {!isRehearsal && <Footer session={session} view={view} />}
    </Card>
  );
}

function Controls({ session, view, standing: { phase } }: Hosting & { standing: Standing }): ReactElement {
  const { info } = view;
  const isRehearsal = info.rehearsal !== undefined;
  const isScheduled = phase === 'scheduled';
  const isIdle = isScheduled || phase === 'stopped' || phase === 'over';
  const label = MAIN_BUTTON[phase];

  // Each button keeps its place, so that it keeps the keyboard's focus as its job changes.
  return (
    <div className="buttons">
      <Button
        primary={!isScheduled}
        confirm={isScheduled ? th('live.overruleAsk', { when: describeInstant(info.start!.at) }) : undefined}
        onClick={() => session.act({ action: label === 'pause' ? 'pause' : 'start', isRehearsal })}
      >
        {th(`live.${label}`)}
      </Button>
      <Button
        disabled={isScheduled || phase === 'stopped'}
        onClick={() => session.act({ action: 'stop', isRehearsal })}
      >
        {th('live.stop')}
      </Button>
      <Button
        primary={isScheduled}
        disabled={!(isIdle || isRehearsal)}
        confirm={!isRehearsal && isInMidShow(view, session.now()) ? th('live.rehearseAsk') : undefined}
        onClick={() =>
          session.act(isRehearsal ? { action: 'end-rehearsal' } : { action: 'start', isRehearsal: true })
        }
      >
        {th(isRehearsal ? 'live.endRehearsal' : 'live.rehearse')}
      </Button>
    </div>
  );
}

function Footer({ session, view }: Hosting): ReactElement {
  const { info, settings, numbers } = view;
  const { isFinished } = info;
  const isScheduled = info.start !== undefined && session.now() < info.start.time;

  return (
    <div className="row">
      <Check
        label={th(numbers.length > 1 ? 'live.repeatsNumber' : 'live.repeats')}
        checked={settings.repeats}
        onChange={(repeats) => session.set({ repeats })}
      />
      <Button
        confirm={isFinished ? undefined : th(isScheduled ? 'live.finishScheduledAsk' : 'live.finishAsk')}
        onClick={() => session.act({ action: isFinished ? 'reopen' : 'finish' })}
      >
        {th(isFinished ? 'live.reopen' : 'live.finish')}
      </Button>
    </div>
  );
}
