import type { ReactElement } from 'react';
import { chooseFile } from '../base/browser/choose-file.ts';
import { t } from '../base/text/language.ts';
import { openEventFile } from './new-events.ts';
import { WorkButton, type WorkButtonProps } from './work.tsx';

interface OpenEventProps extends Pick<WorkButtonProps, 'work' | 'keyField'> {
  readonly label: string;
}

/** Asks for a saved event's file and opens it. */
export function OpenEventButton({ label, work, keyField }: OpenEventProps): ReactElement {
  const open = (file: File) =>
    work.run(
      () => t('home.opening', { name: file.name }),
      () => openEventFile(file, keyField?.current?.value),
    );
  return (
    <WorkButton work={work} keyField={keyField} onClick={() => chooseFile(open)}>
      {label}
    </WorkButton>
  );
}
