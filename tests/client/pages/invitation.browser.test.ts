import { PNG } from 'pngjs';
import { renderSVG } from 'uqr';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { accessibilityFaults } from '../../support/accessibility.ts';
import { PHONE, launchBrowser, watchPage } from '../../support/browser.ts';
import { createEvent } from '../../support/hosting.ts';
import { LOGOS, openInviteTab, pickLogo, pngOf } from '../../support/logos.ts';
import { readPicture } from '../../support/pixels.ts';
import { startSite } from '../../support/rooms.ts';
import { openPage, skyPicture } from '../../support/watching.ts';

const SOON = { timeout: 60_000 };
const LAPTOP = { viewport: { width: 1366, height: 768 } };
const ORIGIN = 'https://fireworks.example';

let browser;
beforeAll(async () => {
  browser = await launchBrowser({ webgpu: false });
});
afterAll(() => browser.close());

async function openSite(fields = {}, options = { publicUrl: ORIGIN }) {
  const site = await startSite(options);
  const host = await createEvent(site, fields);
  async function visit(path, pageOptions = LAPTOP) {
    const page = await openPage(browser, pageOptions);
    const problems = watchPage(page);
    await page.goto(`${site.url}/e/${host.code}${path}`);
    return { page, problems, press: (name) => page.getByRole('button', { name, exact: true }).click() };
  }
  async function openConsole(pageOptions) {
    const opened = await visit(`/host#${host.secret}`, pageOptions);
    await openInviteTab(opened.page);
    return opened;
  }
  return { site, host, visit, openConsole };
}

const sheetsOf = async (page, options) =>
  (await page.pdf(options)).toString('latin1').match(/\/Type \/Page\b/g).length;

test('a picked picture is shrunk and shown on a launcher, and one that is no picture changes nothing', async () => {
  const { site, host, visit, openConsole } = await openSite();
  const { page, problems, press } = await openConsole();
  const launcher = await visit('/launch', PHONE);
  const logo = launcher.page.getByRole('img', { name: 'The event’s logo' });
  const shown = () =>
    logo.evaluate((image) => [image.naturalWidth, image.naturalHeight, image.style.background]);

  await pickLogo(page, { name: 'wide.png', mimeType: 'image/png', buffer: pngOf(5120, 400) });
  await expect.poll(shown, SOON).toEqual([640, 50, 'rgb(255, 255, 255)']);
  await pickLogo(page, LOGOS.ribbon);
  await expect.poll(shown, SOON).toEqual([640, 267, 'rgb(16, 26, 56)']);
  expect(await accessibilityFaults(launcher.page)).toEqual([]);

  const before = (await host.view()).info.logo;
  await pickLogo(page, { name: 'notes.png', mimeType: 'image/png', buffer: Buffer.from('Not a picture') });
  await page.getByText('“notes.png” is not a picture').waitFor();
  expect((await fetch(site.url + before)).status).toBe(200);

  await press('Remove it');
  await logo.waitFor({ state: 'detached' });
  expect([problems, launcher.problems]).toEqual([[], []]);
});

test('the poster fits a screen and a sheet with the longest name, in both languages, and follows the host', async () => {
  const title = `<b>${'夏祭'.repeat(48)}`;
  const { host, visit } = await openSite({ title, startsAt: '1970-08-01T05:30:00Z', passphrase: 'tamaya' });
  await host.call('PUT', '/logo', pngOf(40, 90));
  const { page, problems, press } = await visit('/poster', {
    ...LAPTOP,
    locale: 'en-GB',
    timezoneId: 'Asia/Tokyo',
  });
  await page.getByRole('img', { name: 'The event’s logo' }).waitFor();
  const text = await page.getByRole('article').innerText();
  for (const part of [title, host.code.toUpperCase(), ORIGIN, '14:30 Japan Standard Time', 'the passphrase'])
    expect(text).toContain(part);
  expect(await page.content()).not.toContain('tamaya');
  expect(await page.evaluate(() => document.documentElement.scrollHeight)).toBe(LAPTOP.viewport.height);
  expect(await accessibilityFaults(page)).toEqual([]);
  expect(await sheetsOf(page, { format: 'Letter' })).toBe(1);

  await press('日本語');
  await host.act('access', { kind: 'tickets' });
  await page.getByText('入場にはチケットが必要です').waitFor();
  expect(await sheetsOf(page, { format: 'A4', landscape: true })).toBe(1);

  // Print cuts off what overflows, so one sheet alone would not show that it all fits. This is Letter's shape.
  await page.emulateMedia({ media: 'print' });
  await page.setViewportSize({ width: 816, height: 1056 });
  const { y, height } = await page.getByRole('link', { name: 'カレンダーに追加' }).boundingBox();
  expect(y + height).toBeLessThan(1056 - 30);
  expect(problems).toEqual([]);
});

