import { PerspectiveCamera, Vector3 } from 'three';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { counterOf } from '../../../client/render/scene/stall-sites.ts';
import { eyeOf, viewpointFor } from '../../../client/render/scene/viewpoints.ts';
import { accessibilityFaults } from '../../support/accessibility.ts';
import { PHONE, launchBrowser } from '../../support/browser.ts';
import { readPicture } from '../../support/pixels.ts';
import { startSite } from '../../support/rooms.ts';
import { countPictures, picturesPass } from '../../support/stalls.ts';
import { enterVR } from '../../support/vr-guest.ts';
import { SLOW_POLL, openViewer, skyPicture } from '../../support/watching.ts';

let browser;
beforeAll(async () => {
  browser = await launchBrowser({ webgpu: false });
});
afterAll(() => browser.close());

async function visit(path, options, using = browser) {
  const { url } = await startSite();
  const { page, problems } = await openViewer(using, url + path, { ...options, init: countPictures });
  await page.addStyleTag({ content: '.smoke-panel { display: none }' });
  return { page, problems };
}

/** Where on the screen a point over a counter's middle is. */
function pixelOf(page, name, x, y) {
  const { width, height } = page.viewportSize();
  const viewpoint = viewpointFor(name, 0, height > width);
  const camera = new PerspectiveCamera(viewpoint.field, width / height);
  camera.position.copy(eyeOf(viewpoint));
  camera.rotation.set(viewpoint.pitch, viewpoint.yaw, 0, 'YXZ');
  camera.updateMatrixWorld();
  const spot = new Vector3(-x, y, 0).add(counterOf(name)).project(camera);
  return [(width * (1 + spot.x)) / 2, (height * (1 - spot.y)) / 2];
}

async function drag(page, name, from, to) {
  await page.mouse.move(...pixelOf(page, name, ...from));
  await page.mouse.down();
  await page.mouse.move(...pixelOf(page, name, ...to), { steps: 2 });
  await page.mouse.up();
}

/** Until the stall's worker has been told something for which `holds`, in the page, is true. */
function told(page, holds) {
  return expect.poll(() => page.evaluate(`stall.inputs.some(${holds})`), SLOW_POLL).toBe(true);
}

async function colorAt(page, name, x, y) {
  return readPicture(await skyPicture(page)).at(...pixelOf(page, name, x, y).map(Math.round));
}

const workersOf = (page) => page.evaluate(() => globalThis.stall.workers);
const running = (page) => page.locator('.stall-card[data-state="running"]').waitFor();

test('a stall is fetched when a guest goes to it, answers the mouse, and stops when they leave', async () => {
  const { page, problems } = await visit('/e/quiet', {
    viewport: { width: 900, height: 420 },
    pictures: true,
  });
  const fetched = () =>
    page.evaluate(async () => {
      const scripts = performance.getEntriesByType('resource').filter(({ name }) => name.endsWith('.js'));
      const texts = await Promise.all(scripts.map(async ({ name }) => (await fetch(name)).text()));
      return ['oden pot', 'sluice gate', 'ramune bottle'].filter((title) => texts.join().includes(title));
    });
  expect([await fetched(), await workersOf(page)]).toEqual([[], 0]);

  await page.getByRole('button', { name: 'Stalls' }).click();
  await running(page);
  await page.getByRole('button', { name: 'Water' }).click();
  await page.getByRole('heading', { name: 'sluice gate' }).waitFor();
  await running(page);
  expect([await fetched(), await workersOf(page)]).toEqual([['oden pot', 'sluice gate'], 1]);
  expect(await accessibilityFaults(page)).toEqual([]);

  const isWetBeyondGate = async () => {
    const [red, , blue] = await colorAt(page, 'water', 0.1, 0.03);
    return blue > red + 50;
  };
  expect(await isWetBeyondGate()).toBe(false);
  await drag(page, 'water', [-0.16, 0.62], [-0.16, 0.85]);
  await expect.poll(isWetBeyondGate, SLOW_POLL).toBe(true);
  await drag(page, 'water', [0.54, 0.4], [0.54, 0.6]);
  await told(page, ({ tilt }) => tilt > 0.15);

  await page.getByRole('button', { name: 'Bank' }).click();
  await expect.poll(() => workersOf(page), SLOW_POLL).toBe(0);
  expect(problems).toEqual([]);
});

test('on a phone, a finger pushes the marble and taps the glass, and a slider reaches the flow', async () => {
  const { page, problems } = await visit('/stalls/ramune', {
    ...PHONE,
    viewport: { width: 320, height: 620 },
  });
  await running(page);
  await page.touchscreen.tap(...pixelOf(page, 'ramune', 0, 0.8));
  await told(page, ({ isPushed }) => isPushed);
  await page.touchscreen.tap(...pixelOf(page, 'ramune', 0, 0.3));
  await told(page, ({ taps }) => taps.some(({ x, y }) => Math.hypot(x - 0.5, y - 1) < 0.1));
  await page.getByRole('slider', { name: 'Surface tension' }).fill('200');
  await told(page, ({ tension }) => tension === 2);
  expect(problems).toEqual([]);
});

/** In the room of a guest in VR who has come to the tank. */
const overCounter = (x, y) => new Vector3(x, counterOf('water').y + y, -1.3);

test('in VR a guest pulls the gate and stirs with a hand, and the tank stops when they walk off', async () => {
  const { page, problems } = await visit('/stalls/water', {
    headset: true,
    viewport: { width: 400, height: 260 },
  });
  await page.addStyleTag({ content: '.stall-card { display: none }' });
  const guest = await enterVR(page);
  await picturesPass(page, 1);
  await guest.frames();

  await guest.point(overCounter(-0.16, 0.62));
  await guest.hold(1);
  await guest.point(overCounter(-0.16, 0.82));
  await guest.frames();
  await guest.hold(0);
  await told(page, ({ gate }) => Math.abs(gate.lift - 5) < 1);

  await guest.point(overCounter(0.2, -1), overCounter(0.2, 0.2));
  await told(page, ({ rod }) => Math.abs(rod?.tip.x - 17) < 1);

  await guest.look(new Vector3(0, 1.6, 3), overCounter(0, 0));
  await expect.poll(() => workersOf(page), SLOW_POLL).toBe(0);
  await guest.look(new Vector3(0, 1.6, 0.5), overCounter(0, 0));
  await expect.poll(() => workersOf(page), SLOW_POLL).toBe(1);
  expect(problems).toEqual([]);
});

test.for([true, false])(
  'white steam rises once the lid is dragged off (WebGPU: %s)',
  async (webgpu, { onTestFinished }) => {
    const using = webgpu ? await launchBrowser({ webgpu, plainDrawing: true }) : browser;
    if (webgpu) onTestFinished(() => using.close());
    const { page, problems } = await visit(
      '/stalls/steam?quality=minimal',
      { viewport: { width: 480, height: 270 }, pictures: true },
      using,
    );
    await running(page);
    await page.addStyleTag({ content: '.hud { display: none }' });
    const whiteness = async () => Math.min(...(await colorAt(page, 'steam', 0, 0.36)).slice(0, 3));
    expect(await whiteness()).toBeLessThan(60);

    await drag(page, 'steam', [0, 0.2], [0.5, 0.3]);
    await told(page, ({ lid }) => lid.x < -0.4);
    await expect.poll(whiteness, SLOW_POLL).toBeGreaterThan(100);
    expect(problems).toEqual([]);
  },
);
