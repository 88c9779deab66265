import { type ReactElement, useRef } from 'react';
import { Button } from './controls.tsx';

interface FileButtonProps {
  readonly label: string;
  readonly accept?: string;
  readonly primary?: boolean;
  readonly disabled?: boolean;
  onFile(file: File): void;
}

export function FileButton({ label, accept, primary, disabled, onFile }: FileButtonProps): ReactElement {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <Button primary={primary} disabled={disabled} onClick={() => input.current!.click()}>
        {label}
      </Button>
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
