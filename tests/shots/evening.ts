import { Vector3 } from 'three';
import { Contestant } from '../../client/guest/contestant.ts';
import { joinEvent } from '../../client/network/connection.ts';
import { CELEBRATION } from '../../shared/show/examples/celebration.ts';
import { PHONE } from '../support/browser.ts';
import { command, entriesOf, passTo } from '../support/contests.ts';
import { createEvent } from '../support/hosting.ts';
import { enterVR } from '../support/vr-guest.ts';

const LAPTOP = { viewport: { width: 1366, height: 768 } };

const shell = (effect, ...colors) => ({ effect, colors, size: 3 });
const ENTRIES = [
  [
    'Hana',
    'Cherry blossom in the wind',
    [shell('peony', 'pink'), shell('dragons', 'pink', 'white'), shell('willow', 'lime')],
  ],
  ['蓮', '夏の思い出', [shell('chrysanthemum', 'blue', 'white'), shell('figure', 'red')]],
  ['Mio', 'Three suns', Array(3).fill(shell('heart-chrysanthemum', 'yellow', 'red'))],
  ['Sh1t head', 'Dragon rage', [shell('dragon', 'black')]],
];

/** An evening with guests. Each step of it is given to `onStep` by its name. */
async function holdEvening(site, onStep) {
  const host = await createEvent(site, {
    title: 'School festival',
    startsAt: '1970-01-01T00:20:00Z',
    holdsLaunches: true,
  });
  const event = { host, pass: (seconds) => (site.clock.seconds += seconds) };
  await host.save(CELEBRATION.cues);
  await host.act('edit-number', { id: 'main', title: 'Our song', credit: 'Year 6', notes: 'Welcome, all.' });
  for (const title of ['ふるさと', 'Farewell']) await host.act('add-number', { title, credit: 'The choir' });
  const guests = [];
  for (const [name] of ENTRIES) guests.push(await joinEvent(host.code, { endpoint: site.url, name }));
  const contestants = guests.map((connection) => new Contestant(connection));
  const step = (name) => onStep(name, host);

  try {
    event.pass(130);
    await host.act('announce', { text: 'Please find a seat. The hall’s doors close in ten minutes.' });
    await guests[3].say('shit show');
    await step('early');

    event.pass(50);
    await command(host, 'open');
    for (const [index, [, title, shells]] of ENTRIES.entries())
      await contestants[index].request({ action: 'enter', title, shells });
    const ids = (await entriesOf(host)).slice(0, 3).map(({ id }) => id);
    await host.act('entries', { ids, verdict: 'accept' });
    await step('entries');

    await command(host, 'next');
    for (const [place, entry] of ids.entries()) {
      await passTo(event, 'endsAt');
      if (place === 1) await passTo(event, 'firesAt', 6).then(() => step('entry'));
      await passTo(event, 'flownAt', 2);
      for (const [index, contestant] of contestants.entries())
        await contestant.request({ action: 'vote', entry, score: 5 - ((index * place) % 3) });
      if (place === 0) await step('vote');
    }
    await command(host, 'reveal');
    await passTo(event, 'firesAt', 12);
    await step('results');

    await passTo(event, 'endsAt', 30);
    await host.act('start');
    event.pass(30);
    await step('number');
    event.pass(100);
    await host.act('finish');
    await step('finished');
  } finally {
    for (const guest of guests) guest.leave();
  }
}

async function arrive(page, frame, address) {
  await page.goto('about:blank');
  await page.goto(address);
  await frame.locator('.hud').waitFor();
  await frame.locator('#arrival').waitFor({ state: 'detached' });
}

const tab = (page, index) => page.getByRole('navigation').getByRole('button').nth(index).click();

/** In an emulated headset, with the menu closed. */
async function inVR(page, base) {
  await arrive(page, page, `${base}?smoke=path&quality=minimal`);
  const guest = await enterVR(page);
  await page.addStyleTag({ content: '.hud { display: none }' });
  await guest.press('Close');
  return guest;
}

/** For each screen, what to do at the steps that it photographs, in the order in which they come. */
const SCREENS = {
  projector: (page, base) => {
    const look = () => arrive(page, page, `${base}?view=stage&smoke=path&quality=phone`);
    return { early: look, vote: look, entry: look, results: look, number: look };
  },
  viewer: (page, base) => ({
    early: () => arrive(page, page, `${base}?smoke=path`),
    vote: () =>
      arrive(page, page, `${base}?smoke=path`).then(() => page.locator('.ballot button').nth(3).click()),
    finished: () =>
      arrive(page, page, `${base}/replay?smoke=path`).then(() => page.locator('.replay-bar .round').click()),
  }),
  vr: (page, base) => ({
    vote: () => inVR(page, base).then((guest) => guest.click(new Vector3(0.29, 1.17, -2))),
    results: () => inVR(page, base),
  }),
  console: (page, base, { secret }) => ({
    early: () => arrive(page, page.frameLocator('iframe'), `${base}/host#${secret}`),
    entries: () => tab(page, 5),
    vote: () => tab(page, 3).then(() => page.frameLocator('iframe').locator('.banner').waitFor()),
    results: () => tab(page, 5),
    number: () => tab(page, 4),
    finished: () => tab(page, 3),
  }),
  launcher: (page, base) => ({
    early: () => page.goto(`${base}/launch`).then(() => page.locator('#name').fill('a s s hole')),
    async entries() {
      await page.locator('#entry-toggle').click();
      for (const index of [0, 3, 4]) {
        await page.locator('#effects input').nth(index).check();
        await page.locator('.entry-form > .button').first().click();
      }
    },
    vote: () => page.locator('.ballot button').nth(3).click(),
    results: () => page.locator('.results').waitFor(),
    number: () => page.locator('#fire').click(),
  }),
};

/** The screens of an evening: the welcome, a contest, a number and the replay. */
export const EVENING = [
  ['projector', 'projector', LAPTOP],
  ['projector-ja', 'projector', { ...LAPTOP, locale: 'ja-JP' }],
  ['viewer', 'viewer', LAPTOP],
  ['viewer-phone', 'viewer', PHONE],
  ['vr', 'vr', { viewport: { width: 1440, height: 810 } }],
  ['console', 'console', LAPTOP],
  ['console-phone', 'console', { ...PHONE, viewport: { width: 390, height: 664 } }],
  ['console-phone-ja', 'console', { ...PHONE, viewport: { width: 390, height: 664 }, locale: 'ja-JP' }],
  ['launcher', 'launcher', PHONE],
  ['launcher-ja', 'launcher', { ...PHONE, viewport: { width: 375, height: 667 }, locale: 'ja-JP' }],
].map(([name, screen, options]) => ({
  names: Object.keys(SCREENS[screen](undefined, '', {})).map((step) => `evening-${name}-${step}`),
  path: '/',
  options,
  play: (page, shoot, site) =>
    holdEvening(site, async (step, host) => {
      const prepare = SCREENS[screen](page, `${site.url}/e/${host.code}`, host)[step];
      if (!prepare) return;
      await prepare();
      await page.waitForTimeout(2000);
      await shoot();
    }),
}));
