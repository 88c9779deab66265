import type { ReactElement } from 'react';

interface ToggleProps {
  readonly label: string;
  readonly checked: boolean;
  onChange(checked: boolean): void;
}

export function Toggle({ label, checked, onChange }: ToggleProps): ReactElement {
  return (
    <label>
      {label}
      <input type="checkbox" checked={checked} onChange={({ target }) => onChange(target.checked)} />
    </label>
  );
}
