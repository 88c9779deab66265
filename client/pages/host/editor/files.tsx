import { type ReactElement, useEffect, useRef, useState } from 'react';
import { EXAMPLES, EXAMPLE_NAMES, type ExampleName } from '../../../../shared/show/examples/examples.ts';
import { writeCueSheet } from '../../../../shared/show/files/cue-sheet.ts';
import { checkFileSize, importShow } from '../../../../shared/show/files/import-show.ts';
import { writeShowJson } from '../../../../shared/show/files/show-json.ts';
import { SHOW_LIMITS } from '../../../../shared/show/show.ts';
import { saveFile } from '../../../base/browser/save-file.ts';
import { Button, type Hosting } from '../common/controls.tsx';
import { th } from '../common/text.ts';
import type { Draft } from './draft.ts';

interface Report {
  readonly text: string;
  readonly isTrouble?: boolean;
  readonly warnings?: readonly string[];
}

const isMusic = ({ type, name }: File) =>
  /^(audio|video)\//.test(type) || /\.(mp3|m4a|aac|wav|flac|ogg|opus)$/i.test(name);

function FileButton({
  label,
  accept,
  onFile,
}: {
  label: string;
  accept?: string;
  onFile(file: File): void;
}): ReactElement {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <Button onClick={() => input.current!.click()}>{label}</Button>
      <input
        ref={input}
        type="file"
        accept={accept}
        hidden
        onChange={({ target }) => {
          if (target.files?.[0]) onFile(target.files[0]);
          target.value = '';
        }}
      />
    </>
  );
}

/** Import, export, the examples and the music. A file may be dropped anywhere on the page. */
export function Files({ session, view: { music, links }, draft }: Hosting & { draft: Draft }): ReactElement {
  const [report, setReport] = useState<Report>();
  const [isDragging, setDragging] = useState(false);

  async function takeShow(file: File): Promise<void> {
    try {
      checkFileSize(file.size);
      const { show, warnings } = importShow(new Uint8Array(await file.arrayBuffer()));
      // Markers belong to the music, and stay unless the file has its own.
      draft.replace(show.markers.length > 0 ? show : { ...show, markers: draft.show.markers });
      setReport({ text: th('editor.imported', { count: show.cues.length, name: file.name }), warnings });
    } catch (error) {
      setReport({ text: th('editor.notImported', { reason: (error as Error).message }), isTrouble: true });
    }
  }

  async function takeMusic(file: File): Promise<void> {
    if (file.size > SHOW_LIMITS.musicBytes)
      return setReport({
        text: th('editor.musicTooBig', { megabytes: SHOW_LIMITS.musicBytes / 1e6 }),
        isTrouble: true,
      });
    setReport({ text: th('editor.uploading') });
    await session.attempt(() =>
      session.client.call('PUT', `/music?name=${encodeURIComponent(file.name)}`, file),
    );
    setReport(undefined);
  }

  useEffect(() => {
    const listening = new AbortController();
    const onDrag = (event: DragEvent) => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      setDragging(event.type === 'dragover' || (event.type === 'dragleave' && event.relatedTarget !== null));
      for (const file of event.type === 'drop' ? event.dataTransfer.files : [])
        void (isMusic(file) ? takeMusic(file) : takeShow(file));
    };
    for (const type of ['dragover', 'dragleave', 'drop'] as const) addEventListener(type, onDrag, listening);
    return () => listening.abort();
  });

  return (
    <>
      <div className="toolbar">
        <FileButton label={th('editor.import')} onFile={takeShow} />
        <select
          aria-label={th('editor.examples')}
          value=""
          onChange={({ target }) => draft.replace(EXAMPLES[target.value as ExampleName])}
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
        <Button onClick={() => saveFile(new Blob([writeShowJson(draft.show)]), `${links.code}.enryu.json`)}>
          {th('editor.exportJson')}
        </Button>
        <Button onClick={() => saveFile(new Blob([writeCueSheet(draft.show)]), `${links.code}.csv`)}>
          {th('editor.exportSheet')}
        </Button>
        <FileButton label={th('editor.music')} accept="audio/*" onFile={takeMusic} />
        {music && (
          <Button onClick={() => session.attempt(() => session.client.call('DELETE', '/music'))}>
            {th('editor.removeMusic', { name: music.name })}
          </Button>
        )}
      </div>
      <div role="status" className="reports">
        {music?.mayNotPlayOnIphone && (
          <p className="report">{th('editor.notForIphones', { format: music.format })}</p>
        )}
        {report && (
          <div className={report.isTrouble ? 'report trouble' : 'report'}>
            <p>{report.text}</p>
            <Button onClick={() => setReport(undefined)}>{th('dismiss')}</Button>
            {Boolean(report.warnings?.length) && (
              <ul tabIndex={0} lang="en">
                {report.warnings!.map((warning) => (
                  <li key={warning}>{warning}</li>
                ))}
              </ul>
            )}
          </div>
        )}
      </div>
      {isDragging && <p className="drop">{th('editor.drop')}</p>}
    </>
  );
}
