import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { accessibilityFaults } from '../../support/accessibility.ts';
import { launchBrowser, watchPage } from '../../support/browser.ts';
import { furnish } from '../../support/event-files.ts';
import { hostWith, postEvent } from '../../support/hosting.ts';
import { startSite } from '../../support/rooms.ts';
import { openPage } from '../../support/watching.ts';

let browser;
beforeAll(async () => {
  browser = await launchBrowser({ webgpu: false });
});
afterAll(() => browser.close());

test('a host duplicates and saves an event from the keyboard, and the front page opens the file in Japanese', async () => {
  const site = await startSite({ createKey: '鍵' });
  const asOperator = { Authorization: `Bearer ${encodeURIComponent('鍵')}` };
  const { code, secret, hostUrl } = await (await postEvent(site, { title: '夏/祭り' }, asOperator)).json();
  await furnish(hostWith(site, code, secret));
  const page = await openPage(browser, { viewport: { width: 1366, height: 768 } });
  const problems = watchPage(page);
  const press = (name) => page.getByRole('button', { name, exact: true }).press('Enter');

  await page.goto(hostUrl);
  await press('Invite and settings');
  const [download] = await Promise.all([page.waitForEvent('download'), press('Save as a file')]);
  expect(download.suggestedFilename()).toBe('夏 祭り.enryu');
  const saved = readFileSync(await download.path());
  expect(await accessibilityFaults(page)).toEqual([]);
  await page.getByLabel("The server's key").fill('鍵');
  await press('Duplicate');
  await page.getByRole('heading', { name: '夏/祭り (copy)' }).waitFor();

  await page.goto(site.url);
  await page.locator('#language').click();
  const section = page.getByRole('region', { name: '保存したイベントを読み込む' });
  await section.getByLabel('イベント作成用のキー').fill('鍵');
  async function choose(buffer) {
    const [chooser] = await Promise.all([page.waitForEvent('filechooser'), press('ファイルを選ぶ')]);
    await chooser.setFiles({ name: 'last.enryu', mimeType: 'application/octet-stream', buffer });
  }
  await choose(saved.subarray(0, 5000));
  await section.getByRole('alert').getByText('途中で切れています').waitFor();
  expect(await accessibilityFaults(page)).toEqual([]);
  await choose(saved);
  await page.getByRole('heading', { name: '夏/祭り', exact: true }).waitFor();

  await page.goto(site.url);
  await expect
    .poll(() => page.locator('#hosted-list a').allTextContents(), { timeout: 60_000 })
    .toEqual(['夏/祭り', '夏/祭り (copy)', '夏/祭り']);
  expect(problems.filter((problem) => !/\b400\b/.test(problem))).toEqual([]);
});
