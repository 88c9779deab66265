import type { ReactElement, ReactNode } from 'react';
import { t } from '../base/text/language.ts';
import { Icon } from './icon.tsx';

/** Says that a host is speaking. `children` is a button for the sound. */
export function SpeechSign({
  isSpeaking,
  children,
}: {
  isSpeaking: boolean;
  children?: ReactNode;
}): ReactElement {
  // In silence it stays in the page, since a screen reader announces only changes to a live region.
  return (
    <p className={isSpeaking ? 'speech-sign' : 'visually-hidden'}>
      {isSpeaking && <Icon name="microphone" />}
      <span aria-live="polite">{isSpeaking && t('megaphone.speaking')}</span>
      {isSpeaking && children}
    </p>
  );
}
