import { join } from 'node:path';
import { Vector3 } from 'three';
import { joinEvent } from '../../client/network/connection.ts';
import buildClient from '../../scripts/build-client.ts';
import { DEMO_EVENT } from '../../server/event/definition.ts';
import { startServer } from '../../server/start.ts';
import { PHONE, launchBrowser, watchPage } from '../support/browser.ts';
import { enterVRByGaze } from '../support/gaze-guest.ts';
import { wearHeadset } from '../support/headset.ts';
import { createEvent, wavOf } from '../support/hosting.ts';
import { countPictures, picturesPass } from '../support/stalls.ts';
import { enterVR } from '../support/vr-guest.ts';
import { SONG_TO_SHOW } from './console.ts';
import { EVENING } from './evening.ts';
import { PARTY, gatherCrowd } from './crowd.ts';
import { FRIENDS } from './friends.ts';
import { OWN_WORK } from './own-work.ts';
import { INVITATIONS } from './invitations.ts';
import { KEEPING } from './keep.ts';
import { RIDES } from './ride.ts';

const RETINA_PHONE = { ...PHONE, deviceScaleFactor: 2 };
const DESKTOP = { viewport: { width: 1600, height: 900 } };
const STALL_SCREEN = { viewport: { width: 1280, height: 720 } };
const VIEWER = '/e/demo?quality=headset';
const HEAD = new Vector3(0, 1.6, 0);

const CHAT = {
  Ren: 'Hello!',
  Hana: 'The yellow one is mine. I shortened two of its lines in the workshop, and now it winds the other way, right over the boat. Look!',
  みお: 'たまやー！黄色い竜がきれいですね。次は気球から見てみます。みなさんもいっしょにどうですか。',
  'Otter 31': 'Where is the ramune stall?',
};

const arrived = (page) => page.locator('#arrival').waitFor({ state: 'detached' });
const settled = (page) => page.waitForTimeout(2000);

