import { afterAll, beforeAll, expect, test } from 'vitest';
import { cueOf } from '../../../shared/show/show.ts';
import { accessibilityFaults } from '../../support/accessibility.ts';
import { PHONE, launchBrowser, watchPage } from '../../support/browser.ts';
import { entriesOf, joinContest, passTo, roundOf } from '../../support/contests.ts';
import { createEvent, hostWith } from '../../support/hosting.ts';
import { startSite } from '../../support/rooms.ts';
import { SLOW_POLL, openPage } from '../../support/watching.ts';

const LAPTOP = { viewport: { width: 1366, height: 768 } };

/** What is left of a phone's screen between its browser's bars. */
const SHORT_PHONE = { ...PHONE, viewport: { width: 390, height: 664 } };

let browser;
beforeAll(async () => {
  browser = await launchBrowser({ webgpu: false });
});
afterAll(() => browser.close());

async function visit(address, options, { shows3d = false } = {}) {
  const page = await openPage(browser, options);
  page.on('dialog', (dialog) => dialog.accept());
  const problems = watchPage(page);
  await page.addInitScript((isOn) => localStorage.setItem('enryu.console-3d', isOn), shows3d);
  await page.goto(address);
  const button = (name) => page.getByRole('button', { name, exact: typeof name === 'string' });
  return { page, problems, button, press: (name) => button(name).press('Enter') };
}

const openProjector = (site, { code }) =>
  visit(`${site.url}/e/${code}?view=stage&smoke=path&quality=minimal`, {
    viewport: { width: 640, height: 360 },
  });

/** The selectors, of those given, whose elements reach into the middle half of the picture, across and up. */
function inTheMiddle(page, selectors) {
  return page.evaluate(
    (all) =>
      all.filter((selector) => {
        const { left, right, top, bottom } = document.querySelector(selector).getBoundingClientRect();
        const [x, y] = [innerWidth / 4, innerHeight / 4];
        return right > x + 12 && left < 3 * x && bottom > y && top < 3 * y;
      }),
    selectors,
  );
}

test('a contest is entered on a phone, run from the console by keyboard, and revealed on the projector', async () => {
  const site = await startSite();
  const host = await createEvent(site);
  const event = { host, pass: site.pass };
  const desk = await visit(`${site.url}/e/${host.code}/host#${host.secret}`, LAPTOP);
  const phone = await visit(`${site.url}/e/${host.code}/launch`, PHONE);
  const wall = await openProjector(site, host);
  await desk.press('Contest');
  await desk.page.getByText('Only tickets make that strict').waitFor();
  await desk.press('Open a contest');

  await phone.page.locator('#name').fill('Hana');
  await phone.press('Make an entry');
  await phone.press('Add this one');
  await phone.page.getByRole('radio', { name: 'Willow' }).check();
  for (let count = 0; count < 5; count++) await phone.press('Add this one');
  await phone.press(/^Remove shell 2/);
  await phone.page.getByLabel('Your entry’s title').fill('<b>Spring</b>');
  expect(await accessibilityFaults(phone.page)).toEqual([]);
  await phone.press('Send');
  await phone.page.getByText('“<b>Spring</b>” is sent').waitFor();
  await wall.page.getByText('Scan to enter the contest').waitFor();
  const ren = await joinContest(host, 'Ren');
  await ren.enter('Autumn');

  await desk.page.getByText('Sent in: 2').waitFor();
  await desk.press('Accept all');
  await desk.press('Move Autumn up');
  await desk.page.getByText('1. Autumn').waitFor();
  expect(await accessibilityFaults(desk.page)).toEqual([]);
  const [, spring] = await entriesOf(host);
  expect(spring.shells.map(({ effect }) => effect)).toEqual(['dragon', 'willow', 'willow', 'willow']);
  await phone.page.getByText('is in the contest!').waitFor();

  await desk.press('Start the contest');
  await expect.poll(() => roundOf(host), SLOW_POLL).toBeDefined();
  await passTo(event, 'endsAt');
  await wall.page.getByText('Next: Entry 1: Autumn — Ren').waitFor();
  expect(await wall.page.locator('.invitation').isVisible()).toBe(false);
  await passTo(event, 'flownAt', 1);
  await wall.page.getByText('Scan to vote').waitFor();
  await phone.press('4 stars');
  await phone.page.getByText('Your vote is counted').waitFor();
  expect(await accessibilityFaults(phone.page)).toEqual([]);

  await passTo(event, 'endsAt');
  await passTo(event, 'flownAt', 1);
  await phone.page.getByText('This one is yours').waitFor();
  expect(await phone.button('4 stars').count()).toBe(0);
  await ren.vote(spring.id, 5);
  await desk.page.getByText('5.0 stars from one guest').first().waitFor();
  await desk.press('Reveal the results');
  await wall.page.getByText('And now, the results').waitFor();
  expect(await wall.page.locator('.results').textContent()).not.toContain('Spring');
  site.pass(13);
  await wall.page.getByText('The winner: <b>Spring</b> — Hana').waitFor();
  expect(await wall.page.locator('.results li').allTextContents()).toEqual([
    '1<b>Spring</b>Hana100.0',
    '2AutumnRen80.0',
  ]);
  expect(await inTheMiddle(wall.page, ['.results', '.banner'])).toEqual([]);
  expect([desk, phone, wall].flatMap(({ problems }) => problems)).toEqual([]);
});

