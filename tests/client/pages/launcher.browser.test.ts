import { gzipSync } from 'node:zlib';
import type { Browser, Page } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { joinEvent } from '../../../client/network/connection.ts';
import { readLaunch } from '../../../client/network/live-sky.ts';
import { DEMO_EVENT } from '../../../server/event/definition.ts';
import { COLOR_NAMES } from '../../../shared/effects/colors.ts';
import { SMOKE_BUDGET } from '../../../shared/sky/smoke-budget.ts';
import { PHONE, launchBrowser, watchPage } from '../../support/browser.ts';
import { steadyWind } from '../../support/flights.ts';
import { createEvent } from '../../support/hosting.ts';
import { imitatePhone, locksOf } from '../../support/phone-features.ts';
import { startRelay } from '../../support/relay.ts';
import { startSite, until } from '../../support/rooms.ts';

const EMPTY_SKY = { ...DEMO_EVENT, title: '<i>River</i> & sky', loop: undefined };
const SLOW_POLL = { timeout: 30_000 };

let browser: Browser;
beforeAll(async () => {
  browser = await launchBrowser({ webgpu: false });
});
afterAll(() => browser.close());

const serve = (options = {}) => startSite({ events: [EMPTY_SKY], ...options });

async function newPage(options: object = PHONE) {
  const page = await browser.newPage(options);
  onTestFinished(() => page.close());
  return { page, problems: watchPage(page) };
}

async function openLauncher(url: string, options?: object) {
  const opened = await newPage(options);
  await opened.page.addInitScript(imitatePhone);
  await opened.page.goto(`${url}/e/demo/launch`);
  await expectStatus(opened.page, /Ready/);
  return opened;
}

async function joinAsGuest(endpoint: string) {
  const guest = await joinEvent('demo', { endpoint });
  onTestFinished(() => guest.leave());
  const launches = () =>
    [...guest.state.dragons.values()].map(({ launch: { color, spin } }) => ({ color, spin }));
  const details = () => [...guest.state.dragons.values(), ...guest.state.shells.values()].map(readLaunch);
  return { guest, launches, details };
}

const fireButton = (page: Page) => page.getByRole('button', { name: 'Fire', exact: true });

function expectStatus(page: Page, text: RegExp) {
  return expect.poll(() => page.locator('#status').textContent(), SLOW_POLL).toMatch(text);
}

/** The middle and the width of the dyed smoke on the drawing, as shares of the canvas, and its strongest channel. */
function measurePreview(page: Page) {
  return page.locator('#sky').evaluate(async (canvas: HTMLCanvasElement) => {
    await new Promise(requestAnimationFrame);
    const { data } = canvas.getContext('2d')!.getImageData(0, 0, canvas.width, canvas.height * 0.7);
    const sums = [0, 0, 0];
    const rows = new Map<number, number[]>();
    for (let at = 0; at < data.length; at += 4) {
      const color = [...data.subarray(at, at + 3)];
      if (data[at + 3] < 128 || Math.max(...color) - Math.min(...color) < 90) continue;
      const band = Math.floor(at / 4 / canvas.width / 40);
      rows.set(band, [...(rows.get(band) ?? []), ((at / 4) % canvas.width) / canvas.width]);
      color.forEach((value, channel) => (sums[channel] += value));
    }
    const middle = [...rows.values()][rows.size >> 1];
    const [left, right] = [Math.min(...middle), Math.max(...middle)];
    return {
      middle: (left + right) / 2,
      width: right - left,
      channel: 'rgb'[sums.indexOf(Math.max(...sums))],
    };
  });
}

test('a phone picks a colour and a spin and fires, having loaded under 150 KB gzipped', async () => {
  const server = await serve();
  const { launches } = await joinAsGuest(server.url);
  const { page, problems } = await newPage();
  const bodies: Promise<Buffer>[] = [];
  page.on('response', (response) => bodies.push(response.body()));
  await page.goto(`${server.url}/e/demo/launch`);

  expect(await page.getByRole('group', { name: 'Colour' }).getByRole('radio').count()).toBe(
    COLOR_NAMES.length,
  );
  expect(await page.getByRole('slider', { name: 'Spin' }).inputValue()).toBe('4.2');
  await page.getByRole('radio', { name: 'Green', exact: true }).tap();
  await page.getByRole('slider', { name: 'Spin' }).fill('-3.5');
  await fireButton(page).tap();

  await expectStatus(page, /Launched.*green/);
  server.clock.seconds += 1;
  await expect.poll(launches, SLOW_POLL).toEqual([{ color: 'green', spin: -3.5 }]);
  expect(await page.getByRole('heading').textContent()).toBe(EMPTY_SKY.title);
  expect(await page.getByRole('link', { name: 'Watch' }).getAttribute('href')).toBe('/e/demo');

  const bytes = (await Promise.all(bodies)).reduce((sum, body) => sum + gzipSync(body).length, 0);
  expect(bytes).toBeGreaterThan(10_000);
  expect(bytes).toBeLessThan(150_000);
  expect(problems).toEqual([]);
});

