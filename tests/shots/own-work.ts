import { Vector3 } from 'three';
import { joinEvent } from '../../client/network/connection.ts';
import { spell } from '../../shared/show/patterns.ts';
import { cueOf } from '../../shared/show/show.ts';
import { PHONE } from '../support/browser.ts';
import { createEvent } from '../support/hosting.ts';
import { enterVR } from '../support/vr-guest.ts';

const LAPTOP = { viewport: { width: 1366, height: 768 } };
const SMALL_PHONE = { ...PHONE, viewport: { width: 320, height: 568 }, locale: 'ja-JP' };

const LONG_NAME = '桜ヶ丘小学校六年二組のみんなと山田先生へ';
const JAPANESE =
  '卒業おめでとう！六年間、本当によくがんばりました。中学校へ行っても、友だちを大切にして、元気に大きく羽ばたいてください。';
const ENGLISH = 'Happy 80th birthday, Grandma! With love from all of us here.';

/** A fish, as a finger would draw it, in shares of the pad. */
const FISH = [
  [
    0.15, 0.5, 0.3, 0.33, 0.5, 0.3, 0.68, 0.45, 0.88, 0.68, 0.88, 0.32, 0.68, 0.55, 0.5, 0.7, 0.3, 0.67, 0.15,
    0.5,
  ],
  [0.3, 0.46],
];

async function open(page, site, host, path) {
  await page.goto(`${site.url}/e/${host.code}${path}`);
  await page.locator('#arrival').waitFor({ state: 'detached' });
}

async function fire(page, site, host, request) {
  const guest = await joinEvent(host.code, { endpoint: site.url });
  page.on('close', () => guest.leave());
  return new Promise((resolve) => guest.launch({ effect: 'dragon', colors: ['red'], ...request }, resolve));
}

async function pass(page, { clock }, seconds) {
  clock.seconds += seconds;
  await page.waitForTimeout(3000);
}

async function drawFish(page) {
  const { x, y, width } = await page.getByRole('application').boundingBox();
  for (const stroke of FISH) {
    for (let at = 0; at < stroke.length; at += 2) {
      await page.mouse.move(x + width * stroke[at], y + width * stroke[at + 1]);
      if (at === 0) await page.mouse.down();
    }
    await page.mouse.up();
  }
}

/** What guests make of their own: the drawer, messages and shapes, and the host's side of them. */
export const OWN_WORK = [
  ...[
    ['drawer', LAPTOP, ENGLISH],
    ['drawer-phone', { ...PHONE, locale: 'ja-JP' }, JAPANESE],
  ].map(([name, options, message]) => ({
    names: [name, `${name}-offer`, `${name}-followed`],
    path: '/',
    options,
    async play(page, shoot, site) {
      const host = await createEvent(site, { title: 'School festival' });
      await open(page, site, host, '?smoke=path&quality=minimal');
      await page.getByRole('button', { name: /^Launch a dragon|竜を打ち上げる/ }).click();
      await page.locator('#name').fill(message === ENGLISH ? 'Hana' : LONG_NAME);
      await page.locator('#message').fill(message);
      await page.locator('#message').blur();
      await shoot();
      await page.locator('#fire').click();
      await page.locator('.own-firework button').waitFor();
      await pass(page, site, 12);
      await shoot();
      await page.locator('.own-firework button').click();
      await pass(page, site, 3);
      await shoot();
    },
  })),
  {
    names: ['messages-boat', 'messages-vr', 'messages-projector'],
    path: '/',
    options: LAPTOP,
    async play(page, shoot, site) {
      const host = await createEvent(site, { title: 'School festival' });
      await open(page, site, host, '?smoke=path&quality=minimal&view=boat');
      await fire(page, site, host, { name: LONG_NAME, message: JAPANESE, colors: ['magenta'] });
      await fire(page, site, host, { name: 'Hana', message: ENGLISH, colors: ['yellow'] });
      await fire(page, site, host, {
        name: 'Ren',
        message: 'ありがとう',
        effect: 'peony',
        colors: ['turquoise'],
      });
      await pass(page, site, 10);
      await shoot();
      const guest = await enterVR(page);
      await page.addStyleTag({ content: '.hud { display: none }' });
      await guest.press('Close');
      await guest.look(new Vector3(0, 1.6, 0), new Vector3(-0.1, 2.8, -1));
      await shoot();
      await open(page, site, host, '?smoke=path&quality=minimal&view=stage');
      await shoot();
    },
  },
  ...[
    ['shapes', PHONE],
    ['shapes-small-ja', SMALL_PHONE],
  ].map(([name, options]) => ({
    names: [`${name}-character`, `${name}-pad`, `${name}-waiting`, `${name}-host`],
    path: '/',
    options,
    async play(page, shoot, site) {
      const host = await createEvent(site, { title: 'School festival' });
      await open(page, site, host, '/launch');
      await page.getByRole('radio', { name: /^Shape$|型物/ }).check();
      await page.locator('.shape-character').fill('祝');
      await page.locator('.shape-character.chosen').waitFor();
      await page.waitForTimeout(2000);
      await shoot();
      await page.locator('.shape-draw').click();
      await drawFish(page);
      await shoot();
      await page.locator('.drawing-buttons .primary').click();
      await page.locator('#message').fill('For the fishing club');
      await page.locator('#fire').click();
      await shoot();
      await fire(page, site, host, { name: 'Ren', message: 'Thank you, you bastard' });
      await page.setViewportSize(LAPTOP.viewport);
      await page.goto(`${site.url}/e/${host.code}/host#${host.secret}`);
      await page
        .getByRole('navigation')
        .getByRole('button', { name: /Guests|参加者/ })
        .click();
      await shoot();
    },
  })),
  {
    names: ['spelling-editor', 'spelling-sky'],
    path: '/',
    options: LAPTOP,
    async play(page, shoot, site) {
      const host = await createEvent(site, { title: 'School festival' });
      const cues = spell(cueOf(5, 'shape', { colors: ['yellow', 'orange'] }), [...'卒業おめでとう']);
      await host.save(cues);
      await page.goto(`${site.url}/e/${host.code}/host#${host.secret}`);
      await page.getByRole('navigation').getByRole('button', { name: 'Show' }).click();
      await page.getByRole('radio', { name: 'Shape' }).check();
      await page.getByLabel('Spell a name').fill('Hana ♥');
      await page.getByRole('button', { name: 'Spell it' }).click();
      await page.waitForTimeout(5000);
      await shoot();
      await open(page, site, host, '?smoke=path&quality=phone');
      for (const [index, shape] of ['heart', '龍', 'A', 'あ', 'star'].entries())
        await host.act('fire', {
          effect: 'shape',
          shape,
          colors: [['pink'], ['yellow'], ['white'], ['red'], ['yellow', 'orange']][index],
          position: [42 * (index - 2), 0, 0],
        });
      await pass(page, site, 7.5);
      await shoot();
    },
  },
];