test('the host link shows only when asked for, reaches no server, and is never printed', async () => {
  const { host, openConsole } = await openSite();
  const { page, problems, press } = await openConsole({
    ...LAPTOP,
    permissions: ['clipboard-read', 'clipboard-write'],
  });
  const link = `${ORIGIN}/e/${host.code}/host#${host.secret}`;
  const addresses = [];
  page.on('request', (request) => addresses.push(request.url()));

  const card = page.getByRole('region', { name: 'Your host link' });
  await card.getByRole('button', { name: 'Copy' }).click();
  await card.getByRole('button', { name: 'Copied' }).waitFor();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(link);
  expect((await card.innerHTML()) + (await card.getByRole('textbox').inputValue())).not.toContain(
    host.secret,
  );
  await press('Reveal');
  expect(await card.getByRole('textbox').inputValue()).toBe(link);

  await press('Open on my phone');
  const qr = page.getByRole('img', { name: 'QR code of your host link' });
  await page.getByText('Do not show it on the projector').waitFor();
  expect(await qr.count()).toBe(0);
  await press('Show the QR code');
  expect(decodeURIComponent(await qr.getAttribute('src'))).toContain(
    renderSVG(link, { ecc: 'M', border: 4 }),
  );
  expect(await accessibilityFaults(page)).toEqual([]);
  expect(addresses.join()).not.toContain(host.secret);

  async function expectOnlyPoster() {
    await page.emulateMedia({ media: 'print' });
    expect(await page.locator('body :visible:not(.printed-poster, .printed-poster *)').count()).toBe(0);
    expect(await page.locator('.poster-code').isVisible()).toBe(true);
    await page.emulateMedia({ media: null });
  }
  await expectOnlyPoster();
  await page.keyboard.press('Escape');
  await page.getByRole('navigation').getByRole('button', { name: 'Live' }).click();
  await expectOnlyPoster();

  await page.evaluate(() => addEventListener('beforeprint', () => (globalThis.printed = location.href)));
  expect(await sheetsOf(page, { format: 'A4' })).toBe(1);
  expect(await page.evaluate(() => [globalThis.printed, location.hash])).toEqual([
    expect.stringMatching(/\/poster$/),
    `#${host.secret}`,
  ]);
  expect(problems).toEqual([]);
});

test('on a phone the start time and the poster need no scrolling, and on loopback the host is told why no phone can join', async () => {
  const { page, press } = await (await openSite({ startsAt: '1970-08-01T05:30:00Z' }, {})).openConsole(PHONE);
  for (const control of [page.getByLabel('Start, in your own time'), page.getByText('Open the poster')]) {
    const { y, height } = await control.boundingBox();
    expect(y + height).toBeLessThan(PHONE.viewport.height);
  }
  await press('Open on my phone');
  await page.getByText('No phone can open this address').waitFor();
  expect(await page.getByRole('button', { name: 'Show the QR code' }).count()).toBe(0);
});

const isMagenta = ([red, green, blue]) => red > green + 110 && blue > green + 110;
const isCyan = ([red, green, blue]) => red < 50 && green > 180 && blue > 180;

/** Magenta on the left, and cyan on the right. */
function twoColorLogo() {
  const png = PNG.sync.read(pngOf(64, 64));
  PNG.bitblt(PNG.sync.read(pngOf(32, 64, [0, 255, 255, 255])), png, 0, 0, 32, 64, 32, 0);
  return PNG.sync.write(png);
}

test('the banners take a logo live, keep it unmirrored in a contrary wind and through a lost context, and give it up', async () => {
  const { site, host, visit } = await openSite();
  await host.act('wind', { x: -6, z: 0 });
  site.pass(60);
  const { page, problems } = await visit('?view=stage&quality=minimal', {
    viewport: { width: 800, height: 450 },
    reducedMotion: 'reduce',
    pictures: true,
  });
  await page.locator('#arrival').waitFor({ state: 'detached' });

  /** The order of the logo's colours on a nobori, and on the wide banner. */
  async function logos() {
    const picture = readPicture(await skyPicture(page));
    return [
      { left: 550, right: 620, bottom: 355 },
      { left: 400, right: 550 },
    ].map((area) => {
      const [magenta, cyan] = [isMagenta, isCyan].map((color) => picture.find(color, area).map(({ x }) => x));
      if (magenta.length < 5 || cyan.length < 5) return 'none';
      return Math.min(...magenta) < Math.min(...cyan) ? 'as drawn' : 'mirrored';
    });
  }

  await host.call('PUT', '/logo', twoColorLogo());
  await host.act('settings', { title: 'Autumn' });
  await page.getByRole('heading', { name: 'Autumn' }).waitFor();
  await page.getByRole('img', { name: 'The event’s logo' }).waitFor();
  await expect.poll(logos, SOON).toEqual(['as drawn', 'as drawn']);

  const loser = await page
    .locator('canvas')
    .evaluateHandle((canvas) => canvas.getContext('webgl2').getExtension('WEBGL_lose_context'));
  const interruption = page.getByText('interrupted the picture');
  await loser.evaluate((extension) => extension.loseContext());
  await interruption.waitFor();
  await loser.evaluate((extension) => extension.restoreContext());
  await interruption.waitFor({ state: 'detached' });
  await expect.poll(logos, SOON).toEqual(['as drawn', 'as drawn']);

  await host.call('DELETE', '/logo');
  await expect.poll(logos, SOON).toEqual(['none', 'none']);
  expect(problems).toEqual([]);
});
