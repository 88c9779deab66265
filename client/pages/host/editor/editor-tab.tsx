import { type ReactElement, useEffect, useMemo, useReducer, useState } from 'react';
import { useStore } from 'zustand';
import { clamp } from '../../../../shared/math/scalar.ts';
import { crowdedPassages } from '../../../../shared/show/crowding.ts';
import { scheduleOf } from '../../../../shared/show/schedule.ts';
import { lengthOf } from '../../../../shared/show/show.ts';
import { Check, type Hosting } from '../common/controls.tsx';
import { Sheet } from '../common/modal.tsx';
import { numberIn } from '../common/numbers.ts';
import { PreviewCheck } from '../common/preview-check.tsx';
import { th } from '../common/text.ts';
import { type Breeze, WindFields } from '../common/wind-fields.tsx';
import { isForEditor, pressKey } from './commands.ts';
import { ComposeCard } from './compose-card.tsx';
import type { EditorSession, Editors } from './editor-session.ts';
import { Files } from './files.tsx';
import { Findings } from './findings.tsx';
import { Inspector } from './inspector.tsx';
import { LandingMap } from './landing-map.tsx';
import { GUTTER, LEAD } from './layout.ts';
import { loadStrokesOf } from '../../../network/character-strokes.ts';
import { previewLogOf } from '../../../network/feed/preview-log.ts';
import { Screen } from './screen.tsx';
import { Timeline } from './timeline.tsx';
import { Toolbar } from './toolbar.tsx';
import { PEAKS_PER_SECOND, useWaveform } from './waveform.ts';

/** Pixels a second, as powers of two. */
const ZOOM = { least: -2, most: 8, usual: 5, step: 0.125 };

const HELP = ['add', 'select', 'move', 'copy', 'mark', 'play', 'undo'] as const;

export function EditorTab({ session, view, editors }: Hosting & { editors: Editors }): ReactElement | null {
  const number = numberIn(
    view,
    useStore(editors.store, (state) => state.number),
  );
  const editor = useStore(editors.store, ({ sessions }) => sessions.get(number.id)!);
  const { draft, playhead, saver } = editor;
  const show = useStore(draft.store, (state) => state.show);
  const isLoading = useStore(saver.store, ({ status }) => status === 'loading');
  const [chosenZoom, setZoom] = useState<number>();
  const [snaps, setSnaps] = useState(true);
  const [sheet, setSheet] = useState<'wind' | 'help'>();
  const [wind, setWind] = useState<Breeze>(view.wind);
  const waveform = useWaveform(number.music?.address);

  const schedule = useMemo(() => scheduleOf(show), [show]);
  const passages = useMemo(() => crowdedPassages(show), [show]);
  const [strokeLoads, countStrokeLoad] = useReducer((count: number) => count + 1, 0);
  useEffect(() => void loadStrokesOf(show.cues).then((isNew) => isNew && countStrokeLoad()), [show]);
  const log = useMemo(() => previewLogOf(schedule, wind), [schedule, wind, strokeLoads]);
  const seconds = Math.max(
    lengthOf(show),
    number.music?.seconds || (waveform?.length ?? 0) / PEAKS_PER_SECOND,
  );

  // Until a zoom is chosen the show is made to fit, in steps, so that an edit seldom changes it.
  const fitting = Math.log2((innerWidth - GUTTER - 3 * LEAD) / Math.max(1, seconds));
  const zoom = chosenZoom ?? clamp(ZOOM.step * Math.floor(fitting / ZOOM.step), ZOOM.least, ZOOM.usual);

  useEffect(() => playhead.stopAt(seconds || Infinity), [playhead, seconds]);
  useShortcuts(editor);

  if (isLoading) return null;
  const editing = { session, view, editors, editor, number };
  return (
    <div className="editor">
      <ComposeCard {...editing}>
        <Files {...editing} />
      </ComposeCard>
      <Screen {...editing} log={log} />

      <Toolbar {...editing}>
        <Check label={th('editor.snap')} checked={snaps} onChange={setSnaps} />
        <label className="check">
          {th('editor.zoom')}
          <input
            type="range"
            min={ZOOM.least}
            max={ZOOM.most}
            step={ZOOM.step}
            value={zoom}
            onChange={({ target }) => setZoom(target.valueAsNumber)}
          />
        </label>
      </Toolbar>
      <Timeline
        editor={editor}
        passages={passages}
        waveform={waveform ?? undefined}
        seconds={seconds}
        pixelsPerSecond={2 ** zoom}
        snaps={snaps}
      />
      <Inspector draft={draft} playhead={playhead} />

      <div className="status-line">
        <Findings
          count={show.cues.length}
          seconds={seconds}
          passages={passages}
          skipped={schedule.skipped}
          music={number.music}
          isUndecodable={waveform === null}
        />
        <PreviewCheck />
        {show.cues.length > 0 && (
          <a
            className="link"
            href={`/e/${encodeURIComponent(view.links.code)}/film?source=show&number=${number.id}#host=${session.client.secret}`}
            target="_blank"
            rel="noreferrer"
          >
            {th('now.video')}
          </a>
        )}
        {(['wind', 'help'] as const).map((name) => (
          <button key={name} type="button" className="link" onClick={() => setSheet(name)}>
            {th(`editor.${name}`)}
          </button>
        ))}
      </div>
      <p id="timeline-keys" hidden>
        {HELP.map((topic) => th(`help.${topic}`)).join(' ')}
      </p>
      {sheet === 'wind' && (
        <Sheet title={th('editor.previewWind')} onClose={() => setSheet(undefined)}>
          <div className="fields">
            <WindFields wind={wind} onChange={setWind} />
          </div>
          <h3>{th('editor.landings')}</h3>
          <LandingMap log={log} />
        </Sheet>
      )}
      {sheet === 'help' && (
        <Sheet title={th('editor.help')} onClose={() => setSheet(undefined)}>
          <ul>
            {HELP.map((topic) => (
              <li key={topic}>{th(`help.${topic}`)}</li>
            ))}
          </ul>
        </Sheet>
      )}
    </div>
  );
}

/** The playhead stops when the editor is left. */
function useShortcuts(editor: EditorSession): void {
  useEffect(() => {
    const onKey = (event: KeyboardEvent) => {
      const isCommand =
        event.ctrlKey || event.metaKey || (event.target as HTMLElement).matches('.timeline, body');
      if (isCommand && isForEditor(event) && pressKey(editor, event)) event.preventDefault();
    };
    addEventListener('keydown', onKey);
    return () => {
      removeEventListener('keydown', onKey);
      editor.playhead.play(false);
    };
  }, [editor]);
}
