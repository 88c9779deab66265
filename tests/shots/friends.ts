import { Vector3 } from 'three';
import { Avatars } from '../../client/network/avatars.ts';
import { joinEvent } from '../../client/network/connection.ts';
import { PARTY } from '../../shared/protocol/party.ts';
import { PHONE } from '../support/browser.ts';
import { limitDrawing, whileDrawing } from '../support/drawing.ts';
import { enterVRByGaze } from '../support/gaze-guest.ts';
import { createEvent } from '../support/hosting.ts';
import { enterVR } from '../support/vr-guest.ts';

const HEAD = new Vector3(0, 1.6, 0);
const LAPTOP = { viewport: { width: 1366, height: 768 } };
const PARTY_ID = 'picture-friends';

const SHELLS = {
  Hana: { effect: 'dragon', color: 'pink' },
  れん: { effect: 'chrysanthemum', colors: ['blue', 'white'] },
  'Otter 31': { effect: 'dragons', colors: ['yellow', 'green'] },
};

/** A new event with three friends in it. The page goes to `path` under it. */
async function meetFriends(page, site, path) {
  const { code } = await createEvent(site, { title: 'Summer on the Omono' });
  const friends = [];
  for (const name of Object.keys(SHELLS)) {
    const connection = await joinEvent(code, { endpoint: site.url, name, party: PARTY_ID });
    new Avatars(connection).appear({ name, yukata: 'sakura' });
    page.on('close', () => connection.leave());
    const fire = () =>
      new Promise((resolve) => connection.launch({ ...SHELLS[name], name, together: true }, resolve));
    friends.push({ connection, fire });
  }
  await page.goto(`${site.url}/e/${code}${path}`);
  await page.locator('#arrival').waitFor({ state: 'detached' });
  return friends;
}

export const FRIENDS = [
  {
    names: ['friends-here', 'friends-code', 'friends-call', 'friends-joined', 'friends-call-ja'],
    path: '/',
    options: { ...PHONE, deviceScaleFactor: 2 },
    async play(page, shoot, site) {
      const friends = await meetFriends(page, site, `/launch#party=${PARTY_ID}`);
      await page.getByText('3 friends are here').waitFor();
      await shoot();
      await page.getByLabel('Friends and guests').tap();
      await page.getByRole('button', { name: 'Show a party code' }).tap();
      await shoot();
      await page.getByLabel('Friends and guests').tap();
      for (const { fire } of friends.slice(0, 2)) await fire();
      await shoot();
      await page.getByRole('button', { name: 'Join with' }).tap();
      await shoot();
      await page.getByRole('button', { name: 'Back out' }).tap();
      await page.getByRole('button', { name: '日本語' }).tap();
      site.clock.seconds += 21;
      await friends[2].fire();
      await page.setViewportSize({ width: 320, height: 568 });
      await shoot();
    },
  },
  {
    names: [
      'friends-viewer-call',
      'friends-drawer',
      'friends-drawer-phone',
      'friends-viewer-phone',
      'friends-salvo',
    ],
    path: '/',
    options: LAPTOP,
    async play(page, shoot, site) {
      const friends = await meetFriends(page, site, `?quality=minimal#party=${PARTY_ID}`);
      for (const { fire } of friends) await fire();
      await shoot();
      await page.getByRole('button', { name: 'Launch a dragon' }).click();
      await shoot();
      await page.setViewportSize(PHONE.viewport);
      await shoot();
      await page.keyboard.press('Escape');
      await page.getByRole('button', { name: 'Join with' }).click();
      await page.getByText('Get ready').waitFor();
      await shoot();
      await page.setViewportSize(LAPTOP.viewport);
      site.clock.seconds += 14;
      await page.waitForTimeout(8000);
      await shoot();
    },
  },
  {
    names: ['vr-party', 'vr-party-code', 'vr-party-keypad', 'vr-salvo-menu', 'vr-salvo', 'vr-unread'],
    path: '/',
    options: { viewport: { width: 1440, height: 810 } },
    async play(page, shootFrame, site) {
      // There are many keys to press, and each takes several frames.
      await limitDrawing(page, { pictures: true });
      const friends = await meetFriends(page, site, '?quality=minimal');
      const [{ connection }] = friends;
      connection.send(PARTY, { action: 'invite' });
      const { code } = await new Promise((resolve) => connection.onMessage(PARTY, resolve));
      const guest = await enterVR(page);
      await page.addStyleTag({ content: '.hud { display: none }' });
      const shoot = async () => {
        await guest.point(new Vector3(3, 3, -3));
        await whileDrawing(page, shootFrame);
      };
      await guest.look(HEAD, new Vector3(-0.1, 1.45, -0.5));
      await guest.press('Guests');
      await shoot();
      await guest.pressCell(4, 0.25);
      await shoot();
      await guest.pressCell(9, 0.5);
      await guest.pressCell(4, 0.75);
      await guest.typeDigits(code.slice(0, 6));
      await shoot();
      await guest.typeDigits(code.slice(6));
      await guest.pressCell(9, 0.7);
      await page.locator('.salvo-headline').waitFor({ state: 'attached' });
      await guest.frames(4);
      await guest.type(['Fireworks']);
      for (const { fire } of friends.slice(0, 2)) await fire();
      await connection.say('Shall we all fire a dragon at the same time? I will take the pink one.', 'Hana');
      await shoot();
      await guest.type(['Close']);
      await guest.look(HEAD, new Vector3(0, 1.6, -1));
      await shoot();
      site.clock.seconds += 21;
      await guest.look(HEAD, new Vector3(-0.1, 1.45, -0.5));
      await connection.say('たまやー！きれいに並んで上がりましたね。', 'れん');
      await shoot();
    },
  },
  {
    names: ['vr-gaze-code-ja', 'vr-gaze-friends-ja'],
    path: '/',
    options: { viewport: { width: 1440, height: 810 } },
    async play(page, shoot, site) {
      await limitDrawing(page, { pictures: true });
      const friends = await meetFriends(page, site, `?quality=minimal#party=${PARTY_ID}`);
      const guest = await enterVRByGaze(page);
      await page.addStyleTag({ content: '.hud { display: none }' });
      for (const label of ['Place and comfort', '日本語', 'Guests']) await guest.press(label);
      await guest.pressCell(4, 0.15);
      await whileDrawing(page, shoot);
      await guest.press('Close');
      for (const { fire } of friends) await fire();
      await friends[0].connection.say(
        'Shall we all fire a dragon at the same time? I will take the pink one.',
        'Hana',
      );
      await guest.frames(3);
      await whileDrawing(page, shoot);
    },
  },
];
