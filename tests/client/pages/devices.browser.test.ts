import { afterAll, beforeAll, expect, test } from 'vitest';
import { accessibilityFaults } from '../../support/accessibility.ts';
import { PHONE, launchBrowser, watchPage } from '../../support/browser.ts';
import { imitatePhone, locksOf } from '../../support/phone-features.ts';
import { isGreen, readPicture } from '../../support/pixels.ts';
import { joinAsGuest, startSite } from '../../support/rooms.ts';
import {
  SLOW_POLL,
  figure,
  openPage,
  openViewer,
  skyPicture,
  smokeReaches,
  smokeWorker,
} from '../../support/watching.ts';

const SMALL = { viewport: { width: 660, height: 400 } };

let browser;
beforeAll(async () => {
  browser = await launchBrowser({ webgpu: false });
});
afterAll(() => browser.close());

const eventually = (read) => expect.poll(read, SLOW_POLL);

/** Fails the download of each script that has this in its text, until the returned function is called. */
async function failScriptsWith(page, text) {
  await page.context().route('**/assets/*.js', async (route) => {
    const response = await route.fetch();
    await ((await response.text()).includes(text) ? route.abort() : route.fulfill({ response }));
  });
  return () => page.context().unrouteAll({ behavior: 'wait' });
}

const SMOKE_WORKER = 'Smoke must be started';

test('a viewer whose engine or worker does not arrive, or that gets no context, says so, and starts when tried again', async () => {
  const { url } = await startSite();
  const page = await openPage(browser, SMALL);
  for (const text of ['WebGLRenderer', SMOKE_WORKER]) {
    const mend = await failScriptsWith(page, text);
    await page.goto(`${url}/e/quiet`);
    await page.getByText('Part of the festival did not arrive').waitFor();
    await mend();
  }
  expect(await accessibilityFaults(page)).toEqual([]);

  await page.addInitScript(() => {
    const { getContext } = HTMLCanvasElement.prototype;
    HTMLCanvasElement.prototype.getContext = function (...args) {
      return this.isConnected && !sessionStorage.hasRoom ? null : getContext.apply(this, args);
    };
  });
  await page.getByRole('button', { name: 'Try again' }).click();
  await page.getByText('could not start drawing').waitFor();
  await page.evaluate(() => (sessionStorage.hasRoom = true));
  await page.getByRole('button', { name: 'Try again' }).click();
  await page.getByRole('button', { name: 'Boat' }).waitFor();
  await page.locator('#arrival').waitFor({ state: 'detached' });
});

/** Runs the notice's timer to its end. */
const isSlowStartShown = (page) =>
  page.locator('.slow-start').evaluate((notice) => {
    const wasShown = notice.checkVisibility({ visibilityProperty: true });
    for (const timer of notice.getAnimations()) timer.finish();
    return [wasShown, notice.checkVisibility({ visibilityProperty: true })];
  });

test('a page whose scripts never run says so after a while, in both languages, and one that has started does not', async () => {
  const { url } = await startSite();
  const page = await openPage(browser, { ...SMALL, reducedMotion: 'reduce' });
  const paths = ['/', '/e/quiet/launch', '/e/quiet/host', '/check'];
  await page.route('**/assets/*.js', (route) => route.abort());
  for (const path of [...paths, '/e/quiet']) {
    await page.goto(url + path);
    expect(await isSlowStartShown(page), path).toEqual([false, true]);
  }
  expect(await page.getByRole('alert').innerText()).toMatch(/reload[^]*再読み込み[^]*Safari 16\.4/);

  await page.unrouteAll();
  for (const path of paths) {
    await page.goto(url + path);
    await eventually(() => isSlowStartShown(page)).toEqual([false, false]);
  }
});

const isPaper = ([red, green, blue]) => red > 235 && green > 230 && blue > 220;

test('the picture comes back whole after its context is lost, and the smoke after its worker has died', async () => {
  const { url, pass } = await startSite();
  const { launch } = await joinAsGuest(url);
  const { page, problems } = await openViewer(browser, `${url}/e/quiet`, { ...SMALL, pictures: true });
  await launch({ color: 'green', spin: 4.2, name: 'Hana of the river' });
  pass(7.5);
  await smokeReaches(page, 7.5);

  async function look() {
    const picture = readPicture(await skyPicture(page));
    const sky = { bottom: 0.4 * picture.height };
    const land = picture.find(([, green, blue]) => green > blue + 25, { top: 0.8 * picture.height });
    return [
      picture.find(isPaper, sky).length > 200,
      picture.find(isGreen, sky).length > 20,
      land.length > 500,
    ];
  }
  await eventually(look).toEqual([true, true, true]);

  await page.locator('canvas').evaluate((canvas) => {
    globalThis.loser = canvas.getContext('webgl2').getExtension('WEBGL_lose_context');
    globalThis.loser.loseContext();
  });
  await page.getByText('interrupted the picture').waitFor();
  await page.evaluate(() => globalThis.loser.restoreContext());
  await page.getByText('interrupted the picture').waitFor({ state: 'detached' });
  await eventually(look).toEqual([true, true, true]);
  expect(problems).toEqual([]);

  await smokeWorker(page).evaluate(() => void setTimeout(() => reportError(new Error('Out of memory.'))));
  pass(1);
  await page.getByText('The smoke has stopped').waitFor();
  await page.getByText('The smoke has stopped').waitFor({ state: 'detached' });
  await smokeReaches(page, 8.5);
});

