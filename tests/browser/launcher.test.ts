import { gzipSync } from 'node:zlib';
import type { Browser, Page } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { joinEvent } from '../../client/network/connection.ts';
import { SKY_PLACES } from '../../server/room/event-sky.ts';
import { DEMO_EVENT } from '../../server/room/events.ts';
import { COLOR_NAMES } from '../../shared/sky/colors.ts';
import { PHONE, launchBrowser, watchPage } from '../support/browser.ts';
import { startSite } from '../support/rooms.ts';

const EMPTY_SKY = { ...DEMO_EVENT, title: '<i>River</i> & sky', programme: undefined };
const PATIENT = { timeout: 60_000 };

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
  await opened.page.goto(`${url}/e/demo/launch`);
  await expectStatus(opened.page, /Ready/);
  return opened;
}

async function joinAsGuest(endpoint: string) {
  const guest = await joinEvent('demo', { endpoint });
  onTestFinished(() => guest.leave());
  const launches = () =>
    [...guest.state.dragons.values()].map(({ launch: { color, spin } }) => ({ color, spin }));
  return { guest, launches };
}

const fireButton = (page: Page) => page.getByRole('button', { name: 'Fire', exact: true });

function expectStatus(page: Page, text: RegExp) {
  return expect.poll(() => page.getByRole('status').textContent(), PATIENT).toMatch(text);
}

/** The width of what is drawn on the preview, as a share of the canvas's height, and its strongest channel. */
function measurePreview(page: Page) {
  return page.locator('canvas').evaluate(async (canvas: HTMLCanvasElement) => {
    await new Promise(requestAnimationFrame);
    const { data } = canvas.getContext('2d')!.getImageData(0, 0, canvas.width, canvas.height);
    const columns = new Set<number>();
    const sums = [0, 0, 0];
    for (let at = 0; at < data.length; at += 4) {
      if (data[at + 3] < 128) continue;
      columns.add((at / 4) % canvas.width);
      for (const channel of [0, 1, 2]) sums[channel] += data[at + channel];
    }
    return { width: columns.size / canvas.height, channel: 'rgb'[sums.indexOf(Math.max(...sums))] };
  });
}

test('a phone picks a colour and a spin and fires, having loaded under 150 KB gzipped', async () => {
  const server = await serve();
  const { launches } = await joinAsGuest(server.url);
  const { page, problems } = await newPage();
  const bodies: Promise<Buffer>[] = [];
  page.on('response', (response) => bodies.push(response.body()));
  await page.goto(`${server.url}/e/demo/launch`);

  expect(await page.getByRole('radio').count()).toBe(COLOR_NAMES.length);
  expect(await page.getByRole('slider', { name: 'Spin' }).inputValue()).toBe('4.2');
  await page.getByRole('radio', { name: 'Green', exact: true }).tap();
  await page.getByRole('slider', { name: 'Spin' }).fill('-3.5');
  await fireButton(page).tap();

  await expectStatus(page, /Launched.*green/);
  server.clock.seconds += 1;
  await expect.poll(launches, PATIENT).toEqual([{ color: 'green', spin: -3.5 }]);
  expect(await page.getByRole('heading').textContent()).toBe(EMPTY_SKY.title);
  expect(await page.getByRole('link', { name: 'Watch' }).getAttribute('href')).toBe('/e/demo');

  const bytes = (await Promise.all(bodies)).reduce((sum, body) => sum + gzipSync(body).length, 0);
  expect(bytes).toBeGreaterThan(10_000);
  expect(bytes).toBeLessThan(150_000);
  expect(problems).toEqual([]);
});

test('the drawing follows the colour and the spin', async () => {
  const { page } = await openLauncher((await serve()).url);
  const corkscrew = await measurePreview(page);

  await page.getByRole('radio', { name: 'Green', exact: true }).tap();
  await page.getByRole('slider').fill('0');
  const straight = await measurePreview(page);

  expect([corkscrew.channel, straight.channel]).toEqual(['r', 'g']);
  expect(corkscrew.width).toBeGreaterThan(2 * straight.width);
});

test('the keyboard alone can fire, and keeps its place', async () => {
  const server = await serve();
  const { launches } = await joinAsGuest(server.url);
  const { page } = await openLauncher(server.url, {});

  for (const key of ['Tab', 'Tab', 'ArrowRight', 'Tab', 'End', 'Tab', 'Enter'])
    await page.keyboard.press(key);

  await expectStatus(page, /Launched/);
  server.clock.seconds += 1;
  await expect.poll(launches, PATIENT).toEqual([{ color: 'orange', spin: 5 }]);
  expect(await page.locator(':focus').textContent()).toBe('Fire');
  expect(await page.getByRole('slider').getAttribute('aria-valuetext')).toBe('5.0 clockwise');
});

test('under a full sky it shows the place in the queue, then the launch', async () => {
  const server = await serve();
  for (let count = 0; count < SKY_PLACES; count++) {
    const { guest } = await joinAsGuest(server.url);
    await new Promise((resolve) => guest.launch({ color: 'white', spin: 0 }, resolve));
  }
  const { page, problems } = await openLauncher(server.url);

  await fireButton(page).tap();
  await expectStatus(page, /number 1 in the queue/);
  expect(await fireButton(page).isDisabled()).toBe(true);

  server.clock.seconds += 40;
  await expectStatus(page, /Launched/);
  expect(problems).toEqual([]);
});

test("a refusal shows the server's reason", async () => {
  const { page } = await openLauncher((await serve()).url);
  await page.getByRole('slider').evaluate((slider) => Object.assign(slider, { max: 9, value: 9 }));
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
