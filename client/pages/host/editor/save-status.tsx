import { type ReactElement, useCallback, useSyncExternalStore } from 'react';
import { useStore } from 'zustand';
import { Button, type Hosting } from '../common/controls.tsx';
import { nameOfNumber, numberIn } from '../common/numbers.ts';
import { th } from '../common/text.ts';
import type { Editors } from './editor-session.ts';
import type { SaveState } from './saver.ts';

const WORST_FIRST: readonly SaveState['status'][] = ['conflict', 'failed', 'unsaved', 'saved', 'loading'];

/** The state of whichever number's save is worst off. */
export function SaveStatus({ view, editors }: Pick<Hosting, 'view'> & { editors: Editors }): ReactElement {
  const sessions = useStore(editors.store, (state) => state.sessions);
  const subscribe = useCallback(
    (listener: () => void) => {
      const stops = [...sessions.values()].map(({ saver }) => saver.store.subscribe(listener));
      return () => stops.forEach((stop) => stop());
    },
    [sessions],
  );
  const rank = (id: string) => WORST_FIRST.indexOf(sessions.get(id)!.saver.store.getState().status);
  const worst = useSyncExternalStore(
    subscribe,
    () => [...sessions.keys()].toSorted((a, b) => rank(a) - rank(b))[0],
  );
  const { saver } = sessions.get(worst)!;
  const { status, reason } = useStore(saver.store);
  const isTrouble = status === 'failed' || status === 'conflict';

  return (
    <p className={isTrouble ? 'save trouble' : 'save'} role="status">
      {isTrouble && view.numbers.length > 1 && <b>{nameOfNumber(view, numberIn(view, worst))}</b>}
      {status !== 'loading' && th(`editor.${status}`, { reason })}
      {status === 'conflict' && (
        <>
          <Button onClick={() => saver.settle('theirs')}>{th('editor.takeTheirs')}</Button>
          <Button onClick={() => saver.settle('mine')}>{th('editor.keepMine')}</Button>
        </>
      )}
    </p>
  );
}