test('the drawing follows the colour and the spin', async () => {
  const { page } = await openLauncher((await serve({ events: [{ ...EMPTY_SKY, wind: steadyWind() }] })).url);
  const corkscrew = await measurePreview(page);

  await page.getByRole('radio', { name: 'Green', exact: true }).tap();
  await page.getByRole('slider', { name: 'Spin' }).fill('0');
  const straight = await measurePreview(page);

  expect([corkscrew.channel, straight.channel]).toEqual(['r', 'g']);
  expect(corkscrew.width).toBeGreaterThan(2 * straight.width);
});

test('one tap fires, under a name that the guest can change, and the phone buzzes', async () => {
  const server = await serve();
  const { details } = await joinAsGuest(server.url);
  const { page } = await openLauncher(server.url);
  await page.evaluate(() => (navigator.vibrate = (pattern) => (globalThis.buzzes ??= []).push(pattern)));
  await fireButton(page).tap();
  await expectStatus(page, /Launched/);
  expect(await page.evaluate(() => globalThis.buzzes.length)).toBeGreaterThanOrEqual(2);

  await page.getByRole('textbox', { name: 'Your name' }).fill('<b>花</b>');
  await page.getByRole('radio', { name: 'Willow' }).tap();
  await page.getByRole('checkbox', { name: 'Pink' }).tap();
  await page.getByRole('radio', { name: '4', exact: true }).tap();
  await fireButton(page).tap();
  await expect.poll(details, SLOW_POLL).toMatchObject([
    { effect: 'dragon', name: expect.stringMatching(/^\w+ \d\d$/) },
    { effect: 'willow', name: '<b>花</b>', colors: ['lime', 'green', 'pink'], size: 4 },
  ]);
});

test('a drag aims without firing, a flick fires, and so does a tilt aim', async () => {
  const server = await serve();
  const { details } = await joinAsGuest(server.url);
  const { page } = await openLauncher(server.url);
  const touchscreen = await page.context().newCDPSession(page);
  async function swipe(points, milliseconds) {
    const start = Date.now() / 1000;
    for (const [step, point] of [...points, undefined].entries()) {
      const type = step === 0 ? 'touchStart' : point ? 'touchMove' : 'touchEnd';
      const timestamp = start + (step * milliseconds) / 1000;
      await touchscreen.send('Input.dispatchTouchEvent', {
        type,
        timestamp,
        touchPoints: point ? [{ x: point[0], y: point[1] }] : [],
      });
    }
  }

  const before = await measurePreview(page);
  await swipe(
    [
      [300, 300],
      [240, 260],
      [183, 222],
    ],
    300,
  );
  expect((await measurePreview(page)).middle).toBeLessThan(before.middle - 0.1);
  expect(details()).toEqual([]);
  await swipe(
    [
      [200, 330],
      [200, 280],
      [200, 200],
    ],
    20,
  );
  await expect.poll(details, SLOW_POLL).toMatchObject([{ aim: { x: -0.3, z: -0.2 } }]);

  await page.getByRole('button', { name: 'Aim by tilting' }).tap();
  await page.getByRole('button', { name: 'Aim by tilting', pressed: true }).waitFor();
  await page.evaluate(() => {
    for (const gamma of [5, 15])
      dispatchEvent(new DeviceOrientationEvent('deviceorientation', { beta: 40, gamma }));
  });
  await fireButton(page).tap();
  await expect.poll(() => details()[1]?.aim, SLOW_POLL).toEqual({ x: 0.16, z: 0 });
});

