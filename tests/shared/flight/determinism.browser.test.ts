import { expect, onTestFinished, test } from 'vitest';
import { launchBrowser } from '../../support/browser.ts';
import { bundleForPage } from '../../support/bundle.ts';
import { flightBits } from '../../support/flight-bits.ts';
import { VARIED_LOG } from '../../support/varied-log.ts';

test('Chromium flies a log bit for bit as Node does, from minified code', async () => {
  const browser = await launchBrowser({ webgpu: false });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.addScriptTag({
    content: await bundleForPage(new URL('../../support/flight-bits.ts', import.meta.url)),
  });
  const inChromium = await page.evaluate(
    (json) => globalThis.bundle.flightBits(JSON.parse(json)),
    JSON.stringify(VARIED_LOG),
  );

  const inNode = flightBits(VARIED_LOG);
  expect(Math.min(...inNode.slice(0, 5).map((rows) => rows.length))).toBeGreaterThan(30);
  expect(inChromium).toEqual(inNode);
});
