import { afterAll, beforeAll, expect, test } from 'vitest';
import { Layout } from '../../../client/pages/host/editor/layout.ts';
import { PALETTES } from '../../../shared/show/compose/options.ts';
import { loadWarnings } from '../../../shared/show/crowding.ts';
import { EXAMPLES } from '../../../shared/show/examples/examples.ts';
import { SAMPLE_RATE } from '../../../shared/song/sample-rate.ts';
import { accessibilityFaults } from '../../support/accessibility.ts';
import { launchBrowser, watchPage } from '../../support/browser.ts';
import { whileDrawing } from '../../support/drawing.ts';
import { createEvent, hostWith } from '../../support/hosting.ts';
import { readPicture } from '../../support/pixels.ts';
import { startSite } from '../../support/rooms.ts';
import { makeSong, wavOf } from '../../support/songs.ts';
import { SLOW_POLL, openPage } from '../../support/watching.ts';

const SOON = { timeout: 60_000 };
const LAPTOP = { viewport: { width: 1366, height: 768 } };

/** In the system's file dialog: the file, and Open. */
const CLICKS_TO_PICK_A_FILE = 2;

const isRed = ([red, green, blue]) => red > green + 70 && red > blue + 40;
const redInTheSky = (png) => readPicture(png).find(isRed, { bottom: 0.55 * readPicture(png).height }).length;

let browser;
beforeAll(async () => {
  browser = await launchBrowser({ webgpu: false });
});
afterAll(() => browser.close());

const pressOn = (page) => (name) => page.getByRole('button', { name, exact: true }).click();
const within = ({ cues }, from, to) => cues.filter(({ time }) => time > from && time < to);
const type = (field, text) => field.click().then(() => field.fill(text));
const savedShow = async (host, path = '') => (await host.call('GET', `${path}/show`)).body;

test('from a song to a rehearsed, scheduled event in at most fifteen clicks', async () => {
  const site = await startSite();
  const startsAt = Date.parse('2031-08-02T08:00:00Z') / 1000;
  site.pass(startsAt - 3600);
  const song = makeSong({ form: 'intro:4 verse:8 chorus:8', tempo: 126 });

  const page = await openPage(browser, { ...LAPTOP, timezoneId: 'Asia/Tokyo', pictures: true });
  const [problems, press] = [watchPage(page), pressOn(page)];
  let clicks = 0;
  await page.exposeFunction('countClick', () => clicks++);
  await page.addInitScript(() => addEventListener('pointerdown', () => globalThis.countClick(), true));

  await page.goto(site.url);
  await type(page.getByLabel('Title'), 'School festival');
  await page.getByLabel('Who may come').click();
  await page.getByLabel('Who may come').selectOption('tickets');
  clicks++;
  await press('Create the event');

  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), press('Choose a song…')]);
  const buffer = wavOf([song.samples], SAMPLE_RATE);
  await chooser.setFiles({ name: 'School song.wav', mimeType: 'audio/wav', buffer });
  clicks += CLICKS_TO_PICK_A_FILE;
  await page.getByText('Your song is ready').waitFor();
  await page.getByRole('radio', { name: 'Red and white' }).click();
  await press('Make the show');
  await page.getByText('to 126 beats a minute').waitFor();

  const host = hostWith(
    site,
    ...page
      .url()
      .match(/\/e\/(\w+)\/host#(.+)/)
      .slice(1),
  );
  await expect.poll(async () => (await host.view()).show.cues, SOON).toBeGreaterThan(20);
  const show = await savedShow(host);
  const halfBeats = song.beats.flatMap((beat) => [beat, beat + 30 / 126]);
  const onBeat = show.cues.filter(({ time }) => halfBeats.some((beat) => Math.abs(beat - time) <= 0.05));
  expect(onBeat.length / show.cues.length).toBeGreaterThanOrEqual(0.8);
  expect(new Set(show.cues.flatMap(({ colors }) => colors))).toEqual(new Set(PALETTES.festive));
  expect(loadWarnings(show)).toEqual([]);

  // All of the editor is in view, and the preview is large and has fireworks in it.
  const preview = page.locator('iframe');
  for (const part of [
    preview,
    page.getByRole('application'),
    page.getByRole('slider', { name: 'Left or right' }),
  ]) {
    const { y, height } = await part.boundingBox();
    expect([y > 0, y + height < 768]).toEqual([true, true]);
  }
  expect((await preview.boundingBox()).width).toBeGreaterThan(1366 / 2);
  expect(await page.evaluate(() => document.documentElement.scrollHeight)).toBe(768);
  await expect
    .poll(async () => redInTheSky(await whileDrawing(page, () => preview.screenshot())), SLOW_POLL)
    .toBeGreaterThan(500);

  await press('Invite and settings');
  const start = page.getByLabel('Start, in your own time');
  await type(start, '2031-08-02T17:00');
  await start.press('Enter');
  await press('Live');
  await press('Rehearse');
  await page.getByText('The real show still starts').waitFor();

  // The host's own view of the projector gets in with no ticket, and shows the rehearsal.
  const monitor = page.frameLocator('iframe');
  await monitor.getByText('Rehearsal', { exact: true }).waitFor();
  site.pass(28);
  await expect
    .poll(async () => redInTheSky(await whileDrawing(page, () => preview.screenshot())), SLOW_POLL)
    .toBeGreaterThan(300);
  expect(await accessibilityFaults(page)).toEqual([]);
  await monitor.getByRole('button', { name: 'Mute' }).press('Enter');
  expect(await page.evaluate(() => localStorage['enryu.preferences'])).toBeUndefined();
  await press('End the rehearsal');
  await page.getByText(/Starts by itself Sat.*Aug/).waitFor();
  expect(clicks).toBeLessThanOrEqual(15);

  // Start says what it would cancel, and No leaves it alone.
  const asked = new Promise((resolve) =>
    page.once('dialog', (dialog) => dialog.dismiss().then(() => resolve(dialog.message()))),
  );
  await press('Start now');
  expect(await asked).toContain('Starting now cancels that');
  expect((await host.view()).info.start.at).toBe('2031-08-02T08:00:00.000Z');
  expect((await host.replay()).log.launches).toEqual([]);
  expect(problems).toEqual([]);

  await page.close();
  site.pass(4000);
  const { launches } = (await host.replay()).log;
  expect(launches.filter(({ part }) => !part)).toHaveLength(show.cues.length);
  expect(launches[0].time).toBeGreaterThan(3590);
});

