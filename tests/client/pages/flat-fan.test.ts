import { PerspectiveCamera } from 'three';
import { expect, test } from 'vitest';
import { createStore } from 'zustand/vanilla';
import { Fan } from '../../../client/guest/fan.ts';
import { FlatFan } from '../../../client/pages/viewer/flat-fan.ts';
import { LookControls } from '../../../client/render/camera/look-controls.ts';

/** An 800 × 400 screen in the balloon, looking along −z. */
function openScreen(state = {}, isRunning = true) {
  const canvas = Object.assign(new EventTarget(), {
    clientHeight: 400,
    setPointerCapture: () => {},
    getBoundingClientRect: () => ({ left: 0, top: 0, width: 800, height: 400 }),
  });
  const store = createStore(() => ({ view: 'balloon', mode: 'solve', holdsFan: true, ...state }));
  const gusts = [];
  const fan = new Fan(store, (gust) => gusts.push(structuredClone(gust)));
  const [look, flat] = [new LookControls(canvas), new FlatFan(canvas, store, fan)];
  const camera = new PerspectiveCamera(90, 2);

  function frame(seconds = 0.02) {
    fan.update(0, seconds, isRunning);
    look.takesPlainDrags = !flat.isHeld;
    flat.update(camera, seconds);
  }
  const send = (type, clientX, more = {}) => {
    const usual = { pointerId: 1, isPrimary: true, button: 0, buttons: 1, clientY: 200 };
    canvas.dispatchEvent(Object.assign(new Event(type), usual, { clientX }, more));
  };
  function drag(more = {}) {
    send('pointerdown', 300, more);
    for (const type of ['pointermove', 'pointerup']) send(type, 500, more);
  }
  frame();
  return { store, gusts, look, flat, fan, frame, send, drag };
}

test('with the fan in hand, a drag blows along itself and does not turn the view', () => {
  const { gusts, look, drag } = openScreen();
  drag();
  expect(gusts[0].push.x).toBeGreaterThan(0.8);
  expect(look.yaw).toBe(0);
});

test('a tap blows straight away, through the spot', () => {
  const { gusts, send } = openScreen();
  for (const type of ['pointerdown', 'pointerup']) send(type, 600);
  const diagonal = { x: expect.closeTo(Math.SQRT1_2), z: expect.closeTo(-Math.SQRT1_2) };
  expect(gusts).toMatchObject([{ toward: diagonal, push: diagonal }]);
});

test.each([
  ['with the fan put down', { holdsFan: false }, true, {}],
  ['on the bank', { view: 'bank' }, true, {}],
  ['where smoke is laid', { mode: 'path' }, true, {}],
  ['in a paused replay', {}, false, {}],
  ['with the right button', {}, true, { button: 2, buttons: 2 }],
  ['with a second finger', {}, true, { pointerId: 2, isPrimary: false }],
])('a drag looks around, and blows nothing, %s', (_, state, isRunning, pointer) => {
  const { gusts, look, send, drag } = openScreen(state, isRunning);
  if (pointer.pointerId) send('pointerdown', 100);
  drag(pointer);
  if (pointer.pointerId) send('pointerup', 100);
  expect(gusts).toEqual([]);
  expect(look.yaw).toBeGreaterThan(0);
});

test('a key takes up the fan and sweeps it, each time the other way, however slow the frames', () => {
  const { store, gusts, flat, frame } = openScreen({ holdsFan: false });
  flat.stroke();
  for (let count = 0; count < 30; count++) frame();
  flat.stroke();
  frame(1);
  expect(store.getState().holdsFan).toBe(true);
  expect(gusts.map(({ push }) => Math.sign(push.x))).toEqual([1, 1, 1, 1, -1, -1, -1, -1]);
});

test.each([false, true])('petals fly unless less motion is asked for: %s', (lessMotion) => {
  const { fan, frame, drag } = openScreen({ lessMotion });
  drag();
  frame();
  expect(fan.root.getObjectByName('petals').visible).toBe(!lessMotion);
});
