import type { RootState } from '@react-three/fiber';
import type { XRStore } from '@react-three/xr';
import { type ReactElement, useCallback, useRef, useState } from 'react';
import type { EventLinks } from '../../../shared/site/event-links.ts';
import { t } from '../../base/text/language.ts';
import { DISPLAYS, pixelRatioFor } from '../../render/display.ts';
import type { Stage } from '../../render/stage.ts';
import { FrameLoop } from './frame-loop.ts';
import { Hud } from './hud/hud.tsx';
import type { Session } from './session.ts';
import { StageCanvas } from './stage-canvas.tsx';

interface ViewerProps {
  readonly session: Session;
  /** The editor's preview belongs to no event. */
  readonly links?: EventLinks;
  readonly xr: XRStore;
}

export function Viewer({ session, links, xr }: ViewerProps): ReactElement {
  const loop = useRef<FrameLoop>(undefined);
  const [pixelRatio, setPixelRatio] = useState(1);
  // In software, multisampling doubles a frame's cost. A context cannot change it later.
  const [antialias] = useState(
    () => !session.isSoftware || !['auto', 'minimal'].includes(session.store.getState().quality),
  );

  const onStage = useCallback(
    (stage: Stage, { gl }: RootState) => {
      gl.domElement.tabIndex = 0;
      gl.domElement.role = 'img';
      gl.domElement.dataset.label = 'viewer.sky';
      gl.domElement.ariaLabel = t('viewer.sky');
      const created = (loop.current = new FrameLoop(session, stage, gl, xr));
      return () => created.dispose();
    },
    [session, xr],
  );

  function onFrame(_stage: Stage, { gl, scene, camera, size }: RootState): void {
    loop.current?.frame(scene, camera);

    // three cannot resize a frame that a headset is showing.
    const ratio = pixelRatioFor(DISPLAYS[session.store.getState().tier], size, devicePixelRatio);
    if (ratio !== pixelRatio && !gl.xr.isPresenting) setPixelRatio(ratio);
  }

  return (
    <>
      <StageCanvas
        xr={xr}
        sun={session.feed.stagingAt(session.feed.now()).sun}
        dpr={pixelRatio}
        antialias={antialias}
        onStage={onStage}
        onFrame={onFrame}
      />
      <Hud
        store={session.store}
        feed={session.feed}
        branding={session.branding}
        stalls={session.stalls}
        localAvatar={session.localAvatar}
        links={links}
        wakeLock={session.wakeLock}
        xr={xr}
        onZoom={(factor) => loop.current?.zoom(factor)}
        onFanStroke={() => loop.current?.flatFan.stroke()}
        onPhoto={async () => (await loop.current?.photos.request()) ?? false}
      />
    </>
  );
}
