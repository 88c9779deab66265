import { type ReactElement, useCallback, useEffect, useRef, useState } from 'react';
import { createPortal } from 'react-dom';
import { useStore } from 'zustand';
import { t } from '../../../base/text/language.ts';
import type { ViewerStore } from '../../../guest/viewer-store.ts';
import { flightWithId, isWorthWatching } from '../../../render/camera/focus.ts';
import type { JoinedEvent } from '../../../ui/launcher/launcher-store.ts';
import { Countdown } from '../../../ui/launcher/trigger-controls.tsx';
import { requestToFollow, statusLineOf, trigger } from '../../../ui/launcher/trigger.ts';
import { Icon } from '../../../ui/icon.tsx';
import { every, useSnapshot } from '../../../ui/use-snapshot.ts';
import { LauncherDrawer } from './launcher-drawer.tsx';

const onTick = every(250);

interface Launching {
  readonly event: JoinedEvent;
  readonly store: ViewerStore;
}

/** Opens the launcher's drawer, which stands beside the other controls and not among them. */
export function LaunchButton({ event, store }: Launching): ReactElement {
  const [isOpen, setOpen] = useState(false);
  const button = useRef<HTMLButtonElement>(null);
  const wasOpen = useRef(false);
  const status = useStore(store, (state) => state.connection);
  useEffect(() => trigger.setState({ status }), [status]);
  const close = useCallback(() => setOpen(false), []);
  useEffect(
    () =>
      store.subscribe(
        ({ inVR, ridden }, before) =>
          (inVR || (ridden !== undefined && before.ridden === undefined)) && close(),
      ),
    [store, close],
  );
  useEffect(() => {
    // A ride has given the keyboard to the sky.
    if (wasOpen.current && !isOpen && store.getState().ridden === undefined) button.current!.focus();
    wasOpen.current = isOpen;
  }, [isOpen, store]);

  return (
    <>
      <button
        ref={button}
        className="button primary"
        type="button"
        hidden={isOpen}
        onClick={() => setOpen(true)}
      >
        {t('viewer.launch')}
      </button>
      {isOpen &&
        createPortal(<LauncherDrawer event={event} onClose={close} />, document.querySelector('#viewer')!)}
    </>
  );
}

/** Over the sky: what has become of the guest's order, and the offer to follow it once it is up. */
export function OwnFirework({ event: { sky, connection }, store }: Launching): ReactElement {
  const state = useStore(trigger);
  const { launched, control, isMessageHidden } = state;
  const id = launched && requestToFollow(launched).flight;
  const isFollowed = useStore(
    store,
    ({ view, followed, ridden }) => ridden !== undefined || (view === 'follow' && followed === id),
  );
  const isUp = useSnapshot(onTick, () => {
    const flight = flightWithId(sky.dragons, id) ?? flightWithId(sky.shells, id);
    return flight !== undefined && isWorthWatching(flight, connection.now());
  });
  const hasNews = control && (control.isWaiting || control.isInTrouble || (isUp && isMessageHidden));

  return (
    <div className="own-firework">
      <p className="pane" aria-live="polite">
        {hasNews && statusLineOf(state).text}
      </p>
      {control?.isWaitKnown && <Countdown className="pane" />}
      {isUp && !isFollowed && (
        <button
          className="button primary"
          type="button"
          onClick={() => store.setState({ view: 'follow', followed: id })}
        >
          <Icon name="follow" />
          {t('viewer.followMine')}
        </button>
      )}
    </div>
  );
}
