import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { watchSky } from '../../../client/network/live-sky.ts';
import { FIRST_VIEW } from '../../../client/render/first-view.ts';
import { DEMO_EVENT } from '../../../server/event/definition.ts';
import { addScaled, vec3 } from '../../../shared/math/vector.ts';
import { createPose } from '../../../shared/sky/view.ts';
import { accessibilityFaults } from '../../support/accessibility.ts';
import { PHONE, launchBrowser, watchPage } from '../../support/browser.ts';
import { steadyWind } from '../../support/flights.ts';
import { isGreen, readPicture } from '../../support/pixels.ts';
import { joinAsGuest, startSite } from '../../support/rooms.ts';
import {
  SLOW_POLL,
  dragonLaunches,
  expectEyeAt,
  eyeOf,
  figure,
  openViewer,
  skyPicture,
  smokeMode,
  smokeReaches,
  smokeWorker,
} from '../../support/watching.ts';

const EMPTY_SKY = { ...DEMO_EVENT, wind: steadyWind(1.5), loop: undefined };

const SOLVED = 'Smoke: WebGPU solve';
const LAID = 'Smoke: laid along paths';

const { pitch, field } = FIRST_VIEW;
const DESKTOP = [{ pitch, field, left: 0, width: 1 }];
const STEREO = [0, 0.5].map((left) => ({ pitch: 0.6, field: 50, left, width: 0.5 }));

let withWebGpu: Browser;
let withoutWebGpu: Browser;
beforeAll(async () => {
  withWebGpu = await launchBrowser({ webgpu: true, plainDrawing: true });
  withoutWebGpu = await launchBrowser({ webgpu: false });
});
afterAll(() => Promise.all([withWebGpu.close(), withoutWebGpu.close()]));

async function serve(event = EMPTY_SKY) {
  const { url, clock, pass } = await startSite({ events: [event] });
  const { connection } = await joinAsGuest(url, 'demo');
  return { address: `${url}/e/demo`, clock, pass, sky: watchSky(connection) };
}

async function fireGreenFromAPhone(browser: Browser, { address, pass, sky }) {
  const phone = await browser.newPage(PHONE);
  const problems = watchPage(phone);
  await phone.goto(`${address}/launch`);
  await phone.getByRole('textbox', { name: 'Your name in the sky' }).fill('');
  await phone.getByRole('radio', { name: 'Green' }).check();
  await phone.getByRole('button', { name: 'Fire', exact: true }).tap();
  await dragonLaunches(sky, pass);
  await phone.close();
  expect(problems).toEqual([]);
}

async function enterVR(page) {
  await page.evaluate(([{ pitch: angle, field: degrees }]) => {
    globalThis.headset.fovy = (degrees * Math.PI) / 180;
    globalThis.headset.quaternion.set(Math.sin(angle / 2), 0, 0, Math.cos(angle / 2));
    // With the arms down, the wrist menu is out of the view.
    for (const { position: hand } of Object.values(globalThis.headset.controllers)) hand.y = 0.6;
  }, STEREO);
  await page.getByRole('button', { name: 'Enter VR' }).click();
  await page.waitForFunction(() => globalThis.headset.activeSession !== undefined);
}

/** In each eye: the share of the server's path that shows green, and the share of the sky's green that is on it. */
async function compareWithPath(page, sky, eyes) {
  const picture = readPicture(await skyPicture(page));
  const [drawn, shown] = [await figure(page, 'Smoke time'), await figure(page, 'Sky time')];
  // Each guest has a place of their own on the bank.
  const position = vec3(...(await eyeOf(page)));
  const [dragon] = sky.dragons;
  const pose = createPose();

  const trail = [];
  for (let time = dragon.burstAt + 0.6; time < drawn - 0.1; time += 0.05) {
    dragon.poseAt(pose, time);
    trail.push(addScaled(vec3(), pose.payload, sky.wind.mean, shown - time));
  }

  return eyes.map((view) => {
    const eye = { ...view, position };
    const path = trail.map((point) => picture.project(point, eye));
    const metre = Math.abs(picture.project({ ...trail[0], x: trail[0].x + 1 }, eye).x - path[0].x);
    const sides = { left: eye.left * picture.width, right: (eye.left + eye.width) * picture.width };
    const green = picture.find(isGreen, { ...sides, bottom: Math.round(0.6 * picture.height) });
    const shareNear = (these, those, metres) =>
      these.filter((a) => those.some((b) => Math.hypot(a.x - b.x, a.y - b.y) < metres * metre)).length /
      these.length;
    return { covered: shareNear(path, green, 1), onPath: shareNear(green, path, 3) };
  });
}

async function expectGreenAlongPath(page, sky, eyes) {
  for (const { covered, onPath } of await compareWithPath(page, sky, eyes)) {
    expect(covered).toBeGreaterThan(0.9);
    expect(onPath).toBeGreaterThan(0.9);
  }
}

