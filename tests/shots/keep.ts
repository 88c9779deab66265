import { joinEvent } from '../../client/network/connection.ts';
import { PHONE } from '../support/browser.ts';
import { imitateShareSheet } from '../support/fireworks.ts';
import { createEvent } from '../support/hosting.ts';

const SECRET = 'the secret of the guest Hana';
const AUGUST = Date.parse('2027-08-14T05:00:00Z') / 1000;

const ORDERS = {
  en: [
    { effect: 'heart-chrysanthemum', colors: ['yellow', 'magenta'], size: 3 },
    { effect: 'dragons', colors: ['pink', 'white', 'lime'], message: 'Good luck in the match, Ren!' },
    { effect: 'shape', shape: 'star', colors: ['yellow'] },
    {
      effect: 'dragon',
      colors: ['red'],
      message: 'Happy birthday, Grandma! We all miss you. See you in spring.',
    },
  ].map((order) => ({ ...order, name: 'Hana' })),
  ja: [
    {
      effect: 'thousand-flowers',
      colors: ['red', 'yellow', 'turquoise', 'white'],
      name: 'かわべ小学校六年二組ながいなまえのはなこ',
      message:
        'おばあちゃん、お誕生日おめでとう。いつもおいしいごはんをありがとう。これからもずっと元気で、いっしょに花火を見ようね。',
    },
  ],
};

/** Opens the launcher of a new event, and fires as its guest. Gives the event's address and the last firework's id. */
async function fireAll(page, { clock, url }, title, orders) {
  clock.seconds = AUGUST;
  const { code } = await createEvent({ url }, { title });
  await page.evaluate((secret) => localStorage.setItem('enryu.guest', JSON.stringify(secret)), SECRET);
  await page.addInitScript(imitateShareSheet);
  await page.goto(`${url}/e/${code}/launch`);
  await page.locator('.keep-mine').waitFor();

  const guest = await joinEvent(code, { endpoint: url, guest: SECRET });
  let last;
  for (const order of orders) {
    clock.seconds += 60;
    last = await new Promise((resolve) =>
      guest.launch(order, (update) => {
        clock.seconds += 7;
        if (update.status !== 'queued') resolve(update);
      }),
    );
  }
  await guest.leave();
  return { address: `${url}/e/${code}`, id: last.dragonId };
}

const press = (page, name) => page.getByRole('button', { name, exact: true }).click();
const arrived = (page) => page.locator('#arrival').waitFor({ state: 'detached' });

export const KEEPING = [
  {
    names: ['keep-offer', 'keep-card', 'keep-link', 'keep-list', 'keep-replay'],
    path: '/check',
    options: { ...PHONE, deviceScaleFactor: 2 },
    async play(page, shoot, site) {
      const { address, id } = await fireAll(page, site, 'Riverside School summer festival', ORDERS.en);
      await shoot();
      // While the clock stands in mid-flight, the launcher redraws its sky faster than a software GPU can.
      site.clock.seconds += 120;
      await press(page, 'Keep it');
      await page.locator('img.keep-picture').waitFor();
      await shoot();
      await press(page, 'Link');
      await shoot();
      await page.getByRole('dialog').getByRole('button', { name: 'My fireworks' }).click();
      await shoot();
      await page.goto(`${address}/fireworks/${id}?smoke=path&quality=minimal`);
      await page.getByRole('button', { name: 'Watch again' }).waitFor();
      await shoot();
    },
  },
  {
    names: ['keep-photo', 'keep-card-ja', 'keep-replay-ja'],
    path: '/check',
    options: { viewport: { width: 1366, height: 768 }, locale: 'ja-JP' },
    async play(page, shoot, site) {
      const { address, id } = await fireAll(page, site, '第三十二回 かわべ小学校 夏まつり', ORDERS.ja);
      await page.goto(`${address}?smoke=path&quality=minimal`);
      await arrived(page);
      await page.locator('.photo button').click();
      await page.getByText('写真を保存しました').waitFor();
      await shoot();
      await page.locator('.tools .keep-mine').click();
      await page.locator('.keep-row').click();
      await page.locator('img.keep-picture').waitFor();
      await shoot();
      await page.goto(`${address}/fireworks/${id}?smoke=path&quality=minimal`);
      await page.getByRole('button', { name: 'もう一度見る' }).waitFor();
      await shoot();
    },
  },
];