test('on a phone the screen stays on, sound ignores the silent switch and outlasts a call, and an empty sky takes no step', async () => {
  const { url, pass } = await startSite();
  const { page, problems } = await openViewer(browser, `${url}/e/quiet`, { ...SMALL, init: imitatePhone });
  const audio = () => page.evaluate(() => [navigator.audioSession.type, globalThis.phone.contexts[0]?.state]);
  const press = (name) => page.getByRole('button', { name }).press('Enter');
  await page.locator('canvas').press('Shift');
  await eventually(audio).toEqual(['playback', 'running']);
  expect(await locksOf(page)).toBe(1);

  await page.evaluate(() => globalThis.phone.hide(true));
  await eventually(audio).toEqual(['auto', 'suspended']);
  expect(await locksOf(page)).toBe(0);
  await page.evaluate(() => globalThis.phone.hide(false));
  await eventually(audio).toEqual(['playback', 'running']);
  expect(await locksOf(page)).toBe(1);

  // A call stops the sound, and no touch follows it.
  await page.evaluate(() => globalThis.phone.contexts[0].suspend());
  await eventually(audio).toEqual(['playback', 'running']);

  await press('Microphone, for your party');
  await page.getByRole('button', { name: 'Microphone, for your party', pressed: true }).waitFor();
  expect(await audio()).toEqual(['play-and-record', 'running']);
  await press('Microphone, for your party');
  await eventually(audio).toEqual(['playback', 'running']);

  for (let time = 1; time <= 3; time++) {
    pass(1);
    await smokeReaches(page, time);
  }
  expect(await figure(page, 'Steps')).toBe(0);
  expect(problems).toEqual([]);
});

const gradesOf = (page) =>
  page.$$eval('[data-topic]', (rows) =>
    Object.fromEntries(rows.map(({ dataset }) => [dataset.topic, dataset.grade])),
  );

test('/check tries what the device has, and copies a report', async () => {
  const { url } = await startSite();
  const page = await openPage(browser, { ...PHONE, permissions: ['clipboard-read', 'clipboard-write'] });
  const problems = watchPage(page);
  await page.addInitScript(imitatePhone);
  await page.goto(`${url}/check`);
  await page.getByText('can watch the show and launch dragons, with the limits below').waitFor();
  await page.getByRole('button', { name: 'Play a sound' }).press('Enter');
  await page.getByRole('button', { name: 'Test the microphone' }).press('Enter');
  await page.getByText('Three notes were played').waitFor();
  await page.getByText('It heard you').waitFor();
  await page.getByText('this browser has no WebGPU').waitFor();
  expect(await gradesOf(page)).toMatchObject({ picture: 'limited', vr: 'neutral', screen: 'good' });
  expect(await accessibilityFaults(page)).toEqual([]);

  await page.getByRole('button', { name: 'Copy the report' }).press('Enter');
  await page.getByText('Copied').waitFor();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toMatch(
    /Browser: Mozilla[^]*connection: (good|slow)[^]*picture: software.*SwiftShader[^]*smoke: noWebgpu/,
  );
  expect(problems).toEqual([]);
});

test('/check names plain HTTP, a network that stops WebSockets and a worker that does not arrive, in Japanese too', async () => {
  const { port } = await startSite();
  const page = await openPage(browser, { ...PHONE, locale: 'ja-JP' });
  await page.clock.install();
  await page.routeWebSocket(/./, (socket) => socket.close());
  async function check(host) {
    await Promise.all([page.waitForResponse(/matchmake/), page.goto(`http://${host}:${port}/check`)]);
    // The join has begun, and times out after this long.
    await page.clock.runFor(8000);
  }

  await check('venue.test');
  await page.getByText('ライブ接続ができません').waitFor();
  await page.getByText('安全なアドレスではないため、簡易版の煙').waitFor();
  expect(await gradesOf(page)).toMatchObject({
    connection: 'missing',
    vr: 'limited',
    screen: 'limited',
    microphone: 'missing',
  });
  expect(await accessibilityFaults(page)).toEqual([]);

  await failScriptsWith(page, SMOKE_WORKER);
  await check('127.0.0.1');
  await page.getByText('煙を作れませんでした').waitFor();
});