test('the projector welcomes early guests from its edges, clears for a number, and the replay opens on that number', async () => {
  const site = await startSite();
  const front = await visit(site.url, LAPTOP);
  await front.page.getByLabel('Title').fill('Sports day');
  await front.press('Create the event');
  await front.page.waitForURL(/host#/);
  const host = hostWith(
    site,
    ...front.page
      .url()
      .match(/\/e\/(\w+)\/host#(.+)/)
      .slice(1),
  );
  await front.page.close();
  await host.save([cueOf(5, 'salute'), cueOf(20, 'salute')]);
  await host.act('edit-number', { id: 'main', title: 'Opening' });
  await host.act('schedule', { startsAt: '1970-01-01T00:20:00Z' });
  await host.act('announce', { text: 'Find a seat. '.repeat(15) });

  const { page, problems } = await openProjector(site, host);
  const card = page.locator('.invitation');
  await page.locator('.welcome').getByText('Opening').waitFor();
  expect(await page.locator('.banner').innerText()).toMatch(/Find a seat[^]*The show starts.*(20:00|19:59)/);
  expect(await card.locator('code').textContent()).toBe(host.code);
  expect(await inTheMiddle(page, ['.banner', '.welcome', '.invitation', 'h1'])).toEqual([]);

  const phone = await visit(`${site.url}/e/${host.code}/launch`, PHONE);
  await phone.page.locator('#name').fill('Ｓ ｈ ｉ ｔ');
  await phone.page.getByText('Your name shows once the host approves it').waitFor();
  await phone.press('Fire');
  await phone.page.getByText('Launched!').waitFor();
  site.pass(1201);
  await card.waitFor({ state: 'hidden' });
  await phone.press('Fire');
  await phone.page.locator('#status').getByText('Yours goes up after this part of the show').waitFor();
  site.pass(31);
  await phone.page.getByText('Launched!').waitFor();
  await card.waitFor();
  await host.act('settings', { takesLaunches: false });
  await card.waitFor({ state: 'hidden' });

  await host.act('finish');
  await page.goto(`${site.url}/e/${host.code}/replay?smoke=path&quality=minimal`);
  const chapters = page.getByLabel('Chapter');
  await chapters.waitFor();
  expect(
    (await chapters.locator('option').allTextContents()).map((text) => text.replace(/^[\d:]+ · /, '')),
  ).toEqual(['Guests’ fireworks', 'Opening', 'Guests’ fireworks']);
  expect(await chapters.inputValue()).toBe('1');
  await chapters.selectOption('2');
  await expect
    .poll(() => page.getByLabel('Place in the replay').inputValue().then(Number))
    .toBeGreaterThan(70);
  expect([...problems, ...phone.problems]).toEqual([]);
});

test.each([
  ['laptop', LAPTOP],
  ['phone', SHORT_PHONE],
])('on a %s, Live has the sky and all that is urgent on its first screen', async (_name, options) => {
  const site = await startSite();
  const host = await createEvent(site, { startsAt: '1970-01-01T00:20:00Z' });
  await host.save([cueOf(5, 'salute')]);
  await host.act('announce', { text: 'Doors close soon' });
  await host.act('settings', { names: 'approve' });
  for (const name of ['Hana', 'Ren', 'b1tch']) await host.join(name);
  const { page, problems, button, press } = await visit(
    `${site.url}/e/${host.code}/host#${host.secret}`,
    options,
    { shows3d: true },
  );

  const urgent = [
    page.getByTitle('What the projector shows'),
    ...['Start now', 'Stop', 'Announce', 'Withdraw', /^Speak/, /wait for you$/].map(button),
    ...['Guests may fire', 'Hold launches during a number'].map((name) => page.getByLabel(name)),
  ];
  for (const locator of urgent) {
    const { y, height } = await locator.boundingBox();
    expect(y + height, String(locator)).toBeLessThanOrEqual(options.viewport.height);
  }
  await page.frameLocator('iframe').getByText('Doors close soon').waitFor();
  expect((await host.view()).guestCount).toBe(3);
  await press('Hide the picture');
  expect(await page.getByLabel('Link to the replay').inputValue()).toBe(`${site.url}/e/${host.code}/replay`);
  site.pass(46);
  await button('Withdraw').waitFor({ state: 'detached' });

  await press(/wait for you$/);
  await press('Approve all but the rude ones');
  await expect.poll(async () => (await host.view()).namesToApprove, SLOW_POLL).toEqual(['b1tch']);
  await button('Approve all but the rude ones').waitFor({ state: 'detached' });
  await press('Reject');
  await page.getByText('Rejected: 1').waitFor();
  await page.getByLabel('More words').fill('potato、かぼちゃ, ');
  await page.keyboard.press('Enter');
  await button('Remove かぼちゃ').waitFor();
  expect([await accessibilityFaults(page), problems]).toEqual([[], []]);
});
