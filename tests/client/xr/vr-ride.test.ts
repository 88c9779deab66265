import { Quaternion, Vector3 } from 'three';
import { describe, expect, it } from 'vitest';
import { orderOf } from '../../../shared/sky/order.ts';
import { replaySky } from '../../../shared/sky/replay.ts';
import { logOfOrder } from '../../support/skies.ts';
import { openControls } from '../../support/vr-stand-in.ts';

const LEFT = new Vector3(-0.3, 1.2, -0.5);
const RIGHT = new Vector3(0.3, 1.2, -0.1);
const SKY = new Vector3(10, 40, -60);
const OFFER = new Vector3(0, 1.14, -1.5);

const eyesOf = (vr) => vr.camera.getWorldPosition(new Vector3());
const isDrawn = (vr, name) => vr.drawn().some((mesh) => mesh.name === name);

/** For one eye. A solid is drawn again to hide the smoke behind it. */
const calls = (vr) => vr.drawn().reduce((sum, { layers }) => sum + (layers.mask > 1 ? 2 : 1), 0);

/** A guest on the bank, with the menu closed, whose dragon is burning. */
function openOffer(kind, state = {}) {
  const vr = openControls();
  Object.assign(vr.sky, replaySky(logOfOrder(orderOf('dragon'))));
  vr.store.setState({ followed: 1, ...state });
  const thumb = vr.connect('controller');
  thumb.point(SKY).gamepad['a-button'] = { state: 'pressed' };
  vr.frame(8000);
  thumb.disconnect();
  const left = kind === 'gaze' ? undefined : vr.connect(kind, 'left').point(SKY, LEFT);
  return { vr, left, right: vr.connect(kind) };
}

function beginRide(kind, state = {}) {
  const { vr, left, right } = openOffer(kind, state);
  vr.frame(500);
  right.point(OFFER, RIGHT).fire('selectstart').point(SKY, RIGHT, RIGHT);
  vr.frame();
  right.fire('select', 'selectend');
  vr.frame();
  expect(eyesOf(vr).y).toBeGreaterThan(50);
  return { vr, left, right };
}

/** Half a second at so many metres a second, to the guest's left. */
function wave(vr, hand, speed: number) {
  for (let frame = 0; frame < 36; frame++) {
    const at = RIGHT.clone().setX(RIGHT.x - speed * frame * 0.014);
    hand.point(SKY, at, at);
    vr.frame();
  }
}

describe('a ride in VR', () => {
  it('is offered, and moves nobody who has not asked', () => {
    const { vr } = openOffer('controller');
    vr.frame(500);
    expect(vr.seen.written).toContain('Ride it');
    expect(eyesOf(vr).toArray()).toEqual([0, 1.6, 0]);
    expect(isDrawn(vr, 'vignette')).toBe(false);
  });

  it('never tilts or turns, has a vignette, blows nothing by itself, and ends where it began', () => {
    const { vr } = beginRide('controller');
    const turn = vr.camera.getWorldQuaternion(new Quaternion());
    expect([turn.x, turn.z]).toEqual([0, 0]);
    let last = eyesOf(vr);
    for (vr.frame(100); vr.store.getState().ridden; vr.frame(100)) {
      expect(vr.camera.getWorldQuaternion(new Quaternion()).angleTo(turn)).toBeLessThan(1e-6);
      expect(isDrawn(vr, 'vignette')).toBe(true);
      last = eyesOf(vr);
    }
    expect(last.y).toBeLessThan(30);
    expect(vr.seen.gusts).toEqual([]);
    expect(eyesOf(vr).toArray()).toEqual([0, 1.6, 0]);
    expect(isDrawn(vr, 'vignette')).toBe(false);
  });

  it.each([
    ['a trigger', 'controller', ({ right }) => right.fire('selectstart')],
    ['a thumb button', 'controller', ({ left }) => (left.gamepad['x-button'] = { state: 'pressed' })],
    ['a pinch of the free hand', 'hand', ({ left }) => left.fire('selectstart')],
    ['a quick pinch of the fan’s', 'hand', ({ right }) => right.fire('selectstart', 'select', 'selectend')],
    ['a quick pinch with a gaze', 'gaze', ({ right }) => right.fire('selectstart', 'select', 'selectend')],
  ])('is ended by %s', (_, kind, press) => {
    const guest = beginRide(kind);
    press(guest);
    guest.vr.frame();
    guest.vr.frame();
    expect(eyesOf(guest.vr).toArray()).toEqual([0, 1.6, 0]);
  });

  it('draws no more than the bank does with the menu open', () => {
    const { vr, right } = beginRide('hand');
    wave(vr, right, 2);
    const onBank = openControls();
    for (const side of ['left', 'right']) onBank.connect('hand', side).point(SKY, LEFT);
    onBank.frame(500);
    expect(isDrawn(vr, 'petals')).toBe(true);
    expect(calls(vr)).toBeLessThanOrEqual(calls(onBank));
  });
});

describe('the fan in VR', () => {
  it.each(['controller', 'hand', 'gaze'])('blows the way that it is waved, in a %s’s hold', (kind) => {
    const { vr, right } = beginRide(kind);
    if (kind !== 'controller') right.fire('selectstart');
    wave(vr, right, 0.3);
    expect(vr.seen.gusts).toEqual([]);
    wave(vr, right, 2);
    if (kind !== 'controller') right.fire('select', 'selectend');
    vr.frame();

    const { from, push } = vr.seen.gusts.at(-1);
    const toTheLeft = new Vector3(-1, 0, 0).transformDirection(vr.camera.matrixWorld);
    expect(toTheLeft.dot(push)).toBeGreaterThan(0.4);
    expect(eyesOf(vr).distanceTo(from)).toBeLessThan(0.5);
  });

  it.each([
    ['is in the balloon', { view: 'balloon' }, true],
    ['is not on the bank', {}, false],
    ['is not where smoke is laid', { view: 'balloon', mode: 'path' }, false],
  ])('%s', (_, state, blows) => {
    const { vr, right } = openOffer('controller', state);
    wave(vr, right, 2);
    expect(vr.seen.gusts.length > 0).toBe(blows);
    expect(isDrawn(vr, 'uchiwa')).toBe(blows);
    expect(vr.seen.written.some((text) => text.includes('a fan cannot blow'))).toBe(state.mode === 'path');
  });
});
