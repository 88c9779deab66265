import { afterAll, beforeAll, expect, test } from 'vitest';
import { distance, vec3 } from '../../../shared/math/vector.ts';
import { createLog } from '../../../shared/sky/log.ts';
import { launchesFor, orderOf } from '../../../shared/sky/order.ts';
import { launchBrowser } from '../../support/browser.ts';
import { BREEZE } from '../../support/flights.ts';
import { payloadAt } from '../../support/skies.ts';
import { openSoundRenderer } from '../../support/sound.ts';

const BANK = vec3(0, 1.6, 0);
const MORTAR = vec3(-60, 0, -87);
const FIRED_AT = 0.5;
const BURST_AT = FIRED_AT + 3.6;

/** Seconds that the browser's own filters and limiter may add. */
const SLACK = 0.015;

let browser;
let listen;
beforeAll(async () => {
  browser = await launchBrowser({ webgpu: false });
  listen = await openSoundRenderer(browser);
});
afterAll(() => browser.close());

const logOf = (effect, changes = {}) =>
  createLog(7, BREEZE, launchesFor(orderOf(effect, changes), 1, FIRED_AT, MORTAR));

test.each([
  ['the bank', BANK],
  ['the balloon', vec3(-64, 41.6, -29)],
  ['the edge of the valley', vec3(250, 1.6, 100)],
])('on %s, thump and burst come late by the speed of sound', async (place, position) => {
  const log = logOf('salute');
  const sound = await listen({ log, position, seconds: 6 });
  const thumpDelay = sound.onset(0, 0.002) - FIRED_AT;
  const burstDelay = sound.onset(BURST_AT, 0.3 * sound.peak(BURST_AT)) - BURST_AT;
  const [toMortar, toBurst] = [MORTAR, payloadAt(log, 0, BURST_AT - 1e-6)].map(
    (source) => distance(source, position) / 343,
  );
  console.info(
    `${place}: thump ${thumpDelay.toFixed(3)} s for ${toMortar.toFixed(3)}, burst ${burstDelay.toFixed(3)} s for ${toBurst.toFixed(3)}`,
  );

  for (const late of [thumpDelay - toMortar, burstDelay - toBurst]) {
    expect(late).toBeGreaterThan(-0.001);
    expect(late).toBeLessThan(SLACK);
  }
});

test('a salute comes from its own side, and the hills answer it after a silence', async () => {
  const sound = await listen({ log: logOf('salute'), position: BANK, seconds: 9 });
  expect(sound.level(4.4, 5, 0)).toBeGreaterThan(1.15 * sound.level(4.4, 5, 1));

  // By way of the nearest hill, about 800 m.
  const echoAt = BURST_AT + 2.35;
  expect(sound.level(echoAt, echoAt + 0.4)).toBeGreaterThan(5 * sound.level(echoAt - 0.5, echoAt - 0.1));
  expect(sound.level(echoAt, echoAt + 0.4)).toBeLessThan(0.5 * sound.level(4.5, 4.9));
});

test('a canister hisses, louder from close by, until it burns out', async () => {
  const log = logOf('dragon');
  const near = await listen({ log, position: payloadAt(log, 0, 14), seconds: 15 });
  const far = await listen({ log, position: BANK, seconds: 37 });
  expect(far.level(13, 14.5)).toBeGreaterThan(0.001);
  expect(near.level(13, 14.5)).toBeGreaterThan(4 * far.level(13, 14.5));
  expect(far.peak(35.8)).toBeLessThan(1e-4);
});

test('crowd and cicadas stay quiet, and the largest thunder overhead does not clip', async () => {
  const sound = await listen({
    log: logOf('thunder', { size: 5 }),
    position: vec3(-40, 1.6, -10),
    seconds: 10,
    ambience: true,
  });
  const lull = await listen({ log: createLog(7, BREEZE, []), position: BANK, seconds: 5, ambience: true });
  expect(lull.level(3, 5)).toBeGreaterThan(0.005);
  expect(sound.peak()).toBeGreaterThan(4 * lull.peak());
  expect(sound.peak()).toBeLessThanOrEqual(1);
});

test('applause swells with the number who clap, and dies away', async () => {
  const quiet = { log: createLog(7, BREEZE, []), position: BANK };
  const sound = await listen({ ...quiet, seconds: 7, clapping: [1, 1, 36, 36, 0, 0, 0] });
  expect(sound.level(1, 2)).toBeGreaterThan(0.002);
  expect(sound.level(3, 4)).toBeGreaterThan(4 * sound.level(1, 2));
  expect(sound.level(6, 7)).toBeLessThan(0.05 * sound.level(1, 2));
});
