import { type ReactElement, useRef, useState } from 'react';

const MOST_ROWS = 6;

interface SavedTextProps {
  readonly label: string;
  readonly value: string;
  readonly hint?: string;
  readonly most: number;
  readonly isLong?: boolean;
  /** Resolves once `value` is up to date, and gives nothing if it failed. */
  onSave(text: string): Promise<unknown>;
}

/** Milliseconds after the last key. */
const SAVE_DELAY = 600;

/** A field that is saved at each pause in the typing, and when it is left. What was typed stays until it has been saved. */
export function SavedText({ label, value, hint, most, isLong, onSave }: SavedTextProps): ReactElement {
  const [typed, setTyped] = useState<string>();
  const timer = useRef<ReturnType<typeof setTimeout>>(undefined);

  function change(text: string): void {
    setTyped(text);
    clearTimeout(timer.current);
    timer.current = setTimeout(() => void onSave(text), SAVE_DELAY);
  }

  async function leave(): Promise<void> {
    clearTimeout(timer.current);
    if (typed !== undefined && (await onSave(typed))) setTyped((now) => (now === typed ? undefined : now));
  }

  const text = typed ?? value;
  const Field = isLong ? 'textarea' : 'input';
  return (
    <label className={isLong ? 'field notes' : 'field'}>
      {label}
      <Field
        value={text}
        {...(isLong && { rows: Math.min(MOST_ROWS, text.split('\n').length) })}
        placeholder={hint}
        maxLength={most}
        autoComplete="off"
        onChange={({ target }) => change(target.value)}
        onBlur={leave}
      />
    </label>
  );
}
