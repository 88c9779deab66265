import { afterAll, beforeAll, expect, test } from 'vitest';
import { accessibilityFaults } from '../../support/accessibility.ts';
import { PHONE, launchBrowser, watchPage } from '../../support/browser.ts';
import { createEvent } from '../../support/hosting.ts';
import { readPicture } from '../../support/pixels.ts';
import { startSite } from '../../support/rooms.ts';
import { SLOW_POLL, figure, openPage, openViewer, skyPicture } from '../../support/watching.ts';

let browser;
beforeAll(async () => {
  browser = await launchBrowser({ webgpu: false });
});
afterAll(() => browser.close());

const button = (page, name) => page.getByRole('button', { name, exact: true });
const isInk = ([red, green, blue]) =>
  red < 110 && Math.abs(green - red - 14) < 8 && Math.abs(blue - green - 34) < 14;
const launchesOf = async (host) => (await host.replay()).log.launches;

test('the viewer fires from a drawer in two presses, as the same guest, and follows a banner that a host can hide', async () => {
  const site = await startSite();
  const host = await createEvent(site, { title: 'Fête' });
  const viewport = { width: 420, height: 620 };
  const { page, problems } = await openViewer(browser, `${site.url}/e/${host.code}`, {
    viewport,
    pictures: true,
  });
  const message = '<b>Happy birthday</b>, Grandma';

  await button(page, 'Launch a dragon').press('Enter');
  await page.getByLabel('A message for its banner').fill(message);
  expect(await accessibilityFaults(page)).toEqual([]);
  await button(page, 'Fire').press('Enter');
  await page.getByRole('complementary').waitFor({ state: 'detached' });
  await expect.poll(() => page.evaluate(() => document.activeElement.textContent)).toBe('Launch a dragon');
  const { guests } = await host.view();
  expect(guests).toHaveLength(1);
  expect(await launchesOf(host)).toMatchObject([{ message, name: guests[0].name }]);

  await button(page, 'Follow yours').press('Enter');
  site.pass(9);
  await expect.poll(() => figure(page, 'Sky time'), SLOW_POLL).toBeGreaterThan(7);
  const ink = async () =>
    readPicture(await skyPicture(page)).find(isInk, { bottom: 0.7 * viewport.height }).length;

  const withBanner = await ink();
  await host.act('names', { names: [message], verdict: 'reject' });
  await page.getByText('Your message is not showing').waitFor();
  // The name's tag stays, and has the same ink.
  await expect.poll(ink, SLOW_POLL).toBeLessThan(withBanner - 250);
  expect(problems).toEqual([]);
});

test('a guest writes a character, and draws with the keys, and the host approves the drawing in the console', async () => {
  const site = await startSite();
  const host = await createEvent(site, { title: 'Fête' });
  const page = await openPage(browser, PHONE);
  const problems = watchPage(page);
  page.setDefaultTimeout(60_000);
  await page.goto(`${site.url}/e/${host.code}/launch`);
  await page.getByRole('radio', { name: 'Shape' }).check();
  await page.getByLabel('One character').fill('祝');
  await page.getByRole('img', { name: /“祝”/ }).waitFor();
  await button(page, 'Fire').tap();
  await page.getByText('Look for your pink shape “祝”').waitFor();

  await button(page, 'Draw').press('Enter');
  for (const key of ['Space', 'ArrowDown', 'ArrowDown', 'ArrowRight', 'Space'])
    await page.keyboard.press(key);
  expect(await accessibilityFaults(page)).toEqual([]);
  await button(page, 'Use it').press('Enter');
  await page.getByRole('img', { name: /pink drawing/ }).waitFor();
  await button(page, 'Fire').tap();
  await page.getByText('once the host approves').waitFor();

  const desk = await openPage(browser, { viewport: { width: 420, height: 700 } });
  await desk.goto(`${site.url}/e/${host.code}/host#${host.secret}`);
  await desk.getByRole('navigation').getByRole('button', { name: 'Guests' }).click();
  await desk.getByRole('img', { name: 'A drawing of one line' }).waitFor();
  await button(desk, 'Approve').click();
  await page.getByText('Look for your pink drawing').waitFor();
  expect(await launchesOf(host)).toMatchObject([{ shape: '祝' }, { strokes: [[43, 35, 43, 65, 58, 65]] }]);
  expect(problems).toEqual([]);

  await desk.getByRole('navigation').getByRole('button', { name: 'Show' }).click();
  await desk.getByRole('radio', { name: 'Shape' }).check();
  await desk.getByLabel('Spell a name').fill('Aki');
  await button(desk, 'Spell it').click();
  const saved = async () => (await host.call('GET', '/show')).body.cues.map(({ shape }) => shape).join('');
  await expect.poll(saved, SLOW_POLL).toBe('Aki');
});
