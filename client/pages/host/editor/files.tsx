import { type ReactElement, useEffect, useState } from 'react';
import { EXAMPLES, EXAMPLE_NAMES, type ExampleName } from '../../../../shared/show/examples/examples.ts';
import type { Show } from '../../../../shared/show/show.ts';
import { Button } from '../common/controls.tsx';
import { th } from '../common/text.ts';
import { listenToClipboard } from './clipboard.ts';
import type { Editing } from './editor-session.ts';
import { FilesSheet } from './files-sheet.tsx';
import { ImportDialog } from './import/import-dialog.tsx';
import { Importer } from './import/importer.ts';
import { PasteDialog } from './import/paste-dialog.tsx';
import { isMusic, uploadSong } from './song.ts';

/** The examples, import and export. A song or a show file may be dropped anywhere on the page, and cells pasted. */
export function Files(editing: Editing): ReactElement {
  const { editor } = editing;
  const [isDragging, setDragging] = useState(false);
  const [dialog, setDialog] = useState<'files' | 'paste'>();
  const [importer, setImporter] = useState<Importer>();
  const { draft, activity } = editor;
  useEffect(() => () => importer?.dispose(), [importer]);

  function takeShow(content: Blob): void {
    setDialog(undefined);
    activity.setState({ report: undefined });
    setImporter(new Importer(content));
  }
  const takeCells = (text: string) => takeShow(new Blob([text]));

  function accept(show: Show, mode: 'replace' | 'add'): void {
    const before = draft.show;
    if (mode === 'add') draft.merge(show);
    else draft.replaceCues(show, { prefersTheirs: true });
    setImporter(undefined);
    if (draft.show === before) return;
    const [count, what] =
      show.cues.length > 0 ? [show.cues.length, 'cues' as const] : [show.markers.length, 'markers' as const];
    activity.setState({ report: { text: th('editor.imported', { what: th(`import.${what}`, { count }) }) } });
  }

  useEffect(() => {
    const listening = new AbortController();
    const onDrag = (event: DragEvent) => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      setDragging(event.type === 'dragover' || (event.type === 'dragleave' && event.relatedTarget !== null));
      for (const file of event.type === 'drop' ? event.dataTransfer.files : [])
        void (isMusic(file) ? uploadSong(editing, file) : takeShow(file));
    };
    listenToClipboard(editor, takeCells, listening.signal);
    for (const type of ['dragover', 'dragleave', 'drop'] as const) addEventListener(type, onDrag, listening);
    return () => listening.abort();
  });

  const close = () => setDialog(undefined);
  return (
    <div className="other-ways">
      <select
        aria-label={th('editor.examples')}
        value=""
        onChange={({ target }) => draft.replaceCues(EXAMPLES[target.value as ExampleName])}
      >
        <option value="" disabled>
          {th('editor.examples')}
        </option>
        {EXAMPLE_NAMES.map((name) => (
          <option key={name} value={name}>
            {th(`editor.${name}`)}
          </option>
        ))}
      </select>
      <Button onClick={() => setDialog('files')}>{th('editor.files')}</Button>
      {dialog === 'files' && (
        <FilesSheet {...editing} onFile={takeShow} onPaste={() => setDialog('paste')} onClose={close} />
      )}
      {dialog === 'paste' && <PasteDialog onText={takeCells} onClose={close} />}
      {importer && (
        <ImportDialog
          key={importer.id}
          importer={importer}
          hasCues={draft.show.cues.length > 0}
          onAccept={accept}
          onClose={() => setImporter(undefined)}
        />
      )}
      {isDragging && <p className="drop">{th('editor.drop')}</p>}
    </div>
  );
}
