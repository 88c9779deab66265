import type { ReactElement, ReactNode } from 'react';
import { useStore } from 'zustand';
import { clockTime } from '../../../../shared/show/clock-time.ts';
import { t } from '../../../base/text/language.ts';
import { ConsoleIcon } from '../common/console-icons.tsx';
import { Button } from '../common/controls.tsx';
import { th } from '../common/text.ts';
import { commandsOf } from './commands.ts';
import type { Editing } from './editor-session.ts';
import type { Playhead } from './playhead.ts';

const ICON_COMMANDS = ['redo', 'duplicate', 'delete', 'marker', 'previous', 'next'] as const;

export function Toolbar({ editor, children }: Editing & { children: ReactNode }): ReactElement {
  const { draft, playhead } = editor;
  const { selection, past, future } = useStore(draft.store);
  const commands = commandsOf(editor);
  const isDisabled: Partial<Record<keyof typeof commands, boolean>> = {
    redo: future.length === 0,
    duplicate: selection.size === 0,
    delete: selection.size === 0,
  };

  return (
    <div className="toolbar">
      <PlayButton playhead={playhead} />
      <Button onClick={commands.add}>{th('editor.add')}</Button>
      <Button onClick={() => editor.composing.addStarmine(playhead.time)}>{th('editor.starmine')}</Button>
      <Button disabled={past.length === 0} onClick={commands.undo}>
        <ConsoleIcon name="undo" /> {th('editor.undo')}
      </Button>
      {ICON_COMMANDS.map((name) => (
        <Button key={name} label={th(`editor.${name}`)} disabled={isDisabled[name]} onClick={commands[name]}>
          <ConsoleIcon name={name} />
        </Button>
      ))}
      {children}
    </div>
  );
}

function PlayButton({ playhead }: { playhead: Playhead }): ReactElement {
  const isPlaying = useStore(playhead.store, (state) => state.isPlaying);
  const reading = useStore(playhead.store, ({ time }) => clockTime(time));
  return (
    <>
      <Button primary onClick={() => playhead.play()}>
        {t(isPlaying ? 'event.pause' : 'event.play')}
      </Button>
      <b className="reading" role="timer">
        {reading}
      </b>
    </>
  );
}
