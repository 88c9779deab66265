import { type ReactElement, type ReactNode, useLayoutEffect, useRef } from 'react';
import { useStore } from 'zustand';
import { vec3 } from '../../../shared/math/vector.ts';
import { meanWindAt } from '../../../shared/wind/wind.ts';
import { t } from '../../base/text/language.ts';
import { cssVariables } from '../css-variables.ts';
import { NameInput } from '../name-input.tsx';
import { useRoomState } from '../use-room-state.ts';
import { AimSliders, TiltButton } from './aiming-controls.tsx';
import { aimByDragging } from './aiming.ts';
import { FavouriteButton } from './favourite-controls.tsx';
import { KeepOffer } from './keep-offer.tsx';
import type { JoinedEvent } from './launcher-store.ts';
import { MessageInput } from './message-input.tsx';
import { SkyPicture } from './sky-picture.ts';
import { Countdown } from './trigger-controls.tsx';
import { type ViewerRequest, fire, requestToFollow, trigger } from './trigger.ts';

interface SkyPanelProps {
  readonly event: JoinedEvent | undefined;
  /** Further round buttons. */
  readonly children?: ReactNode;
  /** On the launcher's own page. The viewer has its own offers to follow and to keep a firework. */
  onWatch?(request: ViewerRequest): void;
}

/** The drawing of the flight, and the controls that lie over it. */
export function SkyPanel({ event, children, onWatch }: SkyPanelProps): ReactElement {
  const launched = useStore(trigger, (state) => state.launched);
  return (
    <div className="sky">
      <SkyCanvas />
      <NameInput
        id="name"
        saveOn="input"
        autoComplete="nickname"
        enterKeyHint="done"
        aria-label={t('launcher.name')}
        title={t('launcher.name')}
      />
      <MessageInput />
      <div id="tools" className="tools">
        <FavouriteButton />
        <TiltButton />
        {children}
      </div>
      {event && onWatch && <KeepOffer event={event} />}
      <AimSliders />
      {event && <Wind event={event} />}
      <p className="hint">{t('launcher.hint')}</p>
      <Countdown id="countdown" />
      <button
        id="watch-mine"
        className="button"
        type="button"
        hidden={!launched || !onWatch}
        onClick={() => onWatch!(requestToFollow(launched!))}
      >
        {t('launcher.watchMine')}
      </button>
    </div>
  );
}

/** `SkyPicture` paints it and sets its label. */
function SkyCanvas(): ReactElement {
  const canvas = useRef<HTMLCanvasElement>(null);
  useLayoutEffect(() => {
    const picture = new SkyPicture(canvas.current!);
    const stopAiming = aimByDragging(canvas.current!, fire);
    return () => {
      picture.dispose();
      stopAiming();
    };
  }, []);
  return <canvas ref={canvas} id="sky" role="img" />;
}

function Wind({ event: { connection, sky } }: { event: JoinedEvent }): ReactElement {
  const { speed, heading } = useRoomState(connection, () => {
    const { x, z } = meanWindAt(vec3(), sky.wind, sky.newestTime);
    return { speed: Math.hypot(x, z).toFixed(1), heading: `${Math.atan2(z, x).toFixed(2)}rad` };
  });
  return (
    <p id="wind" style={cssVariables({ '--heading': heading })}>
      {t('launcher.wind', { speed })}
    </p>
  );
}
