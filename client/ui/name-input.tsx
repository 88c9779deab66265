import { type ComponentProps, type ReactElement, useLayoutEffect, useRef } from 'react';
import { useStore } from 'zustand';
import { printable } from '../../shared/protocol/user-text.ts';
import { LONGEST_NAME } from '../../shared/sky/order.ts';
import { profile } from '../guest/profile.ts';

interface NameInputProps extends ComponentProps<'input'> {
  /** `input` saves at each key. `change` saves on Enter or on leaving the field, and cleans the name first. */
  readonly saveOn: 'input' | 'change';
}

/** The guest's name. The field is written only when the name changes elsewhere, so no render disturbs an IME. */
export function NameInput({ saveOn, ...input }: NameInputProps): ReactElement {
  const name = useStore(profile, (state) => state.name);
  const ref = useRef<HTMLInputElement>(null);

  useLayoutEffect(() => {
    if (ref.current!.value !== name) ref.current!.value = name;
  }, [name]);

  // JSX has no handler for the DOM's `change`: `onChange` is called at each key.
  useLayoutEffect(() => {
    const field = ref.current!;
    const save = () => {
      if (saveOn === 'change') field.value = printable(field.value);
      profile.setState({ name: field.value });
    };
    field.addEventListener(saveOn, save);
    return () => field.removeEventListener(saveOn, save);
  }, [saveOn]);

  return <input ref={ref} maxLength={LONGEST_NAME} spellCheck="false" {...input} />;
}
