import { type ReactElement, useRef } from 'react';
import { t } from '../base/text/language.ts';
import { openEventFile } from './new-events.ts';
import { WorkButton, type WorkButtonProps } from './work.tsx';

interface OpenEventProps extends Pick<WorkButtonProps, 'work' | 'keyField'> {
  readonly label: string;
}

/** Asks for a saved event's file and opens it. */
export function OpenEventButton({ label, work, keyField }: OpenEventProps): ReactElement {
  const input = useRef<HTMLInputElement>(null);

  function open(): void {
    const file = input.current!.files?.[0];
    // So that the same file can be chosen again.
    input.current!.value = '';
    if (!file) return;
    void work.run(
      () => t('home.opening', { name: file.name }),
      () => openEventFile(file, keyField?.current?.value),
    );
  }

  return (
    <>
      <WorkButton work={work} keyField={keyField} onClick={() => input.current!.click()}>
        {label}
      </WorkButton>
      <input ref={input} type="file" hidden onChange={open} />
    </>
  );
}
