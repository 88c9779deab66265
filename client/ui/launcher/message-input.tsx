import { type ReactElement, useLayoutEffect, useRef } from 'react';
import { useStore } from 'zustand';
import { LONGEST_MESSAGE } from '../../../shared/sky/order.ts';
import { t } from '../../base/text/language.ts';
import { launcher } from './launcher-store.ts';

/** The words for the next firework's banner. As in `NameInput`, no render disturbs an IME. */
export function MessageInput(): ReactElement {
  const message = useStore(launcher, (state) => state.message);
  const field = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => {
    if (field.current!.value !== message) field.current!.value = message;
  }, [message]);

  return (
    <input
      ref={field}
      id="message"
      maxLength={LONGEST_MESSAGE}
      autoComplete="off"
      enterKeyHint="done"
      placeholder={t('launcher.message')}
      aria-label={t('launcher.messageHelp', { most: LONGEST_MESSAGE })}
      title={t('launcher.messageHelp', { most: LONGEST_MESSAGE })}
      onInput={({ currentTarget }) => launcher.setState({ message: currentTarget.value })}
    />
  );
}
