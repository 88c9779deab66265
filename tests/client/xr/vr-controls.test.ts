import { Euler, Vector3 } from 'three';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { GUEST_MORTARS } from '../../../shared/sky/venue.ts';
import { changeWind } from '../../../shared/wind/wind.ts';
import { buttonOnMenu } from '../../support/menu-layout.ts';
import { EYES, openControls } from '../../support/vr-stand-in.ts';

const LEFT = new Vector3(-0.3, 1.2, -0.5);
const RIGHT = new Vector3(0.3, 1.2, -0.1);
const SKY = new Vector3(10, 40, -60);
const LAWN = new Vector3(-6, 0, -4);
const TUBE = new Vector3(0, 0.76, -0.34).add(GUEST_MORTARS.bank);

/** The menu's button or its status line, whichever shows. Their parent is the whole menu. */
const footOfMenu = ({ drawn }) =>
  drawn().find(({ geometry, parent }) => geometry.parameters?.width < 0.33 && parent.isGroup);
const onMenu = (vr, label, out = 0) =>
  footOfMenu(vr).parent.localToWorld(new Vector3(...buttonOnMenu(label), out));
/** What is drawn in three's spaces of the rays. */
const beamsOf = ({ drawn }) => drawn().filter(({ parent }) => 'hasLinearVelocity' in parent);
const eyesOf = (vr) => vr.camera.getWorldPosition(new Vector3()).toArray();
const near = (place) => place.map((part) => expect.closeTo(part, 2));

function dotsOf({ drawn }) {
  const dots = drawn().find(({ name }) => name === 'dots');
  return dots ? dots.instanceMatrix.array.slice(0, 16 * dots.count) : [];
}

function tap(vr, place) {
  vr.connect('gaze').point(place).fire('selectstart', 'select', 'selectend').disconnect();
  vr.frame();
}

function closeMenu(vr) {
  tap(vr, onMenu(vr, 'Close'));
  return vr;
}

function holdUp(kind) {
  const vr = openControls();
  vr.connect(kind, 'left').point(SKY, LEFT);
  const right = vr.connect(kind).point(SKY, RIGHT);
  vr.frame();
  return { vr, right };
}

describe('a gaze and a pinch', () => {
  it.each([
    ['a held pinch', 300, ['select', 'selectend'], [-6, 1.6, -4]],
    ['not a brief one', 100, ['select', 'selectend'], [0, 1.6, 0]],
    ['not one that the system takes back', 300, ['selectend'], [0, 1.6, 0]],
    ['not one that is lost', 300, [], [0, 1.6, 0]],
  ])('teleport: %s', (_, milliseconds, ending, eyes) => {
    const vr = openControls();
    const pinch = vr.connect('gaze').point(LAWN).fire('selectstart');
    vr.frame(milliseconds);
    pinch.fire(...ending).disconnect();
    vr.frame();
    expect(eyesOf(vr)).toEqual(near(eyes));
  });

  it('press once, even if the pose comes after the press', () => {
    const vr = openControls();
    const pinch = vr.connect('gaze').fire('selectstart');
    vr.frame();
    pinch.point(onMenu(vr, 'Fire'));
    vr.frame();
    pinch.fire('select', 'selectend').disconnect();
    vr.frame();
    expect(vr.seen.launches).toHaveLength(1);
  });

  it('draw nothing at the eyes, and show friends the hand and a pointer that lasts', () => {
    const vr = closeMenu(openControls());
    const before = vr.drawn();
    const pinch = vr.connect('gaze').point(SKY).fire('selectstart');
    vr.frame();
    expect(vr.drawn().filter((mesh) => !before.includes(mesh))).toEqual([]);
    expect(vr.own.hands[1]).toMatchObject({ y: expect.closeTo(-0.5), z: expect.closeTo(-0.3) });

    pinch.fire('select', 'selectend').disconnect();
    vr.frame(1000);
    expect(vr.own.isPointing).toBe(true);
    vr.frame(1500);
    expect(vr.own.isPointing).toBe(false);
  });

  it("keep the menu's button in sight wherever the head goes, and still while it turns to it", () => {
    const vr = closeMenu(openControls());
    const button = () => footOfMenu(vr).getWorldPosition(new Vector3());
    for (const [yaw, pitch, step] of [
      [-2, 0, 0],
      [3.1, 1.5, 1],
      [-3.1, -1.2, -2],
      [0.5, 0.6, 0],
    ]) {
      vr.camera.position.x = step;
      vr.camera.quaternion.setFromEuler(new Euler(pitch, yaw, 0, 'YXZ'));
      vr.frame();
      const place = button();
      expect(vr.camera.worldToLocal(place.clone()).angleTo(new Vector3(0, 0, -1))).toBeLessThan(0.7);

      vr.camera.lookAt(place);
      vr.frame();
      expect(button().toArray()).toEqual(near(place.toArray()));
    }
  });

  it("move the menu's button aside as the head rises to the fireworks", () => {
    const vr = closeMenu(openControls());
    for (const pitch of [0, 0.2, 0.4, 0.6]) {
      vr.camera.quaternion.setFromEuler(new Euler(pitch, 0.3, 0, 'YXZ'));
      vr.frame();
    }
    expect(vr.camera.worldToLocal(footOfMenu(vr).getWorldPosition(new Vector3())).x).toBeLessThan(-0.2);
  });

  it('take over the hints and the beams from tracked hands, until one of those presses', () => {
    const vr = openControls();
    vr.connect('hand', 'left').point(SKY, LEFT);
    const right = vr.connect('hand').point(SKY, RIGHT);
    const state = () => {
      vr.frame(500);
      return [beamsOf(vr).length, vr.seen.written.findLast((text) => text.includes('to aim')).split(/\W/)[0]];
    };
    expect(state()).toEqual([2, 'Hold']);
    tap(vr, SKY);
    expect(state()).toEqual([0, 'Look']);
    right.fire('selectstart', 'select', 'selectend');
    expect(state()).toEqual([2, 'Hold']);
  });

  it('are expected on a Vision Pro before the first pinch, though its hands are tracked', () => {
    vi.stubGlobal('navigator', { userAgent: 'Macintosh', xr: {} });
    onTestFinished(() => vi.unstubAllGlobals());
    const { vr } = holdUp('hand');
    expect(beamsOf(vr)).toEqual([]);
  });

  it("let go of a stall's thing when the pinch is lost", () => {
    const vr = closeMenu(openControls());
    vr.stalls.visit.setState({ name: 'ramune' });
    vr.frame();
    const pinch = vr
      .connect('gaze')
      .point(new Vector3(2.1, 1.4, 8.7))
      .fire('selectstart');
    vr.frame();
    expect(vr.seen.gripped).toEqual([]);
    pinch.disconnect();
    expect(vr.seen.gripped).toEqual(['released']);
  });
});

