import { type ReactElement, useEffect } from 'react';
import { useStore } from 'zustand';
import { clockTime } from '../../../../shared/show/clock-time.ts';
import type { SkyLog } from '../../../../shared/sky/log.ts';
import { Button } from '../common/controls.tsx';
import { shows3d } from '../common/shows-3d.ts';
import { th } from '../common/text.ts';
import { bestMomentOf } from './best-moments.ts';
import type { Editing, EditorSession } from './editor-session.ts';
import { Preview } from './preview.tsx';

/** The preview, or the first steps while there is nothing to show. The editor's reports lie over it. */
export function Screen({ view, editor, number, log }: Editing & { log: SkyLog }): ReactElement {
  const { report, progress } = useStore(editor.activity);
  const isPlaying = useStore(editor.playhead.store, (state) => state.isPlaying);
  const peek = useStore(editor.playhead.store, (state) => state.peek);
  const isOn = useStore(shows3d);
  const isEmpty = log.launches.length === 0;
  useEffect(() => followEdits(editor), [editor]);
  // A report lies over the preview.
  useEffect(() => void (isPlaying && editor.activity.setState({ report: undefined })), [editor, isPlaying]);

  return (
    <div className="screen">
      {isEmpty ? (
        <FirstSteps hasSong={number.music !== undefined} />
      ) : isOn ? (
        <Preview code={view.links.code} log={log} sun={view.info.sun} playhead={editor.playhead} />
      ) : (
        <p className="steps">{th('editor.previewOff')}</p>
      )}
      {!isEmpty && isOn && peek !== undefined && (
        <p className="peek">{th('editor.peek', { time: clockTime(peek, 0) })}</p>
      )}
      <div role="status" className="reports">
        {progress !== undefined && (
          <label className="report">
            {th('compose.listening')} <progress value={progress} />
          </label>
        )}
        {report && (
          <div className={report.isTrouble ? 'report trouble' : 'report'}>
            <p>{report.text}</p>
            <Button onClick={() => editor.activity.setState({ report: undefined })}>{th('dismiss')}</Button>
          </div>
        )}
      </div>
    </div>
  );
}

/** A still preview shows what is selected, and in place of the empty sky at 0:00 the fullest moment of the show. */
function followEdits({ draft, playhead }: EditorSession): () => void {
  function follow(): void {
    const { selected, show } = draft;
    if (selected.length > 0) playhead.peek(bestMomentOf(selected));
    else if (show.cues.length > 0 && playhead.time === 0) playhead.peek(bestMomentOf(show.cues));
  }
  follow();
  return draft.store.subscribe(follow);
}

function FirstSteps({ hasSong }: { hasSong: boolean }): ReactElement {
  return (
    <div className="steps">
      <h2>{th(hasSong ? 'compose.stepsReady' : 'compose.steps')}</h2>
      <ol>
        {(['stepSong', 'stepMake', 'stepRehearse'] as const).map((step, index) => (
          <li key={step} aria-current={index === Number(hasSong) ? 'step' : undefined}>
            {th(`compose.${step}`)}
          </li>
        ))}
      </ol>
      <p>{th('compose.keepLink')}</p>
    </div>
  );
}
