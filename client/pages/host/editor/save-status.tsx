import type { ReactElement } from 'react';
import { useStore } from 'zustand';
import { Button } from '../common/controls.tsx';
import { th } from '../common/text.ts';
import type { Saver } from './saver.ts';

export function SaveStatus({ saver }: { saver: Saver }): ReactElement {
  const { status, reason } = useStore(saver.store);
  return (
    <p className={status === 'failed' || status === 'conflict' ? 'save trouble' : 'save'} role="status">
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
