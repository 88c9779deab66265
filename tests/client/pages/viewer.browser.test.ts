import { readFile } from 'node:fs/promises';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { watchSky } from '../../../client/network/live-sky.ts';
import { PHONE, launchBrowser, watchPage } from '../../support/browser.ts';
import { whileDrawing } from '../../support/drawing.ts';
import { poseOf } from '../../support/flights.ts';
import { readPicture } from '../../support/pixels.ts';
import { joinAsGuest, startSite, until } from '../../support/rooms.ts';
import {
  SLOW_POLL,
  dragonLaunches,
  expectEyeAt,
  figure,
  openPage,
  openViewer,
  skyPicture,
} from '../../support/watching.ts';

const SMALL = { viewport: { width: 660, height: 400 } };

let browser;
beforeAll(async () => {
  browser = await launchBrowser({ webgpu: false });
});
afterAll(() => browser.close());

const isPaper = ([red, green, blue]) => red > 235 && green > 230 && blue > 220;

/** Pixels of a name tag's paper, above the clouds. */
async function paperInTheSky(page) {
  const picture = readPicture(await skyPicture(page));
  return picture.find(isPaper, { bottom: 0.4 * picture.height }).length;
}

test('a flat screen shows and announces a name, goes to each viewpoint, follows, and takes a photo', async () => {
  const { url, pass } = await startSite();
  const { launch, connection } = await joinAsGuest(url);
  const sky = watchSky(connection);
  const { page, problems } = await openViewer(browser, `${url}/e/quiet`, { ...SMALL, pictures: true });
  const press = (name) => page.getByRole('button', { name }).press('Enter');
  const reach = (time) => expect.poll(() => figure(page, 'Sky time'), SLOW_POLL).toBeGreaterThan(time);
  await page.getByLabel('Settings').press('Enter');
  await page.getByLabel('Announce each firework').press('Space');
  await page.keyboard.press('Escape');

  await launch({ color: 'black', spin: 4.2, name: 'Hana of the river' });
  // The page must have the dragon before its clock jumps past the burst, or there is nothing to announce.
  await dragonLaunches(sky, pass);
  pass(8);
  await page.getByRole('status').getByText('black dragon, from Hana of the river').waitFor();
  await reach(4.5);
  expect(await paperInTheSky(page)).toBeGreaterThan(200);
  pass(8);
  await reach(11);
  expect(await paperInTheSky(page)).toBeLessThan(30);

  await press('Boat');
  await expectEyeAt(page, [-7.05, 1.15, -54]);
  await press('Balloon');
  await expectEyeAt(page, [-64, 41.6, -29]);
  expect(page.url()).toContain('view=balloon');
  await press('Follow a dragon');
  await expectEyeAt(page, Object.values(poseOf(sky.dragons[0], 14).payload), 36);

  const [download] = await whileDrawing(page, () =>
    Promise.all([
      page.waitForEvent('download'),
      page.getByText('Photo saved.').waitFor(),
      press('Take a photo'),
    ]),
  );
  const photo = await readFile(await download.path());
  expect(download.suggestedFilename()).toMatch(/^enryu-[\d-]+\.jpg$/);
  expect(photo.length).toBeGreaterThan(100_000);
  expect(problems).toEqual([]);
});

test('sound starts at the first touch, though its worker failed to load at first, and mute and less motion are honoured and kept', async () => {
  const { url } = await startSite();
  const page = await openPage(browser, { ...SMALL, reducedMotion: 'reduce' });
  await page.addInitScript(() => {
    // The test's own questions to the page would count as touches.
    Object.defineProperty(navigator, 'userActivation', { value: undefined });
    let workers = 0;
    globalThis.Worker = class extends Worker {
      constructor(address, options) {
        super(++workers === 2 ? '/assets/missing.js' : address, options);
      }
    };
    globalThis.AudioContext = class extends AudioContext {
      self = (globalThis.audio = this);
    };
  });
  const audioState = () => page.evaluate(() => globalThis.audio?.state);

  await page.goto(`${url}/e/quiet`);
  await page.getByText('Touch anywhere for sound').waitFor();
  expect(await audioState()).toBeUndefined();
  await page.getByLabel('Settings').click();
  await expect.poll(audioState, SLOW_POLL).toBe('running');
  await page.getByText('Touch anywhere for sound').waitFor({ state: 'detached' });
  await page.getByLabel('Volume').fill('35');
  await page.getByRole('button', { name: 'Mute' }).click();
  await expect.poll(audioState, SLOW_POLL).toBe('suspended');
  await page.getByLabel('Less motion').uncheck();

  await page.reload();
  await page.getByRole('button', { name: 'Mute', pressed: true }).waitFor();
  const kept = [
    page.getByLabel('Volume').inputValue(),
    ...['Less motion', 'No flashes'].map((name) => page.getByLabel(name).isChecked()),
  ];
  expect(await Promise.all(kept)).toEqual(['35', false, true]);
});

