import { bestMomentOf } from './best-moments.ts';
import type { EditorSession } from './editor-session.ts';

/** Seconds after the original at which a duplicate is put. */
const DUPLICATE_GAP = 1;

/** What the toolbar's buttons and the keys do. */
export function commandsOf({ draft, playhead }: EditorSession) {
  function pick(step: 1 | -1): void {
    const cue = draft.selectNeighbour(step);
    if (!cue) return;
    playhead.seek(cue.time);
    playhead.peek(bestMomentOf([cue]));
  }

  return {
    play: () => playhead.play(),
    undo: () => draft.undo(),
    redo: () => draft.redo(),
    add: () => draft.add(Math.round(10 * playhead.time) / 10),
    duplicate: () => draft.move(DUPLICATE_GAP, 0, { copies: true }),
    delete: () => draft.remove(),
    marker: () => draft.toggleMarker(playhead.time),
    previous: () => pick(-1),
    next: () => pick(1),
  };
}

/** A shortcut belongs to an open dialog, or to a field that is being typed in. */
export function isForEditor({ target }: Event): boolean {
  return (
    !document.querySelector('dialog[open]') &&
    !(
      target instanceof Element &&
      target.matches('textarea, input:not([type=checkbox], [type=radio], [type=range])')
    )
  );
}

/** False if the key means nothing here. Copy, cut and paste come as events of their own. */
export function pressKey(
  editor: EditorSession,
  { key, ctrlKey, metaKey, shiftKey }: Pick<KeyboardEvent, 'key' | 'ctrlKey' | 'metaKey' | 'shiftKey'>,
): boolean {
  const { draft, playhead } = editor;
  const commands = commandsOf(editor);
  const nudge = (side: number) => {
    const seconds = side * (shiftKey ? 1 : 0.1);
    if (draft.selected.length > 0) draft.move(seconds, 0);
    else playhead.seek(playhead.time + seconds);
  };

  const withControl: Record<string, () => void> = {
    z: shiftKey ? commands.redo : commands.undo,
    y: commands.redo,
    d: commands.duplicate,
    a: () => draft.select(draft.show.cues),
  };
  const alone: Record<string, () => void> = {
    ' ': commands.play,
    enter: commands.add,
    delete: commands.delete,
    backspace: commands.delete,
    m: commands.marker,
    '[': commands.previous,
    ']': commands.next,
    '{': () => draft.selectNeighbour(-1, { adds: true }),
    '}': () => draft.selectNeighbour(1, { adds: true }),
    escape: () => draft.select([]),
    home: () => playhead.seek(0),
    arrowleft: () => nudge(-1),
    arrowright: () => nudge(1),
    arrowup: () => draft.move(0, -1),
    arrowdown: () => draft.move(0, 1),
  };

  const command = (ctrlKey || metaKey ? withControl : alone)[key.toLowerCase()];
  command?.();
  return command !== undefined;
}
