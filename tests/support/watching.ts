import type { Browser, Page } from 'playwright-core';
import { expect, onTestFinished } from 'vitest';
import { watchPage } from './browser.ts';
import { wearHeadset } from './headset.ts';

export const PATIENT = { timeout: 240_000, interval: 100 };

/** A figure of the viewer's overlay, without its unit. */
export async function figure(page: Page, name: string): Promise<number> {
  const value = page.locator(`dt:text-is("${name}") + dd`);
  return parseFloat(await value.textContent({ timeout: PATIENT.timeout }));
}

export function smokeMode(page: Page) {
  return page.locator('summary').first().textContent();
}

/** The viewer, with its overlay on, once it has smoke to show. It closes with the test. */
export async function openViewer(browser: Browser, address: string, { headset = false, ...options } = {}) {
  const page = await browser.newPage({ viewport: { width: 800, height: 450 }, ...options });
  page.setDefaultTimeout(PATIENT.timeout);
  onTestFinished(() => page.close());
  const problems = watchPage(page);
  if (headset) await wearHeadset(page);

  await page.goto(`${address}${address.includes('?') ? '&' : '?'}overlay=on`);
  await figure(page, 'Bricks');
  await expect.poll(() => page.locator('.notice').textContent(), PATIENT).toBe('');
  return { page, problems };
}

/** Until the smoke that a page shows has reached this sky time, give or take a step. */
export function smokeReaches(page: Page, time: number) {
  return expect.poll(() => figure(page, 'Smoke time'), PATIENT).toBeGreaterThan(time - 0.25);
}

/** The canvas, without the controls that lie over it. */
export function skyPicture(page: Page) {
  return page.screenshot({ style: '.hud { display: none }' });
}