async function openConsole() {
  const site = await startSite();
  const host = await createEvent(site);
  const page = await openPage(browser, LAPTOP);
  const problems = watchPage(page);
  await page.goto(`${site.url}/e/${host.code}/host#${host.secret}`);
  await page.getByRole('checkbox', { name: '3D preview' }).uncheck();
  /** The show, once the server has what the last step made of it. */
  async function after(step, path = '') {
    const before = await savedShow(host, path);
    await step();
    await expect.poll(() => savedShow(host, path), SOON).not.toEqual(before);
    return savedShow(host, path);
  }
  return { site, host, page, problems, after, press: pressOn(page) };
}

test('with no song a show has the length asked for, and another, a passage, a starmine and an example are each one step', async () => {
  const { page, problems, after, press } = await openConsole();
  expect(await accessibilityFaults(page)).toEqual([]);
  await page.getByLabel('Or no song').fill('60');
  const first = await after(() => press('Make the show'));
  expect(first.cues.at(-1).time).toBeGreaterThan(50);
  expect(first.cues.at(-1).time).toBeLessThanOrEqual(60);
  await after(() => press('Make another show'));
  expect(await after(() => press('Undo'))).toEqual(first);

  await page.getByLabel('Zoom').fill('4');
  const box = await page.getByRole('application').boundingBox();
  const layout = new Layout(first, 16, 0, box.height);
  await page.mouse.move(box.x + layout.xOf(20), box.y + box.height - 1);
  await page.mouse.down();
  await page.mouse.move(box.x + layout.xOf(40), box.y + layout.yOf(-1), { steps: 2 });
  await page.mouse.up();
  await page.getByRole('radio', { name: 'Ocean' }).check();
  const redone = await after(() => page.getByRole('button', { name: /^Remake/ }).click());
  expect([within(redone, -1, 19), within(redone, 41, 99)]).toEqual([
    within(first, -1, 19),
    within(first, 41, 99),
  ]);
  expect(PALETTES.ocean).toEqual(
    expect.arrayContaining(within(redone, 21, 39).flatMap(({ colors }) => colors)),
  );
  expect(within(redone, 21, 39).length).toBeGreaterThan(0);
  expect(await after(() => press('Undo'))).toEqual(first);

  // A finale that is made again still ends the show.
  await page.getByRole('application').press('Control+a');
  const remade = await after(() => page.getByRole('button', { name: /^Remake/ }).click());
  expect(within(remade, first.cues.at(-1).time - 0.1, 99).length).toBeGreaterThan(2);
  expect(await after(() => press('Undo'))).toEqual(first);

  const example = await after(() => page.getByLabel('Examples').selectOption('celebration'));
  expect(example).toMatchObject({ cues: EXAMPLES.celebration.cues, markers: first.markers });
  const withStarmine = await after(() => press('Add a starmine'));
  expect(withStarmine.cues.length).toBeGreaterThan(example.cues.length + 9);
  const willows = await after(() => page.getByRole('radio', { name: 'Willow' }).check());
  expect(within(willows, -1, 3.9).map(({ effect }) => effect)).toContain('willow');

  // A file that only begins like a song changes nothing.
  const buffer = Buffer.concat([Buffer.from('fLaC'), Buffer.alloc(5000, 7)]);
  await page
    .locator('[accept="audio/*"]')
    .setInputFiles({ name: 'broken.flac', mimeType: 'audio/flac', buffer });
  await page.getByRole('button', { name: 'Remove broken.flac' }).waitFor();
  await press('Make another show');
  await page.locator('.report.trouble').getByText('damaged').waitFor();
  expect(await after(() => press('Undo'))).toEqual(withStarmine);
  expect([await accessibilityFaults(page), problems]).toEqual([[], []]);
});

