import { readFileSync } from 'node:fs';
import { renderSVG } from 'uqr';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { Layout } from '../../../client/pages/host/editor/layout.ts';
import { importShow } from '../../../shared/show/files/import-show.ts';
import { EMPTY_SHOW, cueOf } from '../../../shared/show/show.ts';
import { accessibilityFaults } from '../../support/accessibility.ts';
import { PHONE, launchBrowser, watchPage } from '../../support/browser.ts';
import { whileDrawing } from '../../support/drawing.ts';
import { createEvent, fireDragons, hostWith, wavOf } from '../../support/hosting.ts';
import { adapter } from '../../support/interfaces.ts';
import { oggOf } from '../../support/music-files.ts';
import { isGreen, readPicture } from '../../support/pixels.ts';
import { startRelay } from '../../support/relay.ts';
import { startSite } from '../../support/rooms.ts';
import { SLOW_POLL, figure, openPage, skyPicture } from '../../support/watching.ts';

const SOON = { timeout: 60_000 };

let browser;
beforeAll(async () => {
  browser = await launchBrowser({ webgpu: false });
});
afterAll(() => browser.close());

async function visit(address, options = { viewport: { width: 1280, height: 900 } }) {
  const page = await openPage(browser, options);
  page.on('dialog', (dialog) => dialog.accept());
  const problems = watchPage(page);
  await page.goto(address);
  return { page, problems, press: (name) => page.getByRole('button', { name, exact: true }).click() };
}

function drop(page, name, content) {
  return page.evaluate(
    ([fileName, text]) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([text], fileName));
      document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));
    },
    [name, content],
  );
}

const greenInTheSky = (png) => {
  const picture = readPicture(png);
  return picture.find(isGreen, { bottom: Math.round(0.6 * picture.height) }).length;
};

const isRed = ([red, green, blue]) => red > green + 70 && red > blue + 40;

