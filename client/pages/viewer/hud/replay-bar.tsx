import type { ReactElement } from 'react';
import { clockTime } from '../../../../shared/show/clock-time.ts';
import { describeNumber } from '../../../base/text/describe.ts';
import { t } from '../../../base/text/language.ts';
import type { PlaybackControls } from '../../../network/feed/feed.ts';
import { IconButton } from '../../../ui/icon.tsx';
import { useRefresh } from '../../../ui/use-refresh.ts';

const INTERVAL = 250;

export function ReplayBar({ playback }: { playback: PlaybackControls }): ReactElement {
  const refresh = useRefresh(INTERVAL);

  const { position, seconds, isRunning, billing } = playback;
  const name = billing && describeNumber(billing);
  const reading = `${clockTime(position, 0)} / ${clockTime(seconds, 0)}`;
  return (
    <div className="replay-bar pane">
      <IconButton
        icon={isRunning ? 'pause' : 'play'}
        label={t(isRunning ? 'event.pause' : 'event.play')}
        onClick={() => {
          playback.play(!isRunning);
          refresh();
        }}
      />
      {name && <b className="billing">{name}</b>}
      <input
        type="range"
        max={Math.floor(seconds)}
        value={Math.round(position)}
        aria-label={t('event.position')}
        aria-valuetext={reading}
        onChange={({ target }) => {
          playback.seek(target.valueAsNumber);
          refresh();
        }}
      />
      <span>{reading}</span>
    </div>
  );
}
