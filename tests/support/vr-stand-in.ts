import { ArrayCamera, EventDispatcher, Matrix4, Vector3, WebXRController } from 'three';
import { createStore } from 'zustand/vanilla';
import { restingPose } from '../../client/network/avatars.ts';
import { PHYSICS } from '../../shared/flight/physics.ts';
import { BREEZE, createWind } from '../../shared/wind/wind.ts';
import { turnToward } from './vr-guest.ts';

// The VR controls in Node, with three's own controllers fed with poses. Nothing is drawn, and time moves only by frames.

// The guest's profile reads the address as it is imported.
Object.assign(globalThis, { location: new URL('https://fireworks.example'), addEventListener: () => {} });
const { VrControls } = await import('../../client/xr/vr-controls.ts');
const { Ride } = await import('../../client/guest/ride.ts');
const { Fan } = await import('../../client/guest/fan.ts');

export const EYES = new Vector3(0, 1.6, 0);
const PINCH = new Vector3(0.2, 1.1, -0.3);

const FINGERS = ['thumb', 'index-finger', 'middle-finger', 'ring-finger', 'pinky-finger'];
const BONES = ['metacarpal', 'phalanx-proximal', 'phalanx-intermediate', 'phalanx-distal', 'tip'];
const JOINTS = ['wrist', ...FINGERS.flatMap((finger) => BONES.map((bone) => `${finger}-${bone}`))];

const nothing = () => {};
const poseOf = (matrix?: Matrix4) =>
  matrix ? { transform: { matrix: matrix.elements }, radius: 0.008 } : null;

const XR_FRAME = {
  session: { visibilityState: 'visible' },
  getPose: (space) => poseOf(space.matrix),
  getJointPose: (joint) => poseOf(joint.space.matrix),
};

export function openControls({ connection = undefined, avatars = undefined } = {}) {
  const clock = { now: 0 };
  const seen = { launches: [], reactions: [], pulses: [], written: [], gripped: [], gusts: [] };
  performance.now = () => clock.now;
  globalThis.OffscreenCanvas = class {
    constructor(width, height) {
      Object.assign(this, { width, height });
    }
    getContext = () => ({
      ...Object.fromEntries(['clearRect', 'beginPath', 'roundRect', 'fill'].map((name) => [name, nothing])),
      measureText: () => ({ width: 0 }),
      fillText: (text) => seen.written.push(text),
    });
  };

  const camera = new ArrayCamera();
  camera.position.copy(EYES);
  const slots = [];
  const slot = (index) => (slots[index] ??= new WebXRController());
  const xr = Object.assign(new EventDispatcher(), {
    isPresenting: true,
    getCamera: () => camera,
    updateCamera: nothing,
    getController: (index) => slot(index).getTargetRaySpace(),
    getControllerGrip: (index) => slot(index).getGripSpace(),
    getHand: (index) => slot(index).getHandSpace(),
  });

  const sky = { wind: createWind(1, BREEZE), physics: PHYSICS, dragons: [] };
  const feed = {
    connection,
    now: () => 0,
    launch(order, onUpdate) {
      seen.launches.push(order);
      onUpdate({ status: 'launched' });
    },
  };
  const stalls = {
    visit: createStore(() => ({ state: 'loading' })),
    touch: nothing,
    press: () => ({ move: nothing, release: () => seen.gripped.push('released') }),
  };
  const localAvatar = {
    own: restingPose(0),
    avatars: avatars ?? {
      connection: { info: { chat: 'off' } },
      react: (reaction) => seen.reactions.push(reaction),
    },
  };
  const store = createStore(() => ({
    view: 'bank',
    mode: 'solve',
    fan: 'away',
    seat: 0,
    volume: 1,
    connection: 'connected',
  }));
  const xrStore = createStore(() => ({ inputSourceStates: [] }));
  const ride = new Ride(store);
  const fan = new Fan(store, (gust) => seen.gusts.push(gust));
  const controls = new VrControls({ xr }, store, feed, stalls, localAvatar, xrStore, ride, fan);
  controls.root.add(fan.root);
  const sources = [];
  const pulse = (strength) => seen.pulses.push(strength);

  /** A source in the first free place. All the joints of a hand are at its ray's origin. */
  function connect(kind: 'controller' | 'hand' | 'gaze', handedness = 'right') {
    const space = { matrix: undefined };
    const grip = kind === 'gaze' ? { matrix: undefined } : space;
    const source = {
      handedness,
      targetRayMode: kind === 'gaze' ? 'transient-pointer' : 'tracked-pointer',
      targetRaySpace: space,
      gripSpace: grip,
      hand: kind === 'hand' ? JOINTS.map((jointName) => ({ jointName, space })) : undefined,
      gamepad:
        kind === 'controller' ? { axes: [0, 0, 0, 0], buttons: [], hapticActuators: [{ pulse }] } : undefined,
    };
    const gamepad = {};
    if (kind === 'controller')
      xrStore.getState().inputSourceStates.push({ type: kind, inputSource: source, gamepad });
    const index = sources.includes(undefined) ? sources.indexOf(undefined) : sources.length;
    sources[index] = source;
    slots[index]?.connect(source);

    const input = {
      gamepad,
      point(to: Vector3, from = EYES, pinchAt = PINCH) {
        grip.matrix = new Matrix4().setPosition(pinchAt);
        space.matrix = new Matrix4().makeRotationFromQuaternion(turnToward(from, to)).setPosition(from);
        return input;
      },
      fire(...types: string[]) {
        for (const type of types)
          slots[index]?.update(source, XR_FRAME).dispatchEvent({ type, data: source });
        return input;
      },
      disconnect() {
        sources[index] = undefined;
        slots[index]?.disconnect(source);
      },
    };
    return input;
  }

  function frame(milliseconds = 14) {
    clock.now += milliseconds;
    slots.forEach((controller, index) => controller.update(sources[index], XR_FRAME));
    ride.update(sky, clock.now / 1000);
    fan.update(clock.now / 1000, milliseconds / 1000, true);
    controls.update(sky, clock.now / 1000);
  }

  /** Every mesh that would be drawn. */
  function drawn() {
    const meshes = [];
    controls.root.updateMatrixWorld();
    controls.root.traverseVisible(
      (object) => object.material?.visible && object.count !== 0 && meshes.push(object),
    );
    return meshes;
  }

  frame();
  return { controls, store, camera, sky, stalls, own: localAvatar.own, seen, connect, frame, drawn };
}
