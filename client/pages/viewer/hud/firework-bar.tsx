import type { ReactElement } from 'react';
import { fireworkText, titleOfFirework } from '../../../base/text/fireworks.ts';
import { t } from '../../../base/text/language.ts';
import type { FireworkReplay } from '../../../network/feed/firework-replay.ts';
import { Icon } from '../../../ui/icon.tsx';
import { useRefresh } from '../../../ui/use-refresh.ts';
import './firework-bar.css';

const INTERVAL = 250;

/** On one firework's page: whose it is, a button that pauses it or plays it again, and the way on to its event. */
export function FireworkBar({ replay, code }: { replay: FireworkReplay; code: string }): ReactElement {
  const refresh = useRefresh(INTERVAL);
  const { subject, isRunning, position, seconds } = replay;
  const isOver = position >= seconds;

  return (
    <div className="firework-bar">
      <p className="firework-words">
        <b dir="auto">{subject.message ?? titleOfFirework(subject)}</b>
        {subject.name && <span>{fireworkText('from', { name: subject.name })}</span>}
      </p>
      <button
        className={isOver ? 'button primary' : 'button'}
        type="button"
        onClick={() => {
          replay.play(!isRunning);
          refresh();
        }}
      >
        <Icon name={isRunning ? 'pause' : 'play'} />
        {isOver ? fireworkText('again') : t(isRunning ? 'event.pause' : 'event.play')}
      </button>
      <a className="button" href={`/e/${encodeURIComponent(code)}`} target="_top">
        {fireworkText('toEvent')}
      </a>
    </div>
  );
}
