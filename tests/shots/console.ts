import { PHONE } from '../support/browser.ts';
import { createEvent } from '../support/hosting.ts';
import { makeSong, wavOf } from '../support/songs.ts';

const LAPTOP = { viewport: { width: 1366, height: 768 } };
const STEPS = ['empty', 'composed', 'programme', 'live', 'rehearsal', 'projector'];

const arrived = (frame) =>
  frame
    .locator('.hud')
    .waitFor()
    .then(() => frame.locator('#arrival').waitFor({ state: 'detached' }));

/** Each screen on the way from a song to a rehearsal. */
export const SONG_TO_SHOW = [
  ['song', LAPTOP],
  ['song-ja', { ...LAPTOP, locale: 'ja-JP' }],
  ['song-phone', PHONE],
].map(([name, options]) => ({
  names: STEPS.map((step) => `${name}-${step}`),
  path: '/',
  options,
  async play(page, shoot, site) {
    const host = await createEvent(site, { title: 'School festival', startsAt: '1970-01-09T05:30:00Z' });
    const tab = (index) => page.getByRole('navigation').getByRole('button').nth(index).click();
    await page.goto(`${site.url}/e/${host.code}/host#${host.secret}`);
    await shoot();

    const { samples, rate } = makeSong({ form: 'intro:8 verse:16 chorus:8 intro:8 verse:8 chorus:16' });
    const buffer = wavOf([samples], rate);
    await page
      .locator('[accept="audio/*"]')
      .setInputFiles({ name: 'Our song.wav', mimeType: 'audio/wav', buffer });
    await page
      .getByRole('button', { name: /Make the show|花火を作る/ })
      .and(page.locator('.primary'))
      .click();
    await arrived(page.frameLocator('iframe'));
    await page.locator('.report button').click();
    await page.waitForTimeout(4000);
    await shoot();

    await host.act('edit-number', {
      id: 'main',
      title: 'Our song',
      credit: 'Year 6',
      notes: 'Welcome, all.',
    });
    await host.act('add-number', { title: 'Farewell', gap: 30 });
    await tab(1);
    await shoot();
    await tab(3);
    await shoot();
    await page.locator('.buttons .primary').click();
    await arrived(page.frameLocator('iframe'));
    site.clock.seconds += 60;
    await page.waitForTimeout(6000);
    await shoot();

    await page.goto(`${site.url}/e/${host.code}?view=stage&smoke=path`);
    await arrived(page);
    await shoot();
  },
}));
