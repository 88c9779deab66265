import { afterAll, beforeAll, expect, test } from 'vitest';
import { builtPages } from '../../../server/http/pages.ts';
import { accessibilityFaults } from '../../support/accessibility.ts';
import { PHONE, launchBrowser, watchPage } from '../../support/browser.ts';
import { fireOne, imitateShareSheet } from '../../support/fireworks.ts';
import { openEvent } from '../../support/hosting.ts';
import { isGreen } from '../../support/pixels.ts';
import { framesOf, probe } from '../../support/videos.ts';
import { SLOW_POLL, eyeOf, figure, openPage, smokeReaches } from '../../support/watching.ts';

let browser;
beforeAll(async () => {
  browser = await launchBrowser({ webgpu: false });
});
afterAll(() => browser.close());

const button = (page, name) => page.getByRole('button', { name, exact: true });

/** The launcher of the guest whom `host.join` knows as Hana. */
async function openLauncher(address, init = () => {}, options = {}) {
  const page = await browser.newPage({ ...PHONE, ...options });
  const problems = watchPage(page);
  page.setDefaultTimeout(SLOW_POLL.timeout);
  await page.addInitScript(() => localStorage.setItem('enryu.guest', '"Hana............"'));
  await page.addInitScript(init);
  await page.goto(`${address}/launch`);
  return { page, problems, [Symbol.asyncDispose]: () => page.close() };
}

/** Presses a button that saves a file. Gives what FFmpeg finds in it, and each frame's share of green above the land. */
async function save(page, name) {
  const [download] = await Promise.all([page.waitForEvent('download'), button(page, name).tap()]);
  const path = await download.path();
  const { format, video } = await probe(path);
  const greens = (await framesOf(path, video)).map((frame) => {
    let count = 0;
    for (let at = 0; at < frame.length / 2; at += 3 * 31) count += isGreen(frame.subarray(at, at + 3));
    return count / (frame.length / 2 / 93);
  });
  return { name: download.suggestedFilename(), format, video, greens };
}

/** It opens and ends on the finished picture, and between them has an empty sky. */
function expectClip({ format, video, greens }) {
  expect(video).toMatchObject({ codec_name: 'h264', width: 704, height: 1056 });
  expect(format.format_name).toContain('mp4');
  expect(Number(format.duration)).toBeCloseTo(5.8, 0);
  expect(Math.min(greens[0], greens.at(-1))).toBeGreaterThan(0.02);
  expect(Math.min(...greens)).toBeLessThan(0.001);
}

const SALUTE = { effect: 'salute', colors: ['green'], name: 'Hana', message: '<b>おめでとう</b>' };

test('after the burst a phone offers a card, a clip and a link, each shared within a press', async () => {
  const { site, host } = await openEvent({}, { pages: builtPages });
  const address = `${site.url}/e/${host.code}`;
  await using opened = await openLauncher(address, imitateShareSheet);
  const { page, problems } = opened;
  await button(page, 'My fireworks').tap();
  await page.getByText('You have not fired anything here yet').waitFor();
  await page.keyboard.press('Escape');
  await expect.poll(() => page.locator(':focus').getAttribute('aria-label')).toBe('My fireworks');

  await (await host.join('Hana')).launch(SALUTE);
  site.pass(0.5);
  await page.getByText('Launched!').waitFor();
  expect(await button(page, 'Keep it').count()).toBe(0);
  site.pass(6);
  await button(page, 'Keep it').tap();

  await page.getByRole('img', { name: '<b>おめでとう</b> / From Hana / Summer' }).waitFor();
  expect(await accessibilityFaults(page)).toEqual([]);
  await button(page, 'Share').tap();
  const card = await save(page, 'Save');
  expect(card.video).toMatchObject({ codec_name: 'mjpeg', width: 1200, height: 1800 });
  expect(card.greens[0]).toBeGreaterThan(0.02);
  await page.getByText('Saved.').waitFor();

  await button(page, 'Clip').tap();
  await button(page, 'Share').tap();
  expectClip(await save(page, 'Save'));
  expect(await accessibilityFaults(page)).toEqual([]);

  await button(page, 'Link').tap();
  await button(page, 'Share').tap();
  await page.getByText('It works only on this place’s network').waitFor();
  expect(await accessibilityFaults(page)).toEqual([]);
  expect(await page.evaluate(() => globalThis.shared)).toEqual([
    { files: [{ name: `enryu-${host.code}-1.jpg`, type: 'image/jpeg' }] },
    { files: [{ name: `enryu-${host.code}-1.mp4`, type: 'video/mp4' }] },
    { files: [], title: 'Summer', text: SALUTE.message, url: `${address}/fireworks/1` },
  ]);
  expect(problems).toEqual([]);
});

