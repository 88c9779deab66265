import { type ReactElement, useEffect } from 'react';
import { useStore } from 'zustand';
import { REACTIONS } from '../../../../shared/protocol/avatars.ts';
import { t } from '../../../base/text/language.ts';
import type { LocalAvatar } from '../../../guest/local-avatar.ts';
import { IconButton } from '../../../ui/icon.tsx';

/** What a guest can show to those around them. Keys 1 to 4 react, and P points. */
export function Reactions({ localAvatar }: { localAvatar: LocalAvatar }): ReactElement {
  const { avatars, voice } = localAvatar;
  const { microphone } = useStore(voice.status);

  useEffect(() => {
    const listening = new AbortController();
    const { signal } = listening;
    const onKey = ({ key, target, repeat, ctrlKey, metaKey, altKey }: KeyboardEvent) => {
      if (!(target instanceof HTMLCanvasElement) || repeat || ctrlKey || metaKey || altKey) return;
      const reaction = REACTIONS[Number(key) - 1];
      if (reaction) avatars.react(reaction);
      if (key.toLowerCase() === 'p') localAvatar.point();
    };
    const onDoubleClick = ({ target, offsetX, offsetY }: MouseEvent) => {
      if (target instanceof HTMLCanvasElement)
        localAvatar.point((2 * offsetX) / target.clientWidth - 1, 1 - (2 * offsetY) / target.clientHeight);
    };
    addEventListener('keydown', onKey, { signal });
    addEventListener('dblclick', onDoubleClick, { signal });
    return () => listening.abort();
  }, [localAvatar, avatars]);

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
          onClick={() => avatars.react(reaction)}
        />
      ))}
      <IconButton icon="point" label={t('together.point')} onClick={() => localAvatar.point()} />
      <IconButton
        icon={microphone === 'on' ? 'microphone' : 'microphoneOff'}
        label={t('together.microphone')}
        pressed={microphone === 'on'}
        onClick={() => void voice.toggle()}
      />
    </div>
  );
}
