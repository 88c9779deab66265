import { type ReactElement, useEffect } from 'react';
import { useStore } from 'zustand';
import { REACTIONS } from '../../shared/protocol/company.ts';
import { t } from '../text/language.ts';
import type { Companion } from '../viewer/companion.ts';
import { IconButton } from './icon.tsx';

/** What a guest can show to those around them. Keys 1 to 4 react, and P points. */
export function Reactions({ companion }: { companion: Companion }): ReactElement {
  const { company, voice } = companion;
  const { microphone } = useStore(voice.status);

  useEffect(() => {
    const listening = new AbortController();
    const { signal } = listening;
    const onKey = ({ key, target, repeat, ctrlKey, metaKey, altKey }: KeyboardEvent) => {
      if (!(target instanceof HTMLCanvasElement) || repeat || ctrlKey || metaKey || altKey) return;
      const reaction = REACTIONS[Number(key) - 1];
      if (reaction) company.react(reaction);
      if (key.toLowerCase() === 'p') companion.point();
    };
    const onDoubleClick = ({ target, offsetX, offsetY }: MouseEvent) => {
      if (target instanceof HTMLCanvasElement)
        companion.point((2 * offsetX) / target.clientWidth - 1, 1 - (2 * offsetY) / target.clientHeight);
    };
    addEventListener('keydown', onKey, { signal });
    addEventListener('dblclick', onDoubleClick, { signal });
    return () => listening.abort();
  }, [companion, company]);

  return (
    <div className="reactions" role="group" aria-label={t('together.reactions')}>
      <p className="pane" aria-live="polite">
        {(microphone === 'refused' || microphone === 'insecure') && t(`together.${microphone}`)}
      </p>
      {REACTIONS.map((reaction) => (
        <IconButton
          key={reaction}
          icon={reaction}
          label={t(`reaction.${reaction}`)}
          onClick={() => company.react(reaction)}
        />
      ))}
      <IconButton icon="point" label={t('together.point')} onClick={() => companion.point()} />
      <IconButton
        icon={microphone === 'on' ? 'microphone' : 'microphoneOff'}
        label={t('together.microphone')}
        pressed={microphone === 'on'}
        onClick={() => void voice.toggle()}
      />
    </div>
  );
}
