import type { Browser, Page, Worker } from 'playwright-core';
import { expect, onTestFinished } from 'vitest';
import type { SkyView } from '../../shared/sky/view.ts';
import { watchPage } from './browser.ts';
import { limitDrawing, whileDrawing } from './drawing.ts';
import { wearHeadset } from './headset.ts';

export const SLOW_POLL = { timeout: 240_000, interval: 100 };

/** A figure of the viewer's overlay, without its unit. */
export async function figure(page: Page, name: string): Promise<number> {
  const value = page.locator(`dt:text-is("${name}") + dd`);
  return parseFloat(await value.textContent({ timeout: SLOW_POLL.timeout }));
}

/** Where the viewer's eye is, as x, y and z. */
export async function eyeOf(page: Page): Promise<number[]> {
  return (await page.locator('dt:text-is("Eye") + dd').textContent()).split(' ').map(Number);
}

/** In a headset it is the left eye, 3 cm from the middle of the head. */
export function expectEyeAt(page: Page, place: number[], metres = 0.05) {
  const gap = async () => Math.hypot(...(await eyeOf(page)).map((part, axis) => part - place[axis]));
  return expect
    .poll(gap, { ...SLOW_POLL, timeout: 30_000, message: `metres from ${place}` })
    .toBeLessThan(metres);
}

export function smokeMode(page: Page) {
  return page.locator('.smoke-panel h2').textContent();
}

/** It lasts as long as the viewer. Those that paint the scenery and synthesise the sounds end by themselves. */
export function smokeWorker(page: Page): Worker {
  const found = page.workers().filter((worker) => worker.url().includes('/assets/main-'));
  expect(found).toHaveLength(1);
  return found[0];
}

/** A page that closes with the test. Its 3D canvas can be seen only with `pictures`: see `limitDrawing`. */
export async function openPage(browser: Browser, { pictures = false, ...options } = {}): Promise<Page> {
  const page = await browser.newPage(options);
  page.setDefaultTimeout(SLOW_POLL.timeout);
  onTestFinished(() => page.close());
  await limitDrawing(page, { pictures });
  return page;
}

/** The viewer, with its overlay on, once it has smoke to show. It closes with the test. */
export async function openViewer(
  browser: Browser,
  address: string,
  { headset = false, init = undefined, ...options } = {},
) {
  const page = await openPage(browser, { viewport: { width: 800, height: 450 }, ...options });
  const problems = watchPage(page);
  if (headset) await wearHeadset(page);

  if (init) await page.addInitScript(init);

  const url = new URL(address);
  url.searchParams.set('overlay', 'on');
  await page.goto(url.href);
  await figure(page, 'Bricks');
  await page.locator('#arrival').waitFor({ state: 'detached' });
  return { page, problems };
}

/** Moves a stopped clock on in small steps, until the sky has its one dragon. */
export function dragonLaunches(sky: SkyView, pass: (seconds: number) => void) {
  return expect.poll(() => (pass(0.01), sky.dragons.length), SLOW_POLL).toBe(1);
}

/** Until the smoke that a page shows has reached this sky time, give or take a step. */
export function smokeReaches(page: Page, time: number) {
  return expect.poll(() => figure(page, 'Smoke time'), SLOW_POLL).toBeGreaterThan(time - 0.25);
}

/** The canvas, without the controls that lie over it. */
export function skyPicture(page: Page) {
  return whileDrawing(page, () => page.screenshot({ style: '.hud { display: none }' }));
}

/** Gives a flat page no frames, like a hidden tab, until the returned function is called. */
export async function holdFrames(page: Page) {
  await page.evaluate(() => {
    const request = requestAnimationFrame;
    const held = [];
    globalThis.requestAnimationFrame = (callback) => held.push(callback);
    globalThis.wake = () => {
      globalThis.requestAnimationFrame = request;
      for (const callback of held) request(callback);
    };
    return new Promise((resolve) => request(() => request(resolve)));
  });
  return () => page.evaluate(() => globalThis.wake());
}
