import { Vector3 } from 'three';
import { PHONE } from '../support/browser.ts';
import { createEvent } from '../support/hosting.ts';
import { LOGOS, openInviteTab, pickLogo } from '../support/logos.ts';
import { enterVR } from '../support/vr-guest.ts';

const LAPTOP = { width: 1366, height: 768 };
const A4 = { width: 794, height: 1123 };

const EVENTS = [
  { name: 'invite', locale: 'en-GB', title: 'Riverside Primary Summer Fair', logo: LOGOS.crest },
  { name: 'invite-ja', locale: 'ja-JP', title: '桜ヶ丘小学校 第12回「サマーフェス」', logo: LOGOS.ribbon },
  {
    name: 'invite-long',
    locale: 'en-US',
    title:
      'The 125th Anniversary Festival of the Omono River Elementary School, with Families and Friends, 2031',
  },
];

const VIEWS = [
  'console',
  'host-qr',
  'console-phone',
  'printed',
  'poster',
  'poster-phone',
  'launcher',
  'viewer',
  'stage',
  'vr',
];

/** Every place that shows an event's name and logo. */
export const INVITATIONS = EVENTS.map(({ name, locale, title, logo }) => ({
  names: VIEWS.map((view) => `${name}-${view}`),
  path: '/',
  options: { viewport: LAPTOP, locale, timezoneId: 'Asia/Tokyo' },
  async play(page, shoot, site) {
    const host = await createEvent(site, { title, startsAt: '1970-08-01T05:30:00Z', passphrase: 'tamaya' });
    const open = (path) => page.goto(`${site.url}/e/${host.code}${path}`);
    await open(`/host#${host.secret}`);
    await openInviteTab(page);
    if (logo) {
      await pickLogo(page, logo);
      await page.locator('.event-tab .logo').waitFor();
    }
    await shoot();
    await page.getByRole('button', { name: /my phone|自分のスマホ/ }).click();
    await page.locator('dialog .primary').click();
    await shoot();
    await page.keyboard.press('Escape');
    await page.setViewportSize(PHONE.viewport);
    await shoot();
    await page.setViewportSize(A4);
    await page.emulateMedia({ media: 'print' });
    await shoot();

    await page.emulateMedia({ media: null });
    await page.setViewportSize(LAPTOP);
    await open('/poster');
    await shoot();
    await page.setViewportSize(PHONE.viewport);
    await shoot();

    await host.act('access', { kind: 'open' });
    await open('/launch');
    await shoot();
    await page.setViewportSize(LAPTOP);
    for (const query of ['', '&view=stage']) {
      await open(`?quality=phone${query}`);
      await page.locator('#arrival').waitFor({ state: 'detached' });
      await shoot();
    }

    // This wind shows the audience the nobori's other side.
    await host.act('wind', { x: -3, z: 0 });
    site.clock.seconds += 60;
    await page.evaluate(() => localStorage.setItem('enryu.language', '"en"'));
    await open('?quality=phone');
    await page.locator('#arrival').waitFor({ state: 'detached' });
    const guest = await enterVR(page);
    await page.addStyleTag({ content: '.hud { display: none }' });
    await guest.press('Close');
    await guest.look(new Vector3(3, 1.6, -7), new Vector3(6, 3, -14));
    await shoot();
  },
}));