test('over plain HTTP, in Japanese, the list leads to a clip that is recorded and saved', async () => {
  const { site, host } = await openEvent({}, { pages: builtPages });
  await fireOne(site, await host.join('Hana'), SALUTE);
  await host.act('settings', { names: 'off' });
  const address = `http://venue.test:${site.port}/e/${host.code}`;
  await using opened = await openLauncher(address, undefined, { locale: 'ja-JP' });
  const { page, problems } = opened;

  await button(page, 'わたしの花火').tap();
  const row = page.getByRole('button', { name: '緑の号砲' });
  await row.waitFor();
  expect(await accessibilityFaults(page)).toEqual([]);
  await row.press('Enter');
  await page.getByText('主催者がいま表示していない').waitFor();
  expect(await page.locator('img.keep-picture').getAttribute('alt')).not.toMatch(/Hana|おめでとう/);

  await button(page, '動画').tap();
  await page.locator('video').waitFor();
  expect(await page.evaluate(() => [typeof VideoEncoder, typeof navigator.share])).toEqual([
    'undefined',
    'undefined',
  ]);
  expect(await button(page, '送る').count()).toBe(0);
  expectClip(await save(page, '保存'));

  await button(page.getByRole('dialog'), 'わたしの花火').press('Enter');
  await expect.poll(() => page.locator(':focus').textContent()).toContain('緑の号砲');
  expect(problems).toEqual([]);
});

test('a link asks for the passphrase, follows its one firework from the launch, and says when there is none', async () => {
  const { site, host } = await openEvent({ passphrase: 'plum' }, { pages: builtPages });
  site.pass(100);
  const id = await fireOne(site, await host.join('Hana', 'plum'), { ...SALUTE, effect: 'mine' });
  const [{ time, origin }] = (await host.replay()).log.launches;
  const page = await openPage(browser, { viewport: { width: 480, height: 360 } });

  await page.goto(`${site.url}/e/${host.code}/fireworks/999`);
  await page.getByRole('textbox').fill('plum');
  await page.keyboard.press('Enter');
  await page.getByText('This event has no such firework').waitFor();
  expect(await page.getByRole('link').getAttribute('href')).toBe(`/e/${host.code}`);

  const problems = watchPage(page);
  await page.goto(`${site.url}/e/${host.code}/fireworks/${id}?overlay=on`);
  await button(page, 'Watch again').waitFor();
  expect(await page.locator('.firework-words').innerText()).toBe(`${SALUTE.message}\nFrom Hana`);
  await smokeReaches(page, time + 4);
  // The camera has left the bank, which faces straight across, and looks at the smoke just downwind of the mortar.
  const [[x, , z], heading] = [await eyeOf(page), await figure(page, 'Heading')];
  expect(heading).toBeGreaterThan(10);
  expect(Math.abs((Math.atan2(origin.x - x, z - origin.z) * 180) / Math.PI - heading)).toBeLessThan(8);
  expect(await accessibilityFaults(page)).toEqual([]);

  await page.evaluate(async () => {
    const replay = document.querySelector('.firework-bar button');
    replay.click();
    await new Promise((resolve) => setTimeout(resolve));
    replay.click();
  });
  await expect.poll(() => figure(page, 'Sky time'), SLOW_POLL).toBeLessThan(time);
  expect(await page.getByRole('link', { name: 'Go to the event' }).getAttribute('href')).toBe(
    `/e/${host.code}`,
  );
  expect(problems).toEqual([]);
});