test("the workshop's lines decide the spin and the path, and a favourite outlasts the page", async () => {
  const server = await serve();
  const { details } = await joinAsGuest(server.url);
  const { page } = await openLauncher(server.url);
  await page.getByRole('radio', { name: 'Workshop' }).tap();
  await page.getByRole('button', { name: 'Even' }).tap();
  await page.locator('output').getByText('Spin 0, straight').waitFor();
  const straight = await measurePreview(page);

  const lines = [-32, -21, -13, -4, 4, 13, 21, 32];
  for (const [index, change] of lines.entries())
    await page.getByRole('slider', { name: `Line ${index + 1}` }).fill(`${change}`);
  await page
    .locator('output')
    .getByText(/Spin 4.\d anticlockwise/)
    .waitFor();
  expect((await measurePreview(page)).width).toBeGreaterThan(1.5 * straight.width);
  await page.getByRole('button', { name: 'Keep as a favourite' }).tap();
  await page.getByRole('button', { name: 'Glide' }).tap();

  await page.reload();
  await page.getByRole('radio', { name: 'Favourites' }).tap();
  await page.getByRole('button', { name: 'red dragon, size 2.5' }).tap();
  await fireButton(page).tap();
  await expect.poll(details, SLOW_POLL).toMatchObject([{ lines }]);
  expect(details()[0].spin).toBeLessThan(-4);
});

test("it speaks the browser's language, and keeps to the other once switched", async () => {
  const { url } = await serve();
  const { page } = await newPage({ ...PHONE, locale: 'ja-JP' });
  await page.goto(`${url}/e/demo/launch`);
  await page.getByRole('radio', { name: '煙菊' }).tap();
  await page.getByRole('button', { name: '打ち上げ', exact: true }).tap();
  await expectStatus(page, /黄・赤紫の煙菊/);
  expect(await page.getAttribute('html', 'lang')).toBe('ja');

  await page.getByRole('button', { name: 'English' }).tap();
  await expectStatus(page, /yellow and magenta chrysanthemum/);
  await page.goto(url);
  await page.getByRole('link', { name: 'Watch the demo' }).waitFor();
  expect(await page.getAttribute('html', 'lang')).toBe('en');
});

/** Presses Tab until `control` has the focus, and then `key`. */
async function tabTo(page, control, key) {
  const hasFocus = () => control.evaluate((element) => element === document.activeElement);
  for (let count = 0; count < 12 && !(await hasFocus()); count++) await page.keyboard.press('Tab');
  expect(await hasFocus(), `${control} is within twelve tabs`).toBe(true);
  await page.keyboard.press(key);
}

test('the keyboard alone can fire, and keeps its place', async () => {
  const server = await serve();
  const { details } = await joinAsGuest(server.url);
  const { page } = await openLauncher(server.url, {});

  await tabTo(page, page.locator('#across'), 'End');
  await tabTo(page, page.getByRole('radio', { name: 'Red', exact: true }), 'ArrowRight');
  await tabTo(page, page.getByRole('radio', { name: '2.5' }), 'ArrowRight');
  await tabTo(page, page.getByRole('slider', { name: 'Spin' }), 'End');
  await tabTo(page, page.getByRole('button', { name: 'Fire', exact: true }), 'Enter');

  await expectStatus(page, /Launched/);
  server.clock.seconds += 1;
  await expect
    .poll(details, SLOW_POLL)
    .toMatchObject([{ color: 'orange', spin: 5, size: 3, aim: { x: 0.4, z: 0 } }]);
  expect(await page.locator(':focus').textContent()).toBe('Fire');
  expect(await page.getByRole('slider', { name: 'Spin' }).getAttribute('aria-valuetext')).toBe(
    '5.0 clockwise',
  );
});

test('under a full sky it shows the place and the countdown, stays awake, sends a streamer meanwhile, and then the launch', async () => {
  const server = await serve();
  for (let count = 0; count < SMOKE_BUDGET; count++) {
    const { guest } = await joinAsGuest(server.url);
    await new Promise((resolve) => guest.launch({ color: 'white', spin: 0 }, resolve));
  }
  const { page, problems } = await openLauncher(server.url);

  expect(await locksOf(page)).toBe(0);
  await fireButton(page).tap();
  await expectStatus(page, /number 1 in the queue/);
  expect(await locksOf(page)).toBe(1);
  expect(await page.getByRole('timer').textContent()).toMatch(/Your turn in 0:3[34]/);
  await page.getByRole('img', { name: 'Your red streamer in flight' }).waitFor();

  server.clock.seconds += 20;
  await expect.poll(() => page.getByRole('timer').textContent(), SLOW_POLL).toMatch(/0:1[34]/);
  await page.getByRole('button', { name: 'Fire a streamer meanwhile' }).waitFor();

  server.clock.seconds += 20;
  await expectStatus(page, /Launched.*red dragon/);
  await page.getByRole('img', { name: 'Your red dragon in flight' }).waitFor();
  expect(await page.getByRole('timer').isVisible()).toBe(false);
  expect(await locksOf(page)).toBe(0);
  expect(problems).toEqual([]);
});

