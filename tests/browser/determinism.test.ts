import { fileURLToPath } from 'node:url';
import { build } from 'vite';
import { expect, onTestFinished, test } from 'vitest';
import { createLog } from '../../shared/sky/log.ts';
import { launchBrowser } from '../support/browser.ts';
import { flightBits } from '../support/flight-bits.ts';
import { BREEZE, dropOf, launchOf } from '../support/flights.ts';

test('Chromium flies a log bit for bit as Node does, from minified code', async () => {
  const log = createLog(2022, { ...BREEZE, gustiness: 0.8 }, [
    launchOf({ id: 1, spin: 4.2 }),
    launchOf({ id: 2, time: 1.5, spin: -5 }),
    launchOf({ id: 3, time: 7.1, spin: 0 }),
    launchOf({ id: 4, time: 60, spin: 2.7, rig: 'ribbon' }),
    dropOf({ id: 5, time: 86_400.1, spin: 4.8 }),
  ]);

  const entry = fileURLToPath(new URL('../support/flight-bits.ts', import.meta.url));
  const [{ output }] = await build({
    configFile: false,
    logLevel: 'silent',
    build: { write: false, minify: true, lib: { entry, name: 'bundle', formats: ['iife'] } },
  });

  const browser = await launchBrowser({ webgpu: false });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.addScriptTag({ content: output[0].code });
  const inChromium = await page.evaluate(
    (json) => globalThis.bundle.flightBits(JSON.parse(json)),
    JSON.stringify(log),
  );

  const inNode = flightBits(log);
  expect(Math.min(...inNode.map((rows) => rows.length))).toBeGreaterThan(30);
  expect(inChromium).toEqual(inNode);
});
