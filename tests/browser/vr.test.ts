import { Box3, Vector3 } from 'three';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { readLaunch } from '../../client/network/live-sky.ts';
import { createHills } from '../../client/scene/hills.ts';
import { GUEST_MORTARS } from '../../shared/sky/venue.ts';
import { launchBrowser } from '../support/browser.ts';
import { joinAsGuest, startSite } from '../support/rooms.ts';
import { enterVR } from '../support/vr-guest.ts';
import { PATIENT, expectEyeAt, eyeOf, figure, openViewer } from '../support/watching.ts';

let browser;
beforeAll(async () => {
  browser = await launchBrowser({ webgpu: false });
});
afterAll(() => browser.close());

async function putOnHeadset() {
  const { url, pass } = await startSite();
  const { connection } = await joinAsGuest(url);
  const { page, problems } = await openViewer(browser, `${url}/e/quiet`, {
    headset: true,
    viewport: { width: 400, height: 260 },
  });
  const launches = () =>
    [...connection.state.dragons.values(), ...connection.state.shells.values()].map(readLaunch);
  const expectHeading = (degrees) => expect.poll(() => figure(page, 'Heading'), PATIENT).toBe(degrees);
  return { page, problems, pass, launches, expectHeading, guest: await enterVR(page) };
}

test('with controllers, a guest fires from the menu and from the mortar, teleports and turns', async () => {
  const { page, problems, pass, launches, expectHeading, guest } = await putOnHeadset();
  for (const label of ['Chrysanthemum', 'White', '3', 'Fire', 'Close']) await guest.press(label);
  await expect
    .poll(launches, PATIENT)
    .toMatchObject([{ effect: 'chrysanthemum', colors: ['yellow', 'magenta', 'white'], size: 3 }]);

  const tube = new Vector3(0, 0.76, -0.34).add(GUEST_MORTARS.bank);
  await guest.point(tube);
  await guest.hold(1);
  await guest.point(tube.setX(tube.x - 0.4));
  await guest.hold(0);
  await guest.click(new Vector3(-0.8, 0.95, 0.1).add(GUEST_MORTARS.bank));
  await expect.poll(() => launches()[1]?.origin, PATIENT).toEqual({ ...GUEST_MORTARS.bank });
  expect(launches()[1].aim.x).toBeLessThan(-0.2);

  // Neither all this, nor the bursts, have moved the view.
  pass(8);
  await guest.frames(4);
  await expectEyeAt(page, [0, 1.6, 0]);

  await guest.point(new Vector3(-0.8, 1.1, -2.25));
  await guest.pushStick(0, -1);
  await guest.pushStick(0, 0);
  await expectEyeAt(page, [-2.05, 1.6, -4.7], 0.5);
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
  await expect.poll(launches, PATIENT).toMatchObject([{ effect: 'dragon' }]);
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

  await guest.point(new Vector3(0.2, 1.1, 2));
  await guest.hold(1);
  await page.waitForTimeout(300);
  await guest.frames();
  await guest.hold(0);
  await expectEyeAt(page, [2.8, 1.6, 4.4], 0.8);

  await guest.pointAt('Leave VR');
  await page.evaluate(() => globalThis.headset.hands.right.updatePinchValue(1));
  await page.waitForFunction(() => globalThis.headset.activeSession === undefined);
  await expectEyeAt(page, [0, 1.6, 0]);
  expect(problems).toEqual([]);
});
