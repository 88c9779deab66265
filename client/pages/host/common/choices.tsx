import { type ReactElement, type ReactNode, useId } from 'react';

export interface Choice<Value> {
  readonly value: Value;
  readonly name: string;
  /** Shown in place of the name. */
  readonly picture?: ReactNode;
}

interface ChoicesProps<Value> {
  readonly label: string;
  readonly className: string;
  readonly value: Value | undefined;
  readonly choices: readonly Choice<Value>[];
  onChange(value: Value): void;
}

/** Radio buttons that are all in view. Where they are pictures, the chosen one is named beside the label. */
export function Choices<Value>({
  label,
  className,
  value,
  choices,
  onChange,
}: ChoicesProps<Value>): ReactElement {
  const group = useId();
  const chosen = choices.find((choice) => choice.value === value);
  return (
    <fieldset className={`choices ${className}`}>
      <legend>
        {label} {chosen?.picture && <b aria-hidden="true">{chosen.name}</b>}
      </legend>
      {choices.map((choice) => (
        <label key={choice.name} title={choice.picture ? choice.name : undefined}>
          <input
            type="radio"
            name={group}
            aria-label={choice.name}
            checked={choice === chosen}
            onChange={() => onChange(choice.value)}
          />
          {choice.picture ?? <span>{choice.name}</span>}
        </label>
      ))}
    </fieldset>
  );
}
