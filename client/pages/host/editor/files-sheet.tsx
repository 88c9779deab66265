import { type ReactElement, useState } from 'react';
import { writeShowJson } from '../../../../shared/show/files/show-json.ts';
import { writeCueSheet } from '../../../../shared/show/files/write-cue-sheet.ts';
import { LANGUAGES, type Language } from '../../../../shared/site/bilingual.ts';
import { saveFile } from '../../../base/browser/save-file.ts';
import { Button } from '../common/controls.tsx';
import { FileButton } from '../common/file-button.tsx';
import { Sheet } from '../common/modal.tsx';
import { th } from '../common/text.ts';
import type { Editing } from './editor-session.ts';
import { makeTemplate } from './import/importer.ts';

const TEMPLATES: Record<Language, { label: string; file: string }> = {
  en: { label: 'English (.xlsx)', file: 'enryu-cues.xlsx' },
  ja: { label: '日本語（.xlsx）', file: 'enryu-cues-ja.xlsx' },
};

interface FilesSheetProps extends Editing {
  onFile(file: File): void;
  onPaste(): void;
  onClose(): void;
}

export function FilesSheet({
  view,
  editor: { draft },
  number,
  onFile,
  onPaste,
  onClose,
}: FilesSheetProps): ReactElement {
  const [hasFailed, setFailed] = useState(false);
  const place = view.numbers.length > 1 ? `-${view.numbers.indexOf(number) + 1}` : '';
  const save = (text: string, ending: string) => saveFile(new Blob([text]), view.links.code + place + ending);

  function saveTemplate(language: Language): void {
    setFailed(false);
    makeTemplate(language).then(
      (template) => saveFile(template, TEMPLATES[language].file),
      () => setFailed(true),
    );
  }

  return (
    <Sheet title={th('editor.filesTitle')} onClose={onClose}>
      <p>{th('editor.importHint')}</p>
      <div className="row">
        <FileButton label={th('editor.import')} onFile={onFile} />
        <Button onClick={onPaste}>{th('editor.paste')}</Button>
      </div>
      <p>{th('editor.templateHint')}</p>
      <div className="row">
        {LANGUAGES.map((language) => (
          <Button key={language} onClick={() => saveTemplate(language)}>
            <span lang={language}>{TEMPLATES[language].label}</span>
          </Button>
        ))}
      </div>
      {hasFailed && (
        <p className="trouble" role="alert">
          {th('editor.noTemplate')}
        </p>
      )}
      <p>{th('editor.exportHint')}</p>
      <div className="row">
        <Button onClick={() => save(writeCueSheet(draft.show), '.csv')}>{th('editor.exportSheet')}</Button>
        <Button onClick={() => save(writeShowJson(draft.show), '.enryu.json')}>
          {th('editor.exportJson')}
        </Button>
      </div>
    </Sheet>
  );
}