test.each([
  { webgpu: true, mode: SOLVED },
  { webgpu: false, mode: LAID },
])(
  "$mode: a phone's green dragon follows the server's path on a desktop and in both eyes",
  async ({ webgpu, mode }) => {
    const browser = webgpu ? withWebGpu : withoutWebGpu;
    const server = await serve();
    await fireGreenFromAPhone(browser, server);
    const desktop = await openViewer(browser, server.address, { pictures: true });
    const headset = await openViewer(browser, server.address, { headset: true, pictures: true });
    await enterVR(headset.page);
    expect(await figure(desktop.page, 'Bricks')).toBe(0);

    // Both pages are there from before the burst, so all their smoke comes of steps.
    const { burstAt } = server.sky.dragons[0];
    for (let time = burstAt - 0.2; time < burstAt + 6; time += 0.6) {
      server.clock.seconds = time;
      await Promise.all([desktop, headset].map(({ page }) => smokeReaches(page, time)));
    }

    for (const [{ page, problems }, eyes] of [
      [headset, STEREO],
      [desktop, DESKTOP],
    ]) {
      await expectGreenAlongPath(page, server.sky, eyes);
      expect(await smokeMode(page)).toBe(mode);
      expect(await figure(page, 'Steps')).toBeGreaterThanOrEqual(10);
      expect(problems).toEqual([]);
      await page.close();
    }
  },
);

test('a late guest sees the trail already drawn, keeps it when the GPU is lost, and solves again once that is back, and can ride and fan it', async () => {
  const server = await serve();
  await fireGreenFromAPhone(withWebGpu, server);
  server.clock.seconds = 16;
  const { page, problems } = await openViewer(withWebGpu, server.address, { pictures: true });
  await smokeReaches(page, 16);
  await expectGreenAlongPath(page, server.sky, DESKTOP);
  expect(await smokeMode(page)).toBe(SOLVED);

  const worker = smokeWorker(page);
  await worker.evaluate(() => {
    const { createCommandEncoder } = GPUDevice.prototype;
    const { requestAdapter } = GPU.prototype;
    const back = Promise.withResolvers();
    globalThis.bringBack = back.resolve;
    GPU.prototype.requestAdapter = (options) =>
      back.promise.then(() => requestAdapter.call(navigator.gpu, options));
    GPUDevice.prototype.createCommandEncoder = function () {
      this.destroy();
      GPUDevice.prototype.createCommandEncoder = createCommandEncoder;
      return this.createCommandEncoder();
    };
  });
  server.clock.seconds = 19;
  await expect.poll(() => smokeMode(page), SLOW_POLL).toBe(LAID);
  await smokeReaches(page, 19);
  await expectGreenAlongPath(page, server.sky, DESKTOP);
  expect(await page.locator('.smoke-panel p').textContent()).toMatch(/GPU stopped answering/);

  expect(await figure(page, 'Bricks')).toBe(0);
  await worker.evaluate(() => globalThis.bringBack());
  await expect.poll(() => figure(page, 'Bricks'), SLOW_POLL).toBeGreaterThan(0);
  await expectGreenAlongPath(page, server.sky, DESKTOP);
  expect(await smokeMode(page)).toBe(SOLVED);

  const seat = await eyeOf(page);
  await page.evaluate(() => (location.hash = 'follow=1'));
  await page.getByRole('button', { name: 'Bank' }).click();
  await page.getByRole('button', { name: 'Ride it' }).click();
  await page.getByRole('button', { name: 'Fan', pressed: true }).waitFor();
  await expect.poll(() => figure(page, 'Heading'), SLOW_POLL).toBe(20);
  expect(await accessibilityFaults(page, '.ride-controls')).toEqual([]);

  // A gust that meets smoke takes a grid, beside the global one and the dragon's.
  await worker.evaluate(() => {
    const post = postMessage;
    globalThis.postMessage = (message, transfer) => {
      globalThis.grids = message.value?.grids?.length;
      post(message, transfer);
    };
  });
  async function gridsAt(time) {
    server.clock.seconds = time;
    await smokeReaches(page, time);
    return worker.evaluate(() => globalThis.grids);
  }
  expect(await gridsAt(19.6)).toBe(2);
  await page.mouse.move(100, 100);
  await page.mouse.down();
  await page.mouse.move(700, 100, { steps: 4 });
  await page.mouse.up();
  expect(await gridsAt(20.2)).toBeGreaterThan(2);
  expect(await figure(page, 'Heading')).toBe(20);
  await page.keyboard.press('Escape');
  await expectEyeAt(page, seat);
  expect(problems).toEqual([]);
});

test('the demo has smoke on arrival, and a drag or a key looks around', async () => {
  const { address } = await serve(DEMO_EVENT);
  const { page, problems } = await openViewer(withoutWebGpu, address);
  const slices = () => figure(page, 'Slices');
  await expect.poll(slices, SLOW_POLL).toBeGreaterThan(1000);

  for (let drag = 0; drag < 2; drag++) {
    await page.mouse.move(700, 250);
    await page.mouse.down();
    await page.mouse.move(0, 250);
    await page.mouse.up();
  }
  await expect.poll(slices, SLOW_POLL).toBe(0);

  await page.evaluate(() => {
    for (let count = 0; count < 35; count++) {
      document.activeElement.dispatchEvent(new KeyboardEvent('keydown', { key: 'ArrowLeft' }));
    }
  });
  await expect.poll(slices, SLOW_POLL).toBeGreaterThan(1000);
  expect(problems).toEqual([]);
});
