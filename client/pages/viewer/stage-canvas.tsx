import { Canvas, type CanvasProps, type RootState, useFrame, useThree } from '@react-three/fiber';
import { XR, type XRStore, createXRStore } from '@react-three/xr';
import { type ReactElement, useEffect, useState } from 'react';
import type { Sun } from '../../../shared/sky/sun.ts';
import { Stage } from '../../render/stage.ts';

export interface StageCanvasProps extends Pick<CanvasProps, 'frameloop' | 'dpr'> {
  readonly xr: XRStore;
  readonly antialias?: boolean;
  /** To begin with. */
  readonly sun?: Sun;
  /** Called once the stage is in the scene. It may give its clean-up. */
  readonly onStage: (stage: Stage, three: RootState) => (() => void) | void;
  /** Called before each render, in a headset too. */
  readonly onFrame: (stage: Stage, three: RootState) => void;
}

/** Asks for nothing that the festival does not use, and fetches nothing from another host. */
export function createFestivalXR(): XRStore {
  return createXRStore({
    baseAssetPath: new URL('/xr-profiles/', location.href).href,
    // client/xr makes the library's pointers itself. These components mount too late for a pinch within one frame.
    controller: false,
    hand: false,
    gaze: false,
    screenInput: false,
    transientPointer: false,
    // The library would not ask a Vision Pro, whose guests could then neither clap nor touch.
    handTracking: true,
    emulate: false,
    offerSession: false,
    frameRate: (rates) => Array.from(rates).find((rate) => rate >= 72) ?? false,
    anchors: false,
    domOverlay: false,
    hitTest: false,
    meshDetection: false,
    planeDetection: false,
  });
}

const CAMERA = { near: 0.2, far: 6000 };
const CONTEXT = { alpha: false, powerPreference: 'high-performance' } as const;

export function StageCanvas({
  xr,
  antialias = true,
  sun,
  onStage,
  onFrame,
  ...canvas
}: StageCanvasProps): ReactElement {
  return (
    <Canvas flat dpr={1} camera={CAMERA} gl={{ ...CONTEXT, antialias }} {...canvas}>
      <XR store={xr}>
        <StageBinding sun={sun} onStage={onStage} onFrame={onFrame} />
      </XR>
    </Canvas>
  );
}

function StageBinding({
  sun,
  onStage,
  onFrame,
}: Pick<StageCanvasProps, 'sun' | 'onStage' | 'onFrame'>): null {
  const getThree = useThree((three) => three.get);
  const [stage] = useState(() => new Stage(getThree().gl, sun));

  useEffect(() => {
    const { scene, gl } = getThree();
    // In a session this camera takes the canvas's place, and by default it sees only 2 km.
    gl.xr.getCamera().far = CAMERA.far;
    // `XR` would search the whole scene in each frame, though it has no pointers.
    scene.intersectChildren = false;
    scene.add(stage.root);
    return () => {
      scene.remove(stage.root);
      stage.dispose();
    };
  }, [stage, getThree]);

  useEffect(() => onStage(stage, getThree()), [onStage, stage, getThree]);
  useFrame((three) => onFrame(stage, three));
  return null;
}
