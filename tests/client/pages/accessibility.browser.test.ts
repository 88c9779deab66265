import { afterAll, beforeAll, expect, test } from 'vitest';
import { accessibilityFaults } from '../../support/accessibility.ts';
import { PHONE, launchBrowser } from '../../support/browser.ts';
import { startSite } from '../../support/rooms.ts';
import { openPage } from '../../support/watching.ts';

let browser;
beforeAll(async () => {
  browser = await launchBrowser({ webgpu: false });
});
afterAll(() => browser.close());

async function visit(path, options) {
  const { url } = await startSite();
  const page = await openPage(browser, options);
  await page.goto(url + path);
  return page;
}

test.each(['en-GB', 'ja-JP'])(
  'in %s, the entrance, the 404 page and each panel of the launcher pass',
  async (locale) => {
    const page = await visit('/e/quiet/launch', { ...PHONE, locale });
    await page.locator('#keep').tap();
    await page.locator('#fire').tap();
    await page.locator('#watch-mine').waitFor();
    for (const tab of ['design', 'workshop', 'favourites']) {
      await page.locator(`#${tab}-tab`).tap();
      expect(await accessibilityFaults(page), tab).toEqual([]);
    }

    for (const path of ['/', '/nowhere']) {
      await page.goto(new URL(path, page.url()).href);
      expect(await accessibilityFaults(page), path).toEqual([]);
    }
  },
);

test('the viewer passes, with its settings open and as a projector', async () => {
  const page = await visit('/e/quiet', { viewport: { width: 700, height: 560 } });
  await page.locator('#arrival').waitFor({ state: 'detached' });
  expect(await accessibilityFaults(page)).toEqual([]);
  await page.getByLabel('Settings').click();
  await page.getByLabel('Projector view').check();
  expect(await accessibilityFaults(page)).toEqual([]);
});

test('the check finds a button with no name', async () => {
  const page = await visit('/', {});
  await page.locator('#language').evaluate((button) => (button.textContent = ''));
  expect(await accessibilityFaults(page)).toEqual([expect.stringContaining('button-name at #language')]);
});
