import { type ReactElement, type SubmitEvent, useLayoutEffect, useRef, useState } from 'react';
import { useStore } from 'zustand';
import { t } from '../base/text/language.ts';
import { pairWith } from '../guest/pairing.ts';
import { type PassRequest, passRequest, submitPass } from '../guest/pass-request.ts';
import { useLanguage } from './use-language.ts';

/** Asks for a passphrase or a ticket while admission wants one. A page that calls `withPass` must render it. */
export function PassPrompt(): ReactElement | undefined {
  useLanguage();
  const { request } = useStore(passRequest);
  return request && <PassDialog key={request.kind} {...request} />;
}

function PassDialog({ event, kind, failure }: PassRequest): ReactElement {
  const [isPairing, setPairing] = useState(false);
  const [alert, setAlert] = useState('');
  const dialog = useRef<HTMLDialogElement>(null);
  const input = useRef<HTMLInputElement>(null);

  // Escape closes any dialog, so this is also called at each close.
  const open = () => dialog.current?.open === false && dialog.current.showModal();
  useLayoutEffect(() => void open(), []);

  useLayoutEffect(() => {
    if (!failure) return;
    setAlert(failure.text);
    input.current!.focus();
    input.current!.select();
  }, [failure]);

  function switchMode(): void {
    setPairing(!isPairing);
    setAlert('');
    input.current!.focus();
  }

  async function submit(submission: SubmitEvent): Promise<void> {
    submission.preventDefault();
    const typed = input.current!.value;
    setAlert('');
    if (!isPairing) return submitPass(typed);
    setAlert((await pairWith(event, typed)) ?? '');
    submitPass();
  }

  return (
    <dialog ref={dialog} className="pass-prompt" aria-label={t(`admission.${kind}`)} onClose={open}>
      <form onSubmit={submit}>
        <label>
          <span>{t(isPairing ? 'together.typeCode' : `admission.${kind}`)}</span>
          <input
            ref={input}
            required
            maxLength={200}
            autoComplete="off"
            autoCapitalize="none"
            spellCheck="false"
          />
        </label>
        <p role="alert">{alert}</p>
        <button className="button primary">{t('admission.enter')}</button>
        <button className="link" type="button" onClick={switchMode}>
          {t(isPairing ? `admission.${kind}` : 'admission.paired')}
        </button>
      </form>
    </dialog>
  );
}
