import { Box3, Vector3 } from 'three';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { Avatars } from '../../../client/network/avatars.ts';
import { readLaunch } from '../../../client/network/live-sky.ts';
import { createHills } from '../../../client/render/scene/hills.ts';
import { counterOf } from '../../../client/render/scene/stall-sites.ts';
import { GUEST_MORTARS } from '../../../shared/sky/venue.ts';
import { launchBrowser } from '../../support/browser.ts';
import { enterVRByGaze } from '../../support/gaze-guest.ts';
import { joinAsGuest, startSite, until } from '../../support/rooms.ts';
import { countPictures, picturesPass } from '../../support/stalls.ts';
import { enterVR } from '../../support/vr-guest.ts';
import { SLOW_POLL, expectEyeAt, eyeOf, figure, openViewer } from '../../support/watching.ts';

let browser;
beforeAll(async () => {
  browser = await launchBrowser({ webgpu: false });
});
afterAll(() => browser.close());

async function putOnHeadset({ enter = enterVR, query = '' } = {}) {
  const { url, pass } = await startSite();
  const { connection } = await joinAsGuest(url);
  const { page, problems } = await openViewer(browser, `${url}/e/quiet${query}`, {
    headset: true,
    viewport: { width: 400, height: 260 },
    init: countPictures,
  });
  const launches = () =>
    [...connection.state.dragons.values(), ...connection.state.shells.values()].map(readLaunch);
  const expectHeading = (degrees) => expect.poll(() => figure(page, 'Heading'), SLOW_POLL).toBe(degrees);
  return { page, problems, pass, connection, launches, expectHeading, guest: await enter(page) };
}

test('with controllers, a guest fires from the menu and from the mortar, teleports and turns', async () => {
  const { page, problems, pass, launches, expectHeading, guest } = await putOnHeadset();
  for (const label of ['Chrysanthemum', 'White', '3', 'Fire', 'Close']) await guest.press(label);
  await expect
    .poll(launches, SLOW_POLL)
    .toMatchObject([{ effect: 'chrysanthemum', colors: ['yellow', 'magenta', 'white'], size: 3 }]);

  const tube = new Vector3(0, 0.76, -0.34).add(GUEST_MORTARS.bank);
  await guest.point(tube);
  await guest.hold(1);
  await guest.point(tube.setX(tube.x - 0.4));
  await guest.hold(0);
  await guest.click(new Vector3(-0.8, 0.95, 0.1).add(GUEST_MORTARS.bank));
  await expect.poll(() => launches()[1]?.origin, SLOW_POLL).toEqual({ ...GUEST_MORTARS.bank });
  expect(launches()[1].aim.x).toBeLessThan(-0.2);

  // Neither all this, nor the bursts, have moved the view.
  pass(8);
  await guest.frames(4);
  await expectEyeAt(page, [0, 1.6, 0]);

  await guest.point(new Vector3(-0.8, 1.6, -2.25));
  await guest.pushStick(0, -1);
  await guest.pushStick(0, 0);
  await expectEyeAt(page, [-1.5, 1.6, -3.7], 0.5);
  const landed = await eyeOf(page);

  // The river cannot be stood on.
  await guest.point(new Vector3(0.2, 2, -1.25));
  await guest.pushStick(0, -1);
  await guest.pushStick(0, 0);
  await guest.pushStick(1, 0);
  await guest.frames(3);
  await expectHeading(30);
  await expectEyeAt(page, landed);
  expect(problems).toEqual([]);
});

test('with bare hands, a guest pokes and pinches the menu, sits, travels, teleports and leaves', async () => {
  const { page, problems, launches, expectHeading, guest } = await putOnHeadset();
  await guest.useHands();
  await guest.poke('Fire');
  await expect.poll(launches, SLOW_POLL).toMatchObject([{ effect: 'dragon' }]);
  await guest.press('Close');
  await guest.openMenu();
  await guest.press('Place and comfort');

  await guest.press('Balloon');
  await expectEyeAt(page, [-64, 41.6, -29]);
  const { min, max } = new Box3().setFromObject(createHills());
  expect(await page.evaluate(() => globalThis.headset.activeSession.renderState.depthFar)).toBeGreaterThan(
    Math.max(-min.x, -min.z, max.x, max.z),
  );
  await guest.press('Bank');
  await guest.press('↶ Turn');
  await expectHeading(-30);

  await page.evaluate(() => (globalThis.headset.position.y = 1.25));
  await expectEyeAt(page, [0, 1.25, 0]);
  await guest.press('Seated');
  await expectEyeAt(page, [0, 1.6, 0]);

  await guest.point(new Vector3(0.2, 1.4, 2));
  await guest.hold(1);
  await page.waitForTimeout(300);
  await guest.frames();
  await guest.hold(0);
  await expectEyeAt(page, [1.7, 1.6, 2.5], 0.8);

  await guest.pointAt('Leave VR');
  await page.evaluate(() => globalThis.headset.hands.right.updatePinchValue(1));
  await page.waitForFunction(() => globalThis.headset.activeSession === undefined);
  await expectEyeAt(page, [0, 1.6, 0]);
  expect(problems).toEqual([]);
});

