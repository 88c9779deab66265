import { type ReactElement, useState } from 'react';

const MOST_ROWS = 6;

interface SavedTextProps {
  readonly label: string;
  readonly value: string;
  readonly hint?: string;
  readonly most: number;
  readonly isLong?: boolean;
  /** Gives nothing if it failed. */
  onSave(text: string): Promise<unknown>;
}

/** A field that is saved when it is left, or at Enter. What was typed stays until it has been saved. */
export function SavedText({ label, value, hint, most, isLong, onSave }: SavedTextProps): ReactElement {
  const [typed, setTyped] = useState<{ text: string; isSaved?: boolean }>();
  const [seen, setSeen] = useState(value);
  if (value !== seen) {
    setSeen(value);
    if (typed?.isSaved) setTyped(undefined);
  }

  async function save(): Promise<void> {
    if (!typed || typed.isSaved || !(await onSave(typed.text))) return;
    setTyped((now) => (now === typed ? { ...typed, isSaved: true } : now));
  }

  const text = typed?.text ?? value;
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
        onChange={({ target }) => setTyped({ text: target.value })}
        onBlur={save}
        onKeyDown={({ key, nativeEvent }) => key === 'Enter' && !isLong && !nativeEvent.isComposing && save()}
      />
    </label>
  );
}
