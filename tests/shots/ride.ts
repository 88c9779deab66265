import { Vector3 } from 'three';
import { PHONE } from '../support/browser.ts';
import { limitDrawing } from '../support/drawing.ts';
import { createEvent } from '../support/hosting.ts';
import { enterVR } from '../support/vr-guest.ts';
import { holdFrames } from '../support/watching.ts';

const LAPTOP = { viewport: { width: 1366, height: 768 } };
const HEAD = new Vector3(0, 1.6, 0);

/** Runs in a page, and counts the smoke worker's answers. */
function countSteps() {
  globalThis.smokeSteps = 0;
  globalThis.Worker = class extends Worker {
    constructor(address, options) {
      super(address, options);
      this.addEventListener('message', ({ data }) => data?.value?.pages && globalThis.smokeSteps++);
    }
  };
}

const stepsOf = (page) => page.evaluate(() => globalThis.smokeSteps);

/** Smoke from so close is slow to draw in software, so only the frames that are photographed are drawn. */
async function shootStill(page, shoot) {
  const draw = (isOn) =>
    page.evaluate((on) => Object.assign(globalThis.drawing, { pictures: on, isOn: on }), isOn);
  await draw(true);
  const wake = await holdFrames(page);
  await shoot();
  await draw(false);
  await wake();
}

/** Opens the viewer of a quiet event. Gives a way to move its clock on in steps that the smoke keeps up with. */
async function openSky(page, site, query: string) {
  const host = await createEvent(site, { title: 'Summer on the Omono' });
  await host.act('start');
  await limitDrawing(page);
  await page.addInitScript(countSteps);
  await page.goto(`${site.url}/e/${host.code}?${query}`);
  await page.locator('#arrival').waitFor({ state: 'detached' });

  async function pass(seconds: number, step = seconds) {
    for (let left = seconds; left > 1e-6; left -= step) {
      const steps = await stepsOf(page);
      site.clock.seconds += step;
      while ((await stepsOf(page)) === steps) await page.waitForTimeout(100);
    }
  }
  return { pass };
}

async function sweep(page, pass, y: number) {
  const { width, height } = page.viewportSize();
  await page.mouse.move(width / 2 - 0.2 * Math.min(width, height), y * height);
  await page.mouse.down();
  for (const x of [-0.05, 0.1, 0.25]) {
    await page.mouse.move(width / 2 + x * Math.min(width, height), y * height);
    await pass(0.15);
  }
}

/** The ride and the fan. */
export const RIDES = [
  ...[
    ['ride', LAPTOP],
    ['ride-phone-ja', { ...PHONE, locale: 'ja-JP' }],
  ].map(([name, options]) => ({
    names: ['offer', 'beside', 'fanning', 'fanned', 'inside', 'balloon'].map((view) => `${name}-${view}`),
    path: '/',
    options,
    async play(page, shoot, site) {
      const { pass } = await openSky(page, site, 'quality=phone');
      await page.getByRole('button', { name: /^Launch a dragon|竜を打ち上げる/ }).click();
      await page.locator('#message').fill('Happy birthday, Mio!');
      await page.locator('#fire').click();
      await page.locator('.own-firework button').waitFor();
      await pass(10, 1);
      await shootStill(page, shoot);
      await page.getByRole('button', { name: /Ride it|いっしょに飛ぶ/ }).click();
      await pass(2, 0.5);
      await shootStill(page, shoot);
      await sweep(page, pass, 0.35);
      await shootStill(page, shoot);
      await page.mouse.up();
      await pass(1.2, 0.15);
      await shootStill(page, shoot);
      await pass(8, 0.5);
      await shootStill(page, shoot);
      await page.getByRole('button', { name: /^(Balloon|気球)$/ }).click();
      await pass(1, 0.5);
      await shootStill(page, shoot);
    },
  })),
  {
    names: ['vr-ride-offer', 'vr-ride', 'vr-ride-hands', 'vr-ride-down'],
    path: '/',
    options: { viewport: { width: 1400, height: 720 } },
    async play(page, shoot, site) {
      const { pass } = await openSky(page, site, 'quality=phone');
      const guest = await enterVR(page);
      for (const label of ['Fire', 'Close']) await guest.press(label);
      await pass(11, 1);
      await shootStill(page, shoot);
      await guest.click(new Vector3(0, 1.14, -1.5));
      await guest.point(new Vector3(0, 1.5, -2), new Vector3(0.2, 1.35, -0.42));
      await shootStill(page, shoot);
      await guest.useHands();
      await guest.point(new Vector3(0, 3, -2), new Vector3(0.15, 1.35, -0.4));
      await pass(4, 1);
      await shootStill(page, shoot);
      await guest.look(HEAD, new Vector3(0, 0, -1.6));
      await pass(4, 1);
      await shootStill(page, shoot);
    },
  },
];
