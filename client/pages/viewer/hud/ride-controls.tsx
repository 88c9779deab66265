import { type ReactElement, useEffect } from 'react';
import { useStore } from 'zustand';
import { useShallow } from 'zustand/react/shallow';
import { rideText } from '../../../guest/ride-text.ts';
import { endRide, startRide } from '../../../guest/ride.ts';
import type { ViewerState, ViewerStore } from '../../../guest/viewer-store.ts';
import { Icon } from '../../../ui/icon.tsx';

interface RideControlsProps {
  readonly store: ViewerStore;
  onStroke(): void;
}

function hintOf({ fan, holdsFan }: Pick<ViewerState, 'fan' | 'holdsFan'>): string {
  if (fan !== 'ready') return fan === 'away' ? '' : rideText(fan);
  if (!holdsFan) return rideText('takeFan');
  return rideText(matchMedia('(pointer: coarse)').matches ? 'touch' : 'mouse');
}

/** The keys that look around and fan are the sky's. */
function focusSky(): void {
  document.querySelector<HTMLElement>('#viewer canvas[tabindex]')?.focus({ preventScroll: true });
}

/** Offers a ride while there is one, ends it, and takes up the fan. On the sky or these buttons, F fans and Escape ends the ride. */
export function RideControls({ store, onStroke }: RideControlsProps): ReactElement {
  const { isOffered, isRiding, fan, holdsFan } = useStore(
    store,
    useShallow((state) => ({
      isOffered: state.rideOffer !== undefined,
      isRiding: state.ridden !== undefined,
      fan: state.fan,
      holdsFan: state.holdsFan,
    })),
  );
  const hint = hintOf({ fan, holdsFan });

  useEffect(() => {
    const onKey = ({ key, target, ctrlKey, metaKey, altKey }: KeyboardEvent) => {
      if (ctrlKey || metaKey || altKey || !(target instanceof Element)) return;
      if (!target.matches('body, #viewer canvas[tabindex], .ride-controls *, .views *')) return;
      if (key === 'Escape') endRide(store);
      if (key.toLowerCase() === 'f') onStroke();
    };
    addEventListener('keydown', onKey);
    return () => removeEventListener('keydown', onKey);
  }, [store, onStroke]);

  function toggleRide(): void {
    (isRiding ? endRide : startRide)(store);
    if (!isRiding) focusSky();
  }

  function toggleFan(): void {
    store.setState({ holdsFan: !holdsFan });
    if (!holdsFan) focusSky();
  }

  return (
    <div className="ride-controls" role="group" aria-label={rideText('group')}>
      <p aria-live="polite">
        {isRiding && <span className="ride-unseen">{rideText('riding')} </span>}
        {hint && (
          <span key={hint} className="pane">
            {hint}
          </span>
        )}
      </p>
      <div>
        {fan === 'ready' && (
          <button type="button" className="button" title={hint} aria-pressed={holdsFan} onClick={toggleFan}>
            <Icon name="fan" />
            {rideText('fan')}
          </button>
        )}
        {(isOffered || isRiding) && (
          <button type="button" className="button" onClick={toggleRide}>
            {!isRiding && <Icon name="ride" />}
            {rideText(isRiding ? 'end' : 'ride')}
          </button>
        )}
      </div>
    </div>
  );
}