test('a host makes a programme from the keyboard, and starts its next number with one press', async () => {
  const { site, host, page, problems, after, press } = await openConsole();
  await after(() => page.getByLabel('Examples').selectOption('celebration'));
  await press('Programme');
  await page.getByRole('button', { name: 'Add a number' }).press('Enter');
  await expect
    .poll(() => page.getByRole('listitem', { name: 'Number 2' }).locator('input:focus').count(), SOON)
    .toBe(1);
  for (const text of ['<b>Summer</b>', 'Class 2', '']) {
    await page.keyboard.type(text);
    await page.keyboard.press('Tab');
  }
  await page.keyboard.type('Clap now');
  await expect
    .poll(async () => (await host.view()).numbers[1], SOON)
    .toMatchObject({ title: '<b>Summer</b>', credit: 'Class 2', gap: null, notes: 'Clap now' });
  expect(await accessibilityFaults(page)).toEqual([]);

  await page.getByRole('button', { name: /^Move 2.* up/ }).press('Enter');
  await page
    .getByRole('button', { name: /^Move 1.*Summer.* down/ })
    .and(page.locator(':focus'))
    .press('Enter');
  await page
    .getByRole('listitem', { name: /^2.*Summer/ })
    .getByRole('button', { name: 'Song and fireworks' })
    .press('Enter');
  const path = `/numbers/${(await host.view()).numbers[1].id}`;
  expect((await after(() => press('Add a firework'), path)).cues).toHaveLength(1);
  expect((await savedShow(host)).cues).toHaveLength(EXAMPLES.celebration.cues.length);

  const guest = await openPage(browser, { viewport: { width: 390, height: 844 } });
  await guest.goto(`${site.url}/e/${host.code}/launch`);
  await press('Live');
  await press('Start');
  await page.getByRole('button', { name: 'Pause' }).waitFor();
  site.pass(70);
  await guest.getByText('Next: 2. <b>Summer</b> — Class 2').waitFor();
  await page.getByText('Clap now').waitFor();
  const asked = page.waitForEvent('dialog').then((dialog) => dialog.dismiss().then(() => dialog.message()));
  await press('Rehearse');
  expect(await asked).toContain('between two numbers');
  expect(await accessibilityFaults(page)).toEqual([]);
  await press('Start');
  await guest.getByText('2. <b>Summer</b> — Class 2', { exact: true }).waitFor();
  expect(problems).toEqual([]);
});
