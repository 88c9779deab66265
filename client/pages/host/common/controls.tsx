import {
  type FormEvent,
  type ReactElement,
  type ReactNode,
  type Ref,
  useEffect,
  useId,
  useRef,
  useState,
} from 'react';
import { clamp } from '../../../../shared/math/scalar.ts';
import type { ConsoleView } from '../../../../shared/protocol/host.ts';
import { copyFrom } from '../../../base/browser/clipboard.ts';
import type { ConsoleSession } from './console-session.ts';
import { th } from './text.ts';

export interface Hosting {
  readonly session: ConsoleSession;
  readonly view: ConsoleView;
}

export function Card({
  title,
  wide,
  children,
}: {
  title: string;
  wide?: boolean;
  children: ReactNode;
}): ReactElement {
  const id = useId();
  return (
    <section className={wide ? 'card wide' : 'card'} aria-labelledby={id}>
      <h2 id={id}>{title}</h2>
      {children}
    </section>
  );
}

interface ButtonProps {
  readonly ref?: Ref<HTMLButtonElement>;
  readonly children: ReactNode;
  readonly primary?: boolean;
  readonly disabled?: boolean;
  /** For a screen reader and a tooltip, where the children do not say enough. */
  readonly label?: string;
  /** A question to be answered with yes first. */
  readonly confirm?: string;
  onClick(): unknown;
}

export function Button({
  ref,
  children,
  primary,
  disabled,
  label,
  confirm: question,
  onClick,
}: ButtonProps): ReactElement {
  return (
    <button
      ref={ref}
      type="button"
      className={primary ? 'button primary' : 'button'}
      disabled={disabled}
      aria-label={label}
      title={label}
      onClick={() => (!question || confirm(question)) && onClick()}
    >
      {children}
    </button>
  );
}

export function Check({
  label,
  checked,
  onChange,
}: {
  label: string;
  checked: boolean;
  onChange(checked: boolean): void;
}): ReactElement {
  return (
    <label className="check">
      <input type="checkbox" checked={checked} onChange={({ target }) => onChange(target.checked)} />
      {label}
    </label>
  );
}

interface ChooserProps<Value extends string> {
  readonly label: string;
  readonly value: Value;
  readonly options: readonly (readonly [Value, string])[];
  onChange(value: Value): void;
}

export function Chooser<Value extends string>({
  label,
  value,
  options,
  onChange,
}: ChooserProps<Value>): ReactElement {
  const id = useId();
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      <select id={id} value={value} onChange={({ target }) => onChange(target.value as Value)}>
        {options.map(([name, text]) => (
          <option key={name} value={name}>
            {text}
          </option>
        ))}
      </select>
    </div>
  );
}

interface AmountProps {
  readonly label: string;
  readonly value: number;
  readonly min: number;
  readonly max: number;
  readonly step?: number;
  /** With one it is a slider, which reads out its value so. */
  readonly reading?: (value: number) => string;
  onCommit(value: number): unknown;
}

/** A number that takes effect when the slider is let go or the typing is done, and not on the way there. */
export function Amount({ label, value, min, max, step, reading, onCommit }: AmountProps): ReactElement {
  const [draft, setDraft] = useState<string>();
  const input = useRef<HTMLInputElement>(null);
  const id = useId();

  // React's own onChange is the browser's `input`.
  useEffect(() => {
    const element = input.current!;
    const commit = async () => {
      if (Number.isFinite(element.valueAsNumber)) await onCommit(clamp(element.valueAsNumber, min, max));
      setDraft(undefined);
    };
    element.addEventListener('change', commit);
    return () => element.removeEventListener('change', commit);
  });

  const shown = reading?.(Number(draft ?? value));
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      {shown && <span aria-hidden="true">{shown}</span>}
      <input
        ref={input}
        id={id}
        type={reading ? 'range' : 'number'}
        min={min}
        max={max}
        step={step ?? 'any'}
        value={draft ?? value}
        aria-valuetext={shown}
        onChange={({ target }) => setDraft(target.value)}
      />
    </div>
  );
}

interface EntryProps {
  readonly label: string;
  readonly button: string;
  readonly type?: 'text' | 'number' | 'datetime-local';
  readonly initial?: string;
  readonly most?: number;
  /** The field is cleared if this gives anything, unless it began with a value. */
  onSubmit(text: string): Promise<unknown>;
}

/** One field and its button. */
export function Entry({ label, button, type = 'text', initial, most, onSubmit }: EntryProps): ReactElement {
  async function submit(event: FormEvent<HTMLFormElement>): Promise<void> {
    event.preventDefault();
    const form = event.currentTarget;
    if ((await onSubmit(new FormData(form).get('entry') as string)) && initial === undefined) form.reset();
  }

  const limits = type === 'number' ? { min: 1, max: most } : { maxLength: most };
  return (
    <form className="row" onSubmit={submit}>
      <label className="field">
        {label}
        <input
          key={initial}
          name="entry"
          type={type}
          defaultValue={initial}
          required
          autoComplete="off"
          {...limits}
        />
      </label>
      <button className="button">{button}</button>
    </form>
  );
}

export function Copyable({ label, text }: { label: string; text: string }): ReactElement {
  const [copied, setCopied] = useState<string>();
  const input = useRef<HTMLInputElement>(null);

  async function copy(): Promise<void> {
    if (await copyFrom(input.current!)) setCopied(text);
  }

  return (
    <div className="row">
      <label className="field">
        {label}
        <input ref={input} readOnly value={text} onFocus={({ target }) => target.select()} />
      </label>
      <Button onClick={copy}>{th(copied === text ? 'copied' : 'copy')}</Button>
    </div>
  );
}