describe('hands and controllers', () => {
  it.each([
    ['from the front', [0.05, 0.004], 1],
    ['fast', [0.05, -0.02], 1],
    ['with a tremor', [0.05, 0.004, 0.01, 0.004, 0.01, 0.004], 1],
    ['through and back', [0.05, 0, -0.07, -0.06, -0.01, 0.05], 1],
    ['twice', [0.05, 0, 0.04, 0], 2],
    ['from behind', [-0.08, -0.06, -0.01], 0],
  ])('poke a button %s', (_, depths, presses) => {
    const { vr, right } = holdUp('hand');
    for (const depth of depths) {
      right.point(SKY, onMenu(vr, 'Fire', depth));
      vr.frame();
    }
    expect(vr.seen.launches).toHaveLength(presses);
  });

  it("touch the mortar's button", () => {
    const { vr, right } = holdUp('hand');
    for (const height of [1.1, 1, 0.98, 1]) {
      right.point(SKY, new Vector3(-0.8, height, 0.1).add(GUEST_MORTARS.bank));
      vr.frame();
    }
    expect(vr.seen.launches).toMatchObject([{ mortar: 'bank' }]);
  });

  it('feel a button once as the ray meets it, and again as it is pressed', () => {
    const { vr, right } = holdUp('controller');
    right.point(onMenu(vr, 'Fire'), RIGHT);
    for (let count = 0; count < 3; count++) vr.frame();
    right.fire('selectstart');
    expect(vr.seen.pulses).toEqual([0.15, 0.5]);
  });

  it('close the menu with a thumb, and then clap', () => {
    const { vr, right } = holdUp('controller');
    right.gamepad['a-button'] = { state: 'pressed' };
    vr.frame();
    vr.frame();
    right.point(SKY, LEFT.clone().setX(-0.25));
    vr.frame();
    expect(vr.seen.reactions).toEqual(['clap']);
  });
});

it("the mortar's path follows the aim and the wind, and outlasts a pinch", () => {
  const vr = closeMenu(openControls());
  const pinch = vr.connect('gaze').point(TUBE).fire('selectstart');
  const endOfPath = (milliseconds?) => (vr.frame(milliseconds), dotsOf(vr).at(-4));
  const straight = endOfPath();

  pinch.point(TUBE.clone().setX(TUBE.x - 0.3), EYES);
  const leaned = endOfPath();
  expect(leaned).toBeLessThan(straight - 5);

  changeWind(vr.sky.wind, { time: 1, mean: { x: 8, y: 0, z: 0 } });
  expect(endOfPath(10_000)).toBeGreaterThan(leaned + 1);

  pinch.fire('select', 'selectend').disconnect();
  expect(endOfPath(1000)).toBeDefined();
  expect(endOfPath(5000)).toBeUndefined();
});

function atBallot(standing) {
  const round = {
    kind: 'entry',
    entry: 'e1',
    place: 1,
    title: '春',
    name: '',
    firesAt: 1,
    flownAt: 5,
    endsAt: 30,
  };
  const sent = [];
  const listeners = [];
  const connection = {
    status: 'connected',
    info: { contest: { id: 'c', goesOn: true, round } },
    now: () => 10,
    onState() {},
    onTurn: () => () => {},
    onMessage: (_type, listener) => listeners.push(listener),
    send: (_type, message) => sent.push(message),
  };
  const vr = closeMenu(openControls({ connection }));
  listeners[0]({ standing: { contest: 'c', votes: {}, ...standing } });
  vr.frame(600);
  const panel = vr.drawn().find(({ geometry }) => geometry.parameters?.width === 1.44);
  // The buttons are its second row of four.
  const press = (across) => tap(vr, panel.localToWorld(new Vector3(1.44 * (across - 0.5), 0.33, 0)));
  return { vr, sent, press };
}

describe('in a contest', () => {
  it.each([
    ['a guest gives stars', { isJudge: false }, { score: 4, isMark: false }],
    ['a judge gives marks', { isJudge: true }, { score: 8, isMark: true }],
  ])('%s with no menu, under the entry’s name', (_, standing, vote) => {
    const { vr, sent, press } = atBallot(standing);
    press(0.75);
    expect(sent).toMatchObject([{ action: 'vote', entry: 'e1', ...vote }]);
    expect(vr.seen.written).toContainEqual(expect.stringMatching(/Vote now · Entry 1: 春\s+0:20/));
  });

  it('an entrant has no buttons for their own', () => {
    const { vr, sent, press } = atBallot({ entry: { id: 'e1' } });
    press(0.75);
    expect([sent, vr.seen.written.at(-1)]).toEqual([[], 'This one is yours. Good luck!']);
  });
});
