import { type ReactElement, type SubmitEvent, useRef, useState } from 'react';
import { t } from '../base/text/language.ts';
import { askPairingCode, pairWith } from '../guest/pairing.ts';
import type { EventConnection } from '../network/connection.ts';

/** Makes two devices one guest: one shows a pairing code, and the other types it. `code` is the event's. */
export function PairingSection({
  connection,
  code,
}: {
  connection: EventConnection;
  code: string;
}): ReactElement {
  const [shown, setShown] = useState<{ pairingCode: string | undefined }>();
  const [answer, setAnswer] = useState('');
  const input = useRef<HTMLInputElement>(null);

  async function pair(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    const field = input.current!;
    const failure = await pairWith(code, field.value);
    setAnswer(failure ?? t('together.paired'));
    if (failure) return;
    field.value = '';
    connection.rejoin();
  }

  return (
    <details>
      <summary>{t('together.pairing')}</summary>
      <button
        className="button"
        onClick={async () => setShown({ pairingCode: await askPairingCode(connection) })}
      >
        {t('together.showCode')}
      </button>
      <p aria-live="polite">
        {shown?.pairingCode && <b className="code">{shown.pairingCode}</b>}
        {shown && t(shown.pairingCode ? 'together.typeThere' : 'connection.unreachable')}
      </p>
      <form className="pair" onSubmit={pair}>
        <label className="field">
          <span>{t('together.typeCode')}</span>
          <input
            ref={input}
            required
            maxLength={12}
            autoComplete="off"
            autoCapitalize="characters"
            spellCheck="false"
          />
        </label>
        <button className="button">{t('together.pair')}</button>
      </form>
      <p aria-live="polite">{answer}</p>
    </details>
  );
}