test("a refusal shows the server's reason", async () => {
  const { page } = await openLauncher((await serve()).url);
  await page
    .getByRole('slider', { name: 'Spin' })
    .evaluate((slider) => Object.assign(slider, { max: 9, value: 9 }).dispatchEvent(new Event('input')));
  await fireButton(page).tap();

  await expectStatus(page, /Not fired\. The spin must be from -5 to 5/);
  expect(await fireButton(page).isDisabled()).toBe(false);
});

test('it says when the server has gone, fires again once it is back, and tells when the event is over', async () => {
  const first = await serve();
  const { page } = await openLauncher(first.url);
  await first.close();
  await expectStatus(page, /Reconnecting/);
  expect(await fireButton(page).isDisabled()).toBe(true);

  const second = await serve({ port: first.port });
  await fireButton(page).tap();
  await expectStatus(page, /Launched/);

  await second.close();
  await serve({ port: first.port, events: [] });
  await expectStatus(page, /ended/);
});

test('at a locked event, or one that wants a passphrase, it goes in by itself once the host opens it', async () => {
  const site = await serve();
  const host = await createEvent(site);
  await host.act('settings', { isLocked: true });
  const { page } = await newPage();
  await page.goto(`${site.url}/e/${host.code}/launch`);
  await expectStatus(page, /closed to new guests for now/);

  await host.act('access', { kind: 'passphrase', passphrase: 'hanabi' });
  await host.act('settings', { isLocked: false });
  const field = page.getByRole('dialog').getByRole('textbox');
  await field.fill('wrong');
  await field.press('Enter');
  await page.getByRole('dialog').getByRole('alert').getByText(/./).waitFor();
  await field.fill('half typ');
  await page.waitForResponse(/matchmake/);
  expect(await field.inputValue()).toBe('half typ');

  await host.act('access', { kind: 'open' });
  await expectStatus(page, /Ready/);
  expect(await page.getByRole('dialog').count()).toBe(0);
});

test('after a long absence it asks for a passphrase that was set meanwhile', async () => {
  const site = await serve();
  const host = await createEvent(site);
  const relay = await startRelay(site.port);
  const { page } = await newPage();
  await page.goto(`${relay.url}/e/${host.code}/launch`);
  await expectStatus(page, /Ready/);
  relay.down();
  await until(async () => (await host.view()).guestCount === 0);
  site.pass(400);
  await host.act('access', { kind: 'passphrase', passphrase: 'hanabi' });

  relay.up();
  await page.getByRole('dialog').getByRole('textbox').fill('hanabi');
  await page.keyboard.press('Enter');
  await expectStatus(page, /Ready/);
});

test('it keeps trying when its first attempt to join fails', async () => {
  const server = await serve();
  const { page } = await newPage();
  await page.route('**/matchmake/**', (route) => route.abort());
  await page.goto(`${server.url}/e/demo/launch`);
  await expectStatus(page, /Reconnecting/);

  await page.unrouteAll();
  await expectStatus(page, /Ready/);
});

test.each([
  [320, 568],
  [844, 390],
])('at %d by %d the launcher needs no scrolling', async (width, height) => {
  const { page } = await openLauncher((await serve()).url, { ...PHONE, viewport: { width, height } });
  const size = await page.evaluate(() => [document.body.scrollWidth, document.body.scrollHeight]);
  expect(size).toEqual([width, height]);
});

test('the entrance shows a QR code, and an event code leads to its event or to a second try', async () => {
  const server = await serve();
  const { page, problems } = await newPage({});
  await page.goto(server.url);

  await page.getByText('Phones cannot reach this server yet').waitFor();
  const code = page.getByRole('img', { name: 'QR code' });
  expect(await code.evaluate((image: HTMLImageElement) => image.naturalWidth)).toBeGreaterThan(0);
  expect(await page.getByRole('link', { name: 'Watch the demo' }).getAttribute('href')).toBe('/e/demo');
  expect(problems).toEqual([]);

  await page.getByLabel('Event code').fill('dmeo');
  await page.keyboard.press('Enter');
  await page.getByText('There is no event').waitFor();
  expect(problems).toContain(`status 404: ${server.url}/e/dmeo`);

  await page.getByLabel('Event code').fill(' Demo ');
  const arrival = page.waitForRequest(`${server.url}/e/demo`);
  await page.keyboard.press('Enter');
  expect((await arrival).isNavigationRequest()).toBe(true);
});