test('a progress bar shows before the engine has come, and over plain HTTP the page says how to get VR', async () => {
  const { port } = await startSite();
  const page = await openPage(browser, SMALL);
  const { promise: released, resolve: release } = Promise.withResolvers();
  await page.route('**/assets/open-viewer-*', (route) => released.then(() => route.continue()));

  await page.goto(`http://venue.test:${port}/e/quiet`, { waitUntil: 'commit' });
  await expect
    .poll(() => page.getByRole('progressbar').evaluate((bar) => bar.value), SLOW_POLL)
    .toBeGreaterThan(0.1);
  release();
  await page.getByText('No VR here?').click({ timeout: SLOW_POLL.timeout });
  expect(await page.locator('.no-vr .sheet').innerText()).toMatch(/only over HTTPS[^]*--lan/);
  expect(await page.getByRole('progressbar').count()).toBe(0);
});

test('a projector shows the code to scan, and no controls, and over plain HTTP says that it may sleep', async () => {
  const { port } = await startSite();
  const { page } = await openViewer(browser, `http://venue.test:${port}/e/quiet?view=stage`, SMALL);
  expect(await page.getByRole('alert').innerText()).toMatch(
    new RegExp(`cannot keep the screen awake.*localhost:${port}`),
  );
  expect((await page.getByRole('alert').boundingBox()).y).toBeLessThan(0.03 * SMALL.viewport.height);
  await page.getByRole('button', { name: 'OK' }).press('Enter');
  await page.getByRole('alert').waitFor({ state: 'detached' });
  expect(
    await page.getByRole('img', { name: 'QR code' }).evaluate((image) => image.naturalWidth),
  ).toBeGreaterThan(0);
  expect(await page.getByRole('button', { name: 'Boat' }).count()).toBe(0);
});

test('a phone that has fired switches to following its dragon, rides it, and goes back, on one connection', async () => {
  const { url, pass } = await startSite();
  const sky = watchSky((await joinAsGuest(url)).connection);
  const page = await openPage(browser, PHONE);
  const problems = watchPage(page);
  await page.goto(`${url}/e/quiet/launch`);
  await page.getByRole('button', { name: 'Fire', exact: true }).tap();
  await until(() => sky.dragons.length === 1);
  pass(10);

  await page.getByRole('button', { name: 'Watch it in 3D' }).tap();
  const viewer = page.frameLocator('iframe');
  await viewer
    .getByRole('button', { name: 'Follow a dragon', pressed: true })
    .waitFor({ timeout: SLOW_POLL.timeout });
  await viewer.getByRole('button', { name: 'Ride it' }).tap();
  await viewer.getByText('This device draws simple smoke').waitFor();
  expect(await viewer.getByRole('button', { name: 'Fan' }).count()).toBe(0);
  await viewer.getByRole('button', { name: 'End the ride' }).tap();
  await viewer.getByRole('button', { name: 'Follow a dragon', pressed: true }).waitFor();
  expect(page.frames()[1].url()).toBe(`${url}/e/quiet#follow=1`);
  await page.getByRole('button', { name: 'Back to the launcher' }).tap();
  await expect.poll(() => page.frames()[1].url(), SLOW_POLL).toBe('about:blank');
  expect(await page.locator('#status').textContent()).toMatch(/Launched/);
  expect(problems).toEqual([]);
});