/** In the room of a guest who has come to the tank. */
const onGate = (y) => new Vector3(-0.16, counterOf('water').y + y, -1.3);

test('by gaze and pinch alone, a guest fires, aims, teleports, points, writes, turns, plays and leaves', async () => {
  const { page, problems, connection, launches, expectHeading, guest } = await putOnHeadset({
    enter: enterVRByGaze,
    query: '?quality=minimal',
  });
  const other = new Avatars(connection);
  other.appear({ name: 'Ren', yukata: 'sky' });
  const sources = () =>
    page.evaluate(() =>
      globalThis.headset.activeSession.inputSources.map(({ targetRayMode }) => targetRayMode),
    );
  async function teleportTo(place) {
    await guest.pinch(place);
    await page.waitForTimeout(300);
    await guest.letGo();
  }

  expect(await sources()).toEqual([]);
  for (const label of ['Chrysanthemum', 'Fire', 'Close']) await guest.press(label);
  await expect.poll(launches, SLOW_POLL).toMatchObject([{ effect: 'chrysanthemum' }]);

  const tube = new Vector3(0, 0.76, -0.34).add(GUEST_MORTARS.bank);
  await guest.pinch(tube);
  await guest.drag(tube.setX(tube.x - 0.4));
  await guest.letGo();
  await guest.tap(new Vector3(-0.8, 0.95, 0.1).add(GUEST_MORTARS.bank));
  await expect.poll(() => launches()[1]?.origin, SLOW_POLL).toEqual({ ...GUEST_MORTARS.bank });
  expect(launches()[1].aim.x).toBeLessThan(-0.2);

  // The river cannot be stood on, and the lawn is reached where the guest looks.
  await teleportTo(new Vector3(0, 0, -20));
  await teleportTo(new Vector3(1, 0, -7));
  await expectEyeAt(page, [1, 1.6, -7]);

  // From here on, two tracked hands come before the pinch among the sources.
  await guest.trackHands();
  await guest.pinch(new Vector3(0, 11.6, -10));
  expect(await sources()).toEqual(['tracked-pointer', 'tracked-pointer', 'transient-pointer']);
  await until(() => other.people[0]?.received.isPointing);
  const [avatar] = other.people;
  expect(avatar.received.pointPitch).toBeCloseTo(Math.PI / 4, 2);
  await guest.letGo();

  // The button stays where it is while the head turns to it.
  await guest.face(0.3, -0.26);
  await guest.openMenu();
  await guest.press('Guests');
  await guest.pressCell(1, 0.35);
  await until(() => avatar.reaction === 'cheer');
  await guest.press('Chat');
  await guest.pressCell(9, 0.5);
  for (const label of ['h', 'i', 'Send']) await guest.press(label);
  await until(() => [...connection.state.chat.values()].at(-1)?.text === 'hi');

  await guest.press('Place and comfort');
  await guest.face(0, 0);
  await guest.press('↶ Turn');
  await expectHeading(-30);

  await guest.press('Water');
  await picturesPass(page, 1);
  await guest.frames();
  await guest.pinch(onGate(0.62));
  await guest.drag(onGate(0.82));
  await guest.letGo();
  await page.waitForFunction(() => globalThis.stall.inputs.some(({ gate }) => Math.abs(gate.lift - 5) < 1));

  await guest.openMenu();
  await guest.press('Place and comfort');
  await guest.leave();
  await page.waitForFunction(() => globalThis.headset.activeSession === undefined);
  expect(problems).toEqual([]);
});
