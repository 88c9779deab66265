import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { cueOf } from '../../../shared/show/show.ts';
import { accessibilityFaults } from '../../support/accessibility.ts';
import { launchBrowser, watchPage } from '../../support/browser.ts';
import { createEvent } from '../../support/hosting.ts';
import { startSite } from '../../support/rooms.ts';
import { showFile } from '../../support/show-files.ts';
import { openPage } from '../../support/watching.ts';

const SOON = { timeout: 60_000 };

let browser;
beforeAll(async () => {
  browser = await launchBrowser({ webgpu: false });
});
afterAll(() => browser.close());

/** The editor of an event that has one mine at 2 s. */
async function openEditor(options = {}) {
  const site = await startSite();
  const host = await createEvent(site);
  await host.save([cueOf(2, 'mine')]);
  const page = await openPage(browser, {
    viewport: { width: 1366, height: 768 },
    permissions: ['clipboard-read', 'clipboard-write'],
    ...options,
  });
  const problems = watchPage(page);
  await page.goto(`${site.url}/e/${host.code}/host#${host.secret}`);
  await page.getByRole('navigation').getByRole('button').first().click();
  await page.getByRole('checkbox', { name: /^3D/ }).uncheck();
  return {
    page,
    host,
    problems,
    dialog: page.getByRole('dialog'),
    press: (name) => page.getByRole('button', { name, exact: true }).click(),
    async choose(name, buffer) {
      if (!(await page.getByRole('dialog').isVisible())) await page.locator('.other-ways > button').click();
      await page
        .locator('dialog [type=file]')
        .setInputFiles({ name, mimeType: 'application/octet-stream', buffer });
    },
    saved: async () =>
      (await host.call('GET', '/show')).body.cues.map(
        ({ time, effect, colors }) => `${time} ${effect} ${colors}`,
      ),
  };
}

test('a host sees what was understood, says what a column and a name mean, and only then changes the show', async () => {
  const { page, dialog, problems, press, choose, saved } = await openEditor();
  await choose('<b>day</b>.csv', showFile('mistakes.csv'));
  const row = (number) =>
    dialog.getByRole('row').filter({ has: page.getByRole('rowheader', { name: `${number}`, exact: true }) });
  await row(6).getByText('Did you mean "chrysanthemum"?').waitFor();
  await dialog.getByRole('heading', { name: 'Import <b>day</b>.csv' }).waitFor();
  expect(await row(4).locator('mark').allTextContents()).toEqual(['0:20.0', 'Chrysanthemum']);
  expect(await dialog.getByRole('button', { name: 'Replace the show' }).isDisabled()).toBe(true);
  expect(await accessibilityFaults(page)).toEqual([]);

  // The editor's keys do nothing behind the dialog.
  await page.keyboard.press('Control+a');
  await page.keyboard.press('Control+d');
  await dialog.getByLabel('Shade').selectOption('color');
  await dialog.getByLabel('Spring brook (2 rows)').selectOption('willow');
  await dialog.getByLabel('crysanthemum').selectOption('peony');
  await row(6).getByText('Peony').waitFor();
  expect(await row(4).locator('mark').allTextContents()).toEqual(['0:20.0', 'Blue']);
  await page.getByText('1 firework, 0:13').waitFor();
  expect(await saved()).toEqual(['2 mine orange,yellow']);

  await dialog.getByRole('button', { name: 'Replace the show' }).press('Enter');
  await expect
    .poll(async () => (await saved()).slice(2, 6), SOON)
    .toEqual(['5 salute white', '20 willow blue', '35 willow yellow', '65 peony red']);
  await press('Undo');
  await expect.poll(saved, SOON).toEqual(['2 mine orange,yellow']);
  expect(problems).toEqual([]);
});

test('cells that are pasted are added, and copied cues come back as they were', async () => {
  const { page, dialog, problems, press, saved } = await openEditor();
  await page.evaluate(() =>
    navigator.clipboard.writeText('0:10\tblue dragon\tleft\r\n0:20\tsalute\tright\r\n'),
  );
  await page.getByRole('application').press('Control+v');
  await dialog.getByText('the columns were told by what they hold').waitFor();
  await page.keyboard.press('Escape');
  await page.keyboard.press('Control+v');
  await press('Add to the show');
  await expect.poll(saved, SOON).toEqual(['2 mine orange,yellow', '10 dragon blue', '20 salute white']);

  await page.getByRole('application').press('Control+x');
  expect(await page.evaluate(() => navigator.clipboard.readText())).toMatch(
    /^time\teffect.*\r?\n10\tdragon\tblue/,
  );
  await page.keyboard.press('Control+v');
  await expect.poll(saved, SOON).toEqual(['0 dragon blue', '2 mine orange,yellow', '10 salute white']);

  // Labels that are only markers leave the cues alone.
  await press('Import, export…');
  await press('Paste cells…');
  await dialog.getByRole('textbox').fill('4.000000\t4.000000\tChorus');
  await press('See what they become');
  await press('Accept');
  await page.getByText('Imported 1 marker.').waitFor();
  await page.getByText('3 fireworks,').waitFor();
  expect(problems).toEqual([]);
});

test("in Japanese the template comes back as a show, and the file's faults and the server's are in Japanese", async () => {
  const { page, host, dialog, press, choose, saved } = await openEditor({ locale: 'ja-JP' });
  await press('読込・書出…');
  const [download] = await Promise.all([page.waitForEvent('download'), press('日本語（.xlsx）')]);
  await choose(download.suggestedFilename(), readFileSync(await download.path()));
  await dialog.getByText('進行表 · 7発').waitFor();
  await press('今の花火と置き換える');
  await expect.poll(saved, SOON).toHaveLength(7);

  await choose('empty.csv', Buffer.from(' '));
  await dialog.getByText('ファイルが空です。').waitFor();
  await press('キャンセル');

  await page
    .locator('[accept="audio/*"]')
    .setInputFiles({ name: 'a.mp3', mimeType: 'audio/mpeg', buffer: Buffer.from('no music') });
  await page.getByRole('alert').getByText('音楽ではありません。').waitFor();
  expect((await host.view()).music).toBeUndefined();
});
