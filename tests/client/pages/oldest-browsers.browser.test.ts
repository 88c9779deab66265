import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { watchSky } from '../../../client/network/live-sky.ts';
import { compareWithGuards } from '../../compat/compare-with-guards.ts';
import { GUARDS } from '../../compat/guards.ts';
import { scanBuild } from '../../compat/scan-build.ts';
import { launchBrowser, watchPage } from '../../support/browser.ts';
import { imitateOldBrowser } from '../../support/old-browser.ts';
import { isGreen, readPicture } from '../../support/pixels.ts';
import { joinAsGuest, startSite } from '../../support/rooms.ts';
import {
  SLOW_POLL,
  dragonLaunches,
  openPage,
  skyPicture,
  smokeMode,
  smokeWorker,
} from '../../support/watching.ts';

const SKY = { width: 320, height: 180 };

test('the build uses nothing that the oldest browsers lack, but what tests/compat/guards.ts lists', () => {
  const uses = scanBuild(join(import.meta.dirname, '../../../dist/client'));
  expect(compareWithGuards(uses, GUARDS)).toEqual({ unguarded: [], stale: [] });
});

async function openOldPage({ webgpu }) {
  const browser = await launchBrowser({ webgpu, plainDrawing: true });
  onTestFinished(() => browser.close());
  const page = await openPage(browser, { pictures: true });
  await imitateOldBrowser(page, { webgpu });
  return { page, problems: watchPage(page) };
}

/** Runs in a page or a worker. */
function newerBuiltIns() {
  const found = [
    globalThis.Float16Array,
    Promise.withResolvers,
    [].values().map,
    new Set().union,
    URL.canParse,
  ];
  return found.filter(Boolean).length;
}

async function expectGreenSmoke(page, address, mode) {
  await page.setViewportSize(SKY);
  await page.goto(`${address}?quality=minimal&overlay=on`);
  await page.locator('#arrival').waitFor({ state: 'detached' });
  const green = async () => readPicture(await skyPicture(page)).find(isGreen, { bottom: 0.6 * SKY.height });
  await expect.poll(async () => (await green()).length, SLOW_POLL).toBeGreaterThan(20);
  expect(await smokeMode(page)).toBe(mode);

  const smoke = smokeWorker(page);
  for (const scope of [page, smoke]) expect(await scope.evaluate(newerBuiltIns)).toBe(0);
  // Any other worker may end as it is asked.
  for (const worker of page.workers().filter((other) => other !== smoke))
    await worker.evaluate(newerBuiltIns).then(
      (count) => expect(count).toBe(0),
      () => expect.poll(() => page.workers().includes(worker), SLOW_POLL).toBe(false),
    );
}

test(
  'with only what the oldest browsers have, a host creates an event, and a guest fires and sees the smoke',
  { tags: 'slow' },
  async () => {
    const { url, pass } = await startSite();
    const { page, problems } = await openOldPage({ webgpu: false });
    const press = (name) => page.getByRole('button', { name, exact: true }).click();

    await page.goto(url);
    await page.getByLabel('Title').fill('Old phones');
    await press('Create the event');
    await page.getByRole('heading', { name: 'Old phones' }).waitFor();
    await press('Live');
    await page.getByRole('textbox', { name: 'Announcement' }).fill('Welcome');
    await press('Announce');
    await press('Show');
    await page.getByRole('checkbox', { name: '3D preview' }).uncheck();
    await page.getByRole('application').waitFor();
    await page.goto(page.url().replace(/host#.*/, 'launch'));
    await page.getByText('Welcome').waitFor();
    expect(problems).toEqual([]);

    const sky = watchSky((await joinAsGuest(url)).connection);
    await page.goto(`${url}/e/quiet/launch`);
    await page.locator('.together > summary').click();
    await page.locator('.chat > summary').click();
    expect(await page.locator('.popup[open]').getAttribute('class')).toBe('popup chat');
    await page.locator('.chat > summary').click();
    await page.getByRole('radio', { name: 'Green' }).check();
    await press('Fire');
    await dragonLaunches(sky, pass);
    pass(16);

    await expectGreenSmoke(page, `${url}/e/quiet`, 'Smoke: laid along paths');
    expect(problems).toEqual([]);
  },
);

test('with WebGPU and no other newer feature, the smoke is solved', { tags: 'slow' }, async () => {
  const { url, pass } = await startSite();
  const { page, problems } = await openOldPage({ webgpu: true });
  const { connection, launch } = await joinAsGuest(url);
  const sky = watchSky(connection);
  await launch();
  await dragonLaunches(sky, pass);
  pass(16);

  await expectGreenSmoke(page, `${url}/e/quiet`, 'Smoke: WebGPU solve');
  expect(problems).toEqual([]);
});