/** Each visit is to a demo of its own. `play` calls `shoot` once for each of its `names`, in order. */
export const PAGES = [
  {
    names: [
      'launcher',
      'launcher-willow',
      'launcher-workshop',
      'launcher-favourites',
      'launcher-flight',
      'launcher-queue',
    ],
    path: '/e/demo/launch',
    options: RETINA_PHONE,
    async play(page, shoot, { clock, url }) {
      await shoot();
      await page.getByRole('radio', { name: 'Willow' }).check();
      await page.getByRole('button', { name: 'Keep as a favourite' }).tap();
      await shoot();
      await page.getByRole('radio', { name: 'Workshop' }).check();
      await page.getByRole('button', { name: 'Coil ↺' }).tap();
      await page.getByRole('button', { name: 'Keep as a favourite' }).tap();
      await shoot();
      await page.getByRole('radio', { name: 'Favourites' }).check();
      await shoot();

      await page.getByRole('radio', { name: 'Firework' }).check();
      await page.getByRole('button', { name: 'Fire', exact: true }).tap();
      await page.getByText('Launched').waitFor();
      clock.seconds += 17;
      await shoot();

      for (let count = 0; count < 13; count++) {
        const guest = await joinEvent('demo', { endpoint: url });
        await new Promise((resolve) =>
          guest.launch({ effect: 'dragons', colors: ['red', 'white', 'red'] }, resolve),
        );
        page.on('close', () => guest.leave());
      }
      await page.getByRole('button', { name: 'Fire', exact: true }).tap();
      await page.getByText('Your turn in').waitFor();
      clock.seconds += 2.5;
      await shoot();
    },
  },
  {
    names: ['launcher-small-japanese'],
    path: '/e/demo/launch',
    options: { ...RETINA_PHONE, locale: 'ja-JP', viewport: { width: 320, height: 568 } },
  },
  {
    names: ['launcher-sideways'],
    path: '/e/demo/launch',
    options: { ...RETINA_PHONE, viewport: { width: 844, height: 390 } },
  },
  {
    names: ['console-invite', 'console-editor', 'console-live', 'console-guests', 'viewer-low-sun', 'replay'],
    path: '/',
    options: { viewport: { width: 1440, height: 1000 } },
    async play(page, shoot, site) {
      const host = await createEvent(site, { title: 'Summer on the Omono' });
      const tab = (name) => page.getByRole('navigation').getByRole('button', { name }).click();
      await page.goto(`${site.url}/e/${host.code}/host#${host.secret}`);
      await tab('Invite');
      await shoot();

      await host.call('PUT', '/music?name=taiko.wav', wavOf(55));
      await tab('Show');
      await page.getByLabel('Examples').selectOption('celebration');
      for (let cue = 0; cue < 19; cue++) await page.getByRole('button', { name: 'Next firework' }).click();
      await arrived(page.frameLocator('iframe'));
      await page.waitForTimeout(4000);
      await shoot();

      await host.act('settings', { names: 'approve' });
      for (const name of ['Hana', 'Ren', 'Otter 31', 'みお']) {
        const guest = await joinEvent(host.code, { endpoint: site.url, name });
        guest.launch({ effect: 'dragons', colors: ['yellow', 'green'], name }, () => {});
        await guest.say(`たまや！ from ${name}`);
        page.on('close', () => guest.leave());
      }
      await host.act('start');
      site.clock.seconds += 27;
      await tab('Live');
      await shoot();
      await tab(/^Guests/);
      await shoot();

      await host.act('sun', { bearing: 55, elevation: 9 });
      await host.act('announce', { text: 'Welcome! The finale begins in a minute.' });
      await page.goto(`${site.url}/e/${host.code}?quality=phone`);
      await arrived(page);
      await page.locator('.chat summary').click();
      await shoot();

      site.clock.seconds += 40;
      await host.act('finish');
      await page.goto(`${site.url}/e/${host.code}/replay?quality=phone`);
      await arrived(page);
      await page.getByRole('button', { name: 'Pause' }).click();
      await page.getByLabel('Place in the replay').fill('26');
      await page.waitForTimeout(8000);
      await shoot();
    },
  },
  ...[
    ['import', { viewport: { width: 1366, height: 768 } }],
    ['import-ja', { viewport: { width: 1366, height: 768 }, locale: 'ja-JP' }],
    ['import-phone', RETINA_PHONE],
  ].map(([name, options]) => ({
    names: [`${name}-workbook`, `${name}-script`, `${name}-mistakes`],
    path: '/',
    options,
    async play(page, shoot, site) {
      const host = await createEvent(site, { title: 'Summer on the Omono' });
      await page.goto(`${site.url}/e/${host.code}/host#${host.secret}`);
      await page.getByRole('checkbox', { name: /^3D/ }).uncheck();
      for (const file of ['programme.xlsx', 'finale.csv', 'mistakes.csv']) {
        await page.locator('.other-ways > button').click();
        await page.locator('dialog [type=file]').setInputFiles(join(import.meta.dirname, '../shows', file));
        await page.getByRole('table').waitFor();
        if (file === 'finale.csv') await page.getByRole('table').scrollIntoViewIfNeeded();
        await shoot();
        await page.keyboard.press('Escape');
      }
    },
  })),
  {
    names: ['crowd', 'crowd-friends', 'crowd-sheet', 'crowd-from-boat', 'crowd-in-vr', 'crowd-wrist-menu'],
    path: `${VIEWER}#party=${PARTY}`,
    options: DESKTOP,
    async play(page, shoot, { url }) {
      const crowd = await gatherCrowd(url, 'demo');
      page.on('close', crowd.leave);
      const turn = async (key, times) => {
        for (let count = 0; count < times; count++) await page.locator('canvas').press(key);
      };
      await page.getByText('Guests here: 301').waitFor({ state: 'attached' });
      await shoot();
      await turn('ArrowDown', 11);
      await turn('ArrowRight', 33);
      await shoot();
      await turn('ArrowRight', 30);
      await page.getByLabel('Friends and guests').click();
      await shoot();
      await page.getByLabel('Friends and guests').click();
      await page.getByRole('button', { name: 'Boat' }).click();
      await settled(page);
      await turn('ArrowDown', 9);
      await turn('ArrowRight', 48);
      await turn('+', 8);
      await shoot();

      await page.getByRole('button', { name: 'Bank' }).click();
      const guest = await enterVR(page);
      await page.addStyleTag({ content: '.hud { display: none }' });
      await guest.press('Guests');
      await guest.look(HEAD, new Vector3(-1, 1.6, 0.5));
      await shoot();
      await guest.look(HEAD, new Vector3(0, 1.5, -1));
      await shoot();
    },
  },
  {
    names: ['vr-announcement', 'vr-chat', 'vr-keyboard', 'vr-guests'],
    path: '/',
    options: { viewport: { width: 1440, height: 810 } },
    async play(page, shoot, site) {
      const host = await createEvent(site, { title: 'Summer on the Omono' });
      await page.goto(`${site.url}/e/${host.code}?quality=minimal`);
      await arrived(page);
      for (const [name, text] of Object.entries(CHAT)) {
        const other = await joinEvent(host.code, { endpoint: site.url, name });
        await other.say(text, name);
        page.on('close', () => other.leave());
      }
      await host.act('announce', { text: CHAT.みお.repeat(4) });
      const guest = await enterVR(page);
      await page.addStyleTag({ content: '.hud { display: none }' });
      await guest.press('Close');
      await shoot();
      await host.act('announce', { text: '' });
      await guest.openMenu();
      await guest.look(HEAD, new Vector3(-0.1, 1.45, -0.5));
      await guest.press('Chat');
      await shoot();
      await guest.pressCell(9, 0.5);
      await guest.type(['かな', ...'tamay']);
      await guest.pointAt('Send');
      await shoot();
      await guest.press('Guests');
      await shoot();
    },
  },
  {
    names: ['launcher-pairing'],
    path: '/e/demo/launch',
    options: RETINA_PHONE,
    async play(page, shoot) {
      await page.getByLabel('Friends and guests').tap();
      await page.getByRole('button', { name: 'Invite friends' }).tap();
      await page.getByText('Pair a phone and a headset').tap();
      await page.getByRole('button', { name: 'Show a code' }).tap();
      await shoot();
    },
  },
  {
    names: ['stall-steam-covered', 'stall-steam', 'stall-steam-fanned'],
    path: '/stalls/steam?quality=headset',
    options: STALL_SCREEN,
    async play(page, shoot) {
      await picturesPass(page, 15);
      await shoot();
      await page.getByRole('button', { name: 'Lid on or off' }).click();
      await picturesPass(page, 30);
      await shoot();
      await page.getByLabel('The day').fill('2');
      await picturesPass(page, 10);
      await page.getByRole('button', { name: 'Fan it' }).click();
      await picturesPass(page, 5);
      await shoot();
    },
  },
  {
    names: ['stall-water-held', 'stall-water', 'stall-water-tipped'],
    path: '/stalls/water?quality=headset',
    options: STALL_SCREEN,
    async play(page, shoot) {
      await picturesPass(page, 1);
      await shoot();
      await page.getByRole('button', { name: 'Pull or drop the gate' }).click();
      await picturesPass(page, 8);
      await shoot();
      await page.getByRole('slider', { name: 'Tip' }).fill('14');
      await page.getByRole('button', { name: 'Stir' }).click();
      await picturesPass(page, 12);
      await shoot();
    },
  },
  {
    names: ['stall-ramune', 'stall-ramune-grid'],
    path: '/stalls/ramune?quality=headset',
    options: STALL_SCREEN,
    async play(page, shoot) {
      await page.getByRole('button', { name: 'Push the marble' }).click();
      await picturesPass(page, 45);
      await shoot();
      await page.getByRole('button', { name: 'Show or hide the grid' }).click();
      await shoot();
    },
  },
  {
    names: ['stall-phone-japanese'],
    path: '/e/demo?view=water&quality=phone',
    options: { ...RETINA_PHONE, locale: 'ja-JP' },
    async play(page, shoot) {
      await page.getByRole('button', { name: '水門を上げ下げ' }).tap();
      await picturesPass(page, 4);
      await shoot();
    },
  },
  {
    names: ['stall-in-vr'],
    path: '/stalls/ramune?quality=minimal',
    options: { viewport: { width: 1440, height: 810 } },
    async play(page, shoot) {
      const guest = await enterVR(page);
      await page.addStyleTag({ content: '.hud { display: none }' });
      await guest.look(HEAD, new Vector3(0.3, 1.4, -1.2));
      await guest.click(new Vector3(0, 1.8, -1.3));
      await picturesPass(page, 20);
      await shoot();
    },
  },
  ...SONG_TO_SHOW,
  ...EVENING,
  ...INVITATIONS,
  ...OWN_WORK,
  ...FRIENDS,
  ...KEEPING,
  ...RIDES,
  { names: ['entrance-japanese'], path: '/', options: { ...DESKTOP, locale: 'ja-JP' } },
  {
    names: ['viewer', 'viewer-following', 'viewer-stage'],
    path: VIEWER,
    options: DESKTOP,
    async play(page, shoot) {
      await shoot();
      await page.getByRole('button', { name: 'Follow a dragon' }).click();
      await page.getByLabel('Settings').click();
      await shoot();
      await page.getByLabel('Projector view').check();
      await page.keyboard.press('Escape');
      await shoot();
    },
  },
  { names: ['viewer-phone-japanese'], path: VIEWER, options: { ...RETINA_PHONE, locale: 'ja-JP' } },
  {
    names: ['wrist-menu', 'wrist-menu-hands', 'vr-mortar', 'vr-teleport'],
    path: '/e/demo?quality=minimal',
    options: { viewport: { width: 1440, height: 810 } },
    async play(page, shoot) {
      const guest = await enterVR(page);
      await page.addStyleTag({ content: '.hud { display: none }' });
      await guest.look(HEAD, new Vector3(0, 1.5, -1));
      await guest.pointAt('Willow');
      await shoot();
      await guest.useHands();
      await guest.press('Place and comfort');
      await guest.pointAt('Boat');
      await shoot();
      await guest.press('Close');
      await guest.look(HEAD, new Vector3(0.45, 1.55, -1.5));
      await guest.point(new Vector3(1.15, 0.8, -1.85));
      await shoot();
      await guest.point(new Vector3(-0.3, 1.6, -3));
      await guest.hold(1);
      await shoot();
    },
  },
  {
    names: ['vr-gaze-menu', 'vr-gaze-mortar', 'vr-gaze-teleport', 'vr-gaze-sky'],
    path: '/e/demo?quality=minimal',
    options: { viewport: { width: 1440, height: 810 } },
    async play(page, shoot) {
      const guest = await enterVRByGaze(page);
      await page.addStyleTag({ content: '.hud { display: none }' });
      await guest.press('Place and comfort');
      await guest.pinch(guest.buttonAt('Bank'));
      await shoot();
      await guest.letGo();
      await guest.press('Close');
      await guest.face(-0.4, -0.1);
      await guest.pinch(new Vector3(1.15, 0.8, -1.85));
      await shoot();
      await guest.letGo();
      await guest.pinch(new Vector3(4.5, 0, -6));
      await shoot();
      await guest.letGo();
      await guest.trackHands();
      await guest.face(0, 0.45);
      await guest.pinch(new Vector3(2, 14, -20));
      await shoot();
    },
  },
];

/** The pages as a guest meets them, from a real server whose clock stands still. */
export async function shootPages(isWanted, save) {
  const visits = PAGES.filter(({ names }) => names.some(isWanted));
  if (visits.length === 0) return;
  buildClient();
  const browser = await launchBrowser({ webgpu: true });

  for (const { names, path, options, play = (_page, shoot) => shoot() } of visits) {
    const clock = { seconds: 0 };
    const server = await startServer({
      port: 0,
      events: [DEMO_EVENT],
      clock: () => clock.seconds,
      publicUrl: 'https://fireworks.example',
    });
    const page = await browser.newPage(options);
    const problems = watchPage(page);
    page.setDefaultTimeout(120_000);
    await page.addInitScript(countPictures);
    if (!options.isMobile) await wearHeadset(page);

    try {
      await page.goto(server.url + path);
      await arrived(page);
      const left = [...names];
      const shoot = async () => {
        const name = left.shift();
        await settled(page);
        if (isWanted(name)) await save(name, await page.screenshot({ fullPage: true }));
      };
      await play(page, shoot, { clock, url: server.url });
      if (problems.length > 0) throw new Error(problems.join('\n'));
    } finally {
      await page.close();
      await server.close();
    }
  }
  await browser.close();
}
