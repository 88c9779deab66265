import { type ReactElement, type SubmitEvent, useRef, useState } from 'react';
import { PARTY_CODE_DIGITS } from '../../shared/protocol/party.ts';
import { partyText } from '../base/text/party.ts';
import {
  type PartyCode,
  type PartyNotice,
  askPartyCode,
  inGroups,
  joinByCode,
  minutesLeft,
} from '../guest/party-requests.ts';
import type { EventConnection } from '../network/connection.ts';
import { useRoomState } from './use-room-state.ts';

/** Shows a code that leads to this guest's party, and takes a friend's. */
export function PartyCodeSection({ connection }: { connection: EventConnection }): ReactElement {
  const [shown, setShown] = useState<PartyCode | PartyNotice>();
  const [answer, setAnswer] = useState<PartyNotice>();
  const field = useRef<HTMLInputElement>(null);
  const code = typeof shown === 'object' ? shown : undefined;
  const minutes = useRoomState(connection, () => (code ? minutesLeft(code, connection) : 0));

  async function join(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    setAnswer(undefined);
    const notice = await joinByCode(connection, field.current!.value);
    setAnswer(notice);
    if (notice === 'joined') field.current!.value = '';
  }

  return (
    <section>
      <button className="button" onClick={async () => setShown(await askPartyCode(connection))}>
        {partyText('showCode')}
      </button>
      <p aria-live="polite">
        {typeof shown === 'string' && partyText(shown)}
        {code && minutes > 0 && (
          <>
            <b className="code">{inGroups(code.digits)}</b>
            <span aria-live="off">{partyText('tellCode', { minutes })}</span>
          </>
        )}
      </p>
      <form className="pair" onSubmit={join}>
        <label className="field">
          <span>{partyText('typeCode')}</span>
          <input
            ref={field}
            required
            maxLength={2 * PARTY_CODE_DIGITS}
            inputMode="numeric"
            autoComplete="off"
          />
        </label>
        <button className="button">{partyText('enter')}</button>
      </form>
      <p aria-live="polite">{answer && partyText(answer, { digits: PARTY_CODE_DIGITS })}</p>
    </section>
  );
}
