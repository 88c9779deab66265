import type { ReactElement } from 'react';
import { useStore } from 'zustand';
import { describeWait } from '../../base/text/describe.ts';
import { t } from '../../base/text/language.ts';
import { party } from '../../guest/party-news.ts';
import { every, useSnapshot } from '../use-snapshot.ts';
import { launcher } from './launcher-store.ts';
import { SalvoSlot } from './salvo-slot.tsx';
import { type StatusLine, canFire, fire, statusLineOf, trigger } from './trigger.ts';

const onTick = every(250);

function useStatusLine(): StatusLine {
  const notice = useStore(launcher, (state) => state.notice);
  return statusLineOf(useStore(trigger), notice);
}

/** The button that fires, and the status line under it. */
export function FireButton(): ReactElement {
  const state = useStore(trigger);
  const { text, isTrouble } = useStatusLine();
  const firesStreamers = state.control?.firesStreamers;
  const connection = useStore(launcher, ({ event }) => event?.connection);

  // With `disabled` the button would lose the keyboard's focus at every launch.
  return (
    <div className="trigger">
      {connection && <SalvoSlot connection={connection} />}
      <button
        id="fire"
        className={firesStreamers ? 'button primary meanwhile' : 'button primary'}
        type="button"
        aria-disabled={!canFire(state)}
        onClick={fire}
      >
        {t(firesStreamers ? 'firing.fireStreamer' : 'firing.fire')}
      </button>
      <p id="status" className={isTrouble ? 'trouble' : undefined} role="status">
        {text}
      </p>
    </div>
  );
}

/** The status line, only while an order waits. */
export function QueueStatus(): ReactElement {
  const { control } = useStore(trigger);
  const { text } = useStatusLine();
  return <p id="viewer-status">{control?.wait !== undefined && text}</p>;
}

export function Countdown(attributes: { id?: string; className?: string }): ReactElement {
  const { control } = useStore(trigger);
  // A salvo's card has the countdown.
  const isInSalvo = useStore(party, ({ news }) => news.salvo?.members.some(({ isOwn }) => isOwn));
  const wait = useSnapshot(onTick, () => describeWait(control?.wait ?? 0));
  return (
    <p {...attributes} role="timer" hidden={!control?.isWaitKnown || isInSalvo}>
      <span>{t('firing.countdown')}</span> <b className="wait">{wait}</b>
    </p>
  );
}
