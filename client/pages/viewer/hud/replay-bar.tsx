import type { ReactElement } from 'react';
import { clockTime } from '../../../../shared/show/clock-time.ts';
import { describeChapter } from '../../../base/text/describe.ts';
import { t } from '../../../base/text/language.ts';
import type { PlaybackControls } from '../../../network/feed/feed.ts';
import { IconButton } from '../../../ui/icon.tsx';
import { useRefresh } from '../../../ui/use-refresh.ts';

const INTERVAL = 250;

export function ReplayBar({ playback, code }: { playback: PlaybackControls; code: string }): ReactElement {
  const refresh = useRefresh(INTERVAL);

  const { position, seconds, isRunning, chapters, chapter } = playback;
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
      {chapters.length > 1 ? (
        <select
          className="billing"
          aria-label={t('replay.chapter')}
          value={chapters.indexOf(chapter!)}
          onChange={({ target }) => {
            playback.seek(chapters[Number(target.value)].position);
            refresh();
          }}
        >
          {chapters.map((each, index) => (
            <option key={index} value={index}>
              {`${clockTime(each.position, 0)} · ${describeChapter(each)}`}
            </option>
          ))}
        </select>
      ) : (
        chapter?.title && <b className="billing">{describeChapter(chapter)}</b>
      )}
      <input
        type="range"
        max={Math.floor(seconds)}
        value={Math.round(position)}
        aria-label={t('event.position')}
        aria-valuetext={reading}
        list="chapter-starts"
        onChange={({ target }) => {
          playback.seek(target.valueAsNumber);
          refresh();
        }}
      />
      <datalist id="chapter-starts">
        {chapters.slice(1).map((each, index) => (
          <option key={index} value={Math.ceil(each.position)} />
        ))}
      </datalist>
      <span>{reading}</span>
      <a href={`/e/${encodeURIComponent(code)}/film?source=replay${location.hash}`} target="_top">
        {t('replay.video')}
      </a>
    </div>
  );
}
