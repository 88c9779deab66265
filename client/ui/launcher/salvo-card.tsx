import { type ReactElement, useEffect, useRef } from 'react';
import { useStore } from 'zustand';
import { describeShell } from '../../base/text/describe.ts';
import { partyText } from '../../base/text/party.ts';
import { party } from '../../guest/party-news.ts';
import { leaveSalvo } from '../../guest/party-requests.ts';
import { type SalvoView, describeFriends, viewSalvo } from '../../guest/salvo-view.ts';
import type { EventConnection } from '../../network/connection.ts';
import { cssVariables } from '../css-variables.ts';
import { useLanguage } from '../use-language.ts';
import { every, useSnapshot } from '../use-snapshot.ts';
import { launcher } from './launcher-store.ts';
import { connectTrigger, fireTogether, trigger } from './trigger.ts';
import './salvo-card.css';

const onTick = every(100);

/** Milliseconds of vibration, and of stillness between. */
const CALL_BUZZ = [40, 60, 40];

export interface SalvoCardProps {
  readonly connection: EventConnection;
  /** Over the sky it shows only during a salvo, and has no status line beside it. */
  readonly isOverSky?: boolean;
}

/** Calls a party to fire together, or shows a friend's call, who has joined, and the countdown. */
export function SalvoCard({ connection, isOverSky = false }: SalvoCardProps): ReactElement {
  useLanguage();
  const friends = useStore(party, ({ news }) => news.friends);
  const choice = useStore(launcher, (state) => state.choice);
  const { control, isOpen } = useStore(trigger);
  const salvo = useSnapshot(onTick, () => viewSalvo(connection)) ?? undefined;
  const mainButton = useRef<HTMLButtonElement>(null);
  const call = salvo && !salvo.isIn ? salvo.id : undefined;

  useEffect(() => connectTrigger(connection), [connection]);
  useEffect(() => {
    if (!call) return;
    // An earlier refusal would read as the answer to this call.
    trigger.getState().control?.forgetRefusal();
    trigger.setState({});
    // A browser refuses, with an error, until the page has been touched.
    if (navigator.userActivation?.hasBeenActive) navigator.vibrate?.(CALL_BUZZ);
  }, [call]);

  function stayOut({ id, isIn }: SalvoView): void {
    party.setState({ declined: id });
    if (isIn) leaveSalvo(connection);
    mainButton.current!.focus();
  }

  const isShown = salvo !== undefined || (!isOverSky && isOpen);
  const stage = salvo ? (salvo.isIn ? 'salvo-joined' : 'salvo-called') : 'salvo-idle';
  return (
    <div
      className={isShown ? `salvo ${stage}` : 'visually-hidden'}
      role="group"
      aria-label={partyText('call')}
    >
      <p className="salvo-headline" aria-live="polite">
        {isShown && (salvo?.headline ?? describeFriends(friends))}
      </p>
      {salvo && <SalvoDetails salvo={salvo} />}
      <div className="salvo-buttons" hidden={!isShown}>
        {/* It is on the far side from where the call was pressed, so that a double tap does not undo it. */}
        {salvo && (
          <button className="link" type="button" onClick={() => stayOut(salvo)}>
            {partyText(salvo.isIn ? 'withdraw' : 'decline')}
          </button>
        )}
        <button
          ref={mainButton}
          className={call ? 'button primary' : 'button'}
          type="button"
          aria-disabled={salvo?.isIn}
          onClick={() => salvo?.isIn || fireTogether(call ?? true)}
        >
          {partyText(call ? 'join' : salvo ? 'isIn' : 'call', { what: describeShell(choice) })}
        </button>
      </div>
      {isOverSky && (
        <p className="salvo-trouble" aria-live="polite">
          {call && control?.isInTrouble && control.describe()}
        </p>
      )}
    </div>
  );
}

function SalvoDetails({ salvo: { countdown, deadline, members } }: { salvo: SalvoView }): ReactElement {
  return (
    <>
      <b
        className="salvo-countdown"
        role="timer"
        aria-label={`${partyText('countdown')} ${countdown}`}
        hidden={!countdown}
      >
        {countdown}
      </b>
      <ul className="salvo-members" aria-label={partyText('members')}>
        {members.map(({ guest, name, dye }) => (
          <li key={guest} className="salvo-member" style={cssVariables({ '--dye': dye })}>
            <bdi>{name}</bdi>
          </li>
        ))}
      </ul>
      {deadline && <p className="salvo-deadline">{deadline}</p>}
    </>
  );
}