test('an organiser creates an event, imports and edits a show, runs it for a guest, and the guest seeks in the replay', async () => {
  const site = await startSite();
  site.pass(Date.parse('2031-08-02T07:00:00Z') / 1000);

  // Creating, in Tokyo.
  const { page, problems, press } = await visit(site.url, {
    viewport: { width: 1280, height: 900 },
    timezoneId: 'Asia/Tokyo',
    pictures: true,
  });
  await page.getByLabel('Title').fill('<i>Summer</i> by the river');
  await page.getByLabel('Start, in your own time').fill('2031-08-02T17:00');
  await page.getByLabel('Who may come').selectOption('passphrase');
  await page.getByRole('textbox', { name: 'Passphrase' }).fill('tamaya');
  await press('Create the event');
  await page.getByRole('heading', { name: '<i>Summer</i> by the river' }).waitFor();
  const [, code, secret] = page.url().match(/\/e\/(\w+)\/host#(.+)/);
  const savedCues = async () =>
    (await hostWith(site, code, secret).call('GET', '/show')).body.cues.map(
      ({ time, effect, position: [x] }) => `${time} ${effect} ${x}`,
    );

  // Importing: a bad file changes nothing, and a good one reports its substitution.
  await page.getByRole('checkbox', { name: '3D preview' }).uncheck();
  await drop(
    page,
    'show.csv',
    'Our show\ntime;effect;colour;position\n2,5;dragon;green;-30 0 0\n0:20;crossette;red;30 0 0',
  );
  await page.getByText('the effect "crossette" became chrysanthemum.').waitFor();
  await press('Accept');
  await drop(page, 'bad.csv', 'time,effect\n1,dragon\nlater,salute');
  await page.getByText('"later" is not a time').waitFor();
  await press('Cancel');
  await expect.poll(savedCues, SOON).toEqual(['2.5 dragon -30', '20 chrysanthemum 30']);

  // Editing, to music.
  await page
    .locator('[accept="audio/*"]')
    .setInputFiles({ name: 'song.wav', mimeType: 'audio/wav', buffer: wavOf(60) });
  await page.getByRole('button', { name: 'Remove song.wav' }).waitFor();
  await page.getByLabel('Zoom').fill('4');
  const { x: left, y: top } = await page.getByRole('application').boundingBox();
  const layout = new Layout(
    EMPTY_SHOW,
    16,
    0,
    await page.getByRole('application').evaluate((box) => box.clientHeight),
  );
  const at = (time, lane) => [left + layout.xOf(time), top + layout.yOf(lane)];
  async function drag(from, to) {
    await page.mouse.move(...from);
    await page.mouse.down();
    await page.mouse.move(...to, { steps: 3 });
    await page.mouse.up();
  }
  await page.mouse.dblclick(...at(24.25, -1));
  await drag(at(20, 3), at(24.6, 4));
  await page.mouse.dblclick(...at(30, 0));
  await drag(at(22, 4.3), at(33, -0.4));
  await page.getByRole('heading', { name: '2 fireworks selected' }).waitFor();
  for (const key of ['Control+d', 'Delete', 'Control+z', 'Control+z', 'Control+z'])
    await page.keyboard.press(key);
  await expect.poll(savedCues, SOON).toEqual(['2.5 dragon -30', '24.25 chrysanthemum 60']);
  expect(await accessibilityFaults(page)).toEqual([]);
  await press('Wind');
  await page.getByText('Far bank 1 · river 0').waitFor();
  await press('Close');

  await press('Import, export…');
  const [download] = await Promise.all([page.waitForEvent('download'), press('As a spreadsheet (.csv)')]);
  await press('Close');
  expect((await importShow(readFileSync(await download.path()))).show).toMatchObject({
    cues: [{ time: 2.5 }, { time: 24.25 }],
    markers: [24.25],
  });

  await page.getByRole('checkbox', { name: '3D preview' }).check();
  await page.mouse.click(...at(18, -1));
  await page.frameLocator('iframe').getByRole('button', { name: 'Boat' }).waitFor();
  await expect
    .poll(
      async () => greenInTheSky(await whileDrawing(page, () => page.locator('iframe').screenshot())),
      SLOW_POLL,
    )
    .toBeGreaterThan(100);
  await press('Live');

  // A guest in London comes in by the passphrase, and sees the start in their own time.
  const guest = await visit(`${site.url}/e/${code}/launch`, {
    ...PHONE,
    timezoneId: 'Europe/London',
    locale: 'en-GB',
    pictures: true,
  });
  for (const attempt of ['kagiya', 'Tamaya']) {
    await guest.page.getByLabel('Passphrase').getByRole('textbox').fill(attempt);
    await guest.press('Come in');
    await guest.page
      .getByText(
        attempt === 'kagiya'
          ? 'That is not the passphrase.'
          : /starts Sat.* 2 Aug.* 0?9:00 BST\.(1:00:00|59:5)/,
      )
      .waitFor();
  }

  // The live run.
  await press('Start now');
  await page.getByRole('textbox', { name: 'Announcement' }).fill('<b>Welcome</b>');
  await press('Announce');
  await guest.page.getByText('<b>Welcome</b>').waitFor();
  await guest.page.getByRole('textbox', { name: 'Your name' }).fill('Hana');
  await guest.press('Fire');
  await guest.page.locator('#status').getByText('You are number 1 in the queue').waitFor();
  await page.getByLabel('Hold launches during a number').uncheck();
  await expect
    .poll(async () => (await hostWith(site, code, secret).view()).settings.holdsLaunches)
    .toBe(false);
  site.pass(0.2);
  await guest.page.getByText('Launched!').waitFor();
  await guest.page.locator('.chat summary').tap();
  await guest.page.getByLabel('Your message').fill('Beautiful!');
  await guest.press('Send');
  await page.getByRole('button', { name: /^Guests/ }).click();
  await page.getByText('Hana Beautiful!').waitFor();
  for (const tab of [/^Guests/, 'Invite', 'Programme', 'Live']) {
    await page.getByRole('navigation').getByRole('button', { name: tab }).click();
    expect(await accessibilityFaults(page), `${tab}`).toEqual([]);
  }
  site.pass(50);
  await press('Finish the event');

  // The replay, with its music.
  await guest.page.getByRole('link', { name: 'Watch the replay' }).waitFor();
  await guest.page.addInitScript(() => {
    globalThis.Audio = class extends Audio {
      self = (globalThis.player = this);
    };
  });
  await guest.page.setViewportSize({ width: 660, height: 400 });
  await guest.page.goto(`${site.url}/e/${code}/replay?overlay=on`);
  await guest.page.locator('#arrival').waitFor({ state: 'detached' });
  await guest.page.getByLabel('Place in the replay').press('Home');
  await guest.page.getByLabel('Place in the replay').fill('17');
  await guest.page.waitForFunction(() => !globalThis.player.paused && globalThis.player.currentTime > 9);
  await guest.press('Pause');
  await guest.page.getByLabel('Place in the replay').fill('20');
  await expect.poll(async () => greenInTheSky(await skyPicture(guest.page)), SLOW_POLL).toBeGreaterThan(100);
  expect(readPicture(await skyPicture(guest.page)).find(isRed, { bottom: 230 }).length).toBeGreaterThan(100);
  await guest.page.getByLabel('Place in the replay').fill('0');
  await expect.poll(() => figure(guest.page, 'Slices'), SLOW_POLL).toBe(0);

  expect(problems).toEqual([]);
  expect(guest.problems.filter((problem) => !/401/.test(problem))).toEqual([]);
});

test('from the keyboard, a host mutes and bans a guest who has left an order and gone, and finds one by an earlier name', async () => {
  const site = await startSite();
  const host = await createEvent(site);
  const hana = await host.join('Hana');
  await hana.launch({ color: 'red', spin: 4, name: 'Cheeky' });
  await hana.connection.say('Who, me?', 'Hana');
  hana.connection.leave();
  await fireDragons(host, 35);
  const relay = await startRelay(site.port);
  await (await hostWith(relay, host.code).join('Rude')).launch();
  relay.down();

  const { page, problems } = await visit(`${site.url}/e/${host.code}/host#${host.secret}`);
  await page.getByRole('navigation').getByRole('button', { name: 'Live' }).click();
  const row = page.getByRole('listitem').filter({ hasText: /Rude.*Away/ });
  await row.getByRole('button', { name: 'Mute' }).press('Enter');
  await row.getByRole('button', { name: 'Unmute' }).waitFor();
  expect(await accessibilityFaults(page)).toEqual([]);
  for (const key of ['Tab', 'Tab', 'Enter']) await page.keyboard.press(key);
  await page.getByText('Nobody is waiting.').waitFor();
  expect((await host.view()).banned).toMatchObject([{ name: 'Rude', isMuted: true }]);

  await page.getByRole('button', { name: /^Guests/ }).click();
  await page.getByLabel('Find a guest').fill('ＣＨＥＥＫ');
  await page
    .getByRole('listitem')
    .filter({ hasText: /Hana.*Also called.*Cheeky/ })
    .waitFor();
  expect([await accessibilityFaults(page), problems]).toEqual([[], []]);
});

test('a projector at a locked event goes in by itself once it opens, and follows the network that the host chooses', async () => {
  // These addresses are only shown, and never contacted.
  const adapters = {
    Ethernet: adapter('10.0.0.7/24', '54:05:db:11:22:33'),
    'Wi-Fi': adapter('192.168.1.20/24', 'a4:c3:f0:11:22:33'),
  };
  const site = await startSite({ host: '0.0.0.0', interfaces: () => adapters });
  const host = await createEvent(site);
  await host.act('settings', { isLocked: true });
  const { page: consolePage, problems } = await visit(`${site.url}/e/${host.code}/host#${host.secret}`);
  await consolePage.getByRole('navigation').getByRole('button', { name: 'Invite' }).click();
  await consolePage.getByRole('radio', { name: 'Choose for me' }).focus();
  const { page } = await visit(`${site.url}/e/${host.code}?view=stage`, {
    viewport: { width: 320, height: 240 },
  });
  await page.getByText('closed to new guests for now').waitFor();
  await host.act('settings', { isLocked: false });
  await page.locator('#arrival').waitFor({ state: 'detached' });
  expect((await host.view()).guestCount).toBe(1);
  expect(await page.locator('.invitation').textContent()).toContain('192.168.1.20');

  const picture = page.waitForResponse(/qr\.svg.*10\.0\.0\.7/);
  await consolePage.keyboard.press('ArrowDown');
  await consolePage.keyboard.press('ArrowDown');
  const launchUrl = `http://10.0.0.7:${site.port}/e/${host.code}/launch`;
  expect(await (await picture).text()).toBe(renderSVG(launchUrl, { ecc: 'M', border: 4 }));
  expect(await page.locator('.invitation').textContent()).toContain('10.0.0.7');
  await page.close();
  await expect
    .poll(() => consolePage.getByLabel('Launcher', { exact: true }).inputValue(), SOON)
    .toBe(launchUrl);
  expect([await accessibilityFaults(consolePage), problems]).toEqual([[], []]);
});

test('an editor warns of music for iPhones and of another’s save, and a wrong host link opens nothing', async () => {
  const site = await startSite();
  const host = await createEvent(site);
  const { page, press } = await visit(`${site.url}/e/${host.code}/host#${host.secret}`);
  await page.getByRole('checkbox', { name: '3D preview' }).uncheck();
  await drop(page, 'song.mp3', oggOf('OpusHead').toString());
  await page.getByText('iPhones and iPads may not play this music (Ogg Opus)').waitFor();
  await page.route(
    '**/show',
    async (route) => {
      if (route.request().method() === 'PUT') await host.save([cueOf(9, 'willow'), cueOf(19, 'salute')]);
      await route.continue();
    },
    { times: 1 },
  );
  await press('Add a firework');
  await page.getByText('Somebody else has changed the show').waitFor();
  await press('Load theirs');
  await page.getByText('2 fireworks, 0:30').waitFor();

  await host.act('replace-secret');
  await page.getByText('this one is missing or no longer works').waitFor();
});
