import { expect, test } from 'vitest';
import { FrameTimer } from '../../../client/render/pacing/frame-timer.ts';
import { FLAT_BUDGET, Governor, budgetFor, headsetBudget } from '../../../client/render/pacing/governor.ts';

/** Runs a governor on a device, given as a frame time for each tier. Gives the changes of tier with their times. */
function govern(governor, seconds, frameTimeOf, budget = FLAT_BUDGET, latency = 0.005) {
  const changes = [];
  for (let clock = 0, frame = 0; clock < seconds; frame++) {
    const { tier } = governor;
    const frameTime = frameTimeOf(tier, frame);
    clock += frameTime;
    governor.observeStep(latency);
    governor.observeFrame(frameTime, budget);
    if (governor.tier !== tier) changes.push({ at: clock, tier: governor.tier });
  }
  return changes;
}

test('a struggling device drops within seconds to the tier that it can hold', () => {
  const frameTimes = { desktop: 1 / 12, headset: 1 / 22, phone: 1 / 45 };
  const changes = govern(new Governor('desktop', 'desktop'), 600, (tier) => frameTimes[tier]);
  expect(changes.map(({ tier }) => tier)).toEqual(['headset', 'phone']);
  expect(changes[1].at).toBeLessThan(7);
});

test('a device at ease rises, but no higher than its ceiling', () => {
  expect(govern(new Governor('phone', 'headset'), 600, () => 1 / 60)).toMatchObject([{ tier: 'headset' }]);
});

test('a device on the edge between two tiers tries the higher one ever more rarely', () => {
  const changes = govern(new Governor('headset', 'headset'), 3600, (tier) =>
    tier === 'phone' ? 1 / 60 : 1 / 20,
  );
  const tries = changes.filter(({ tier }) => tier === 'headset').map(({ at }) => at);
  expect(tries).toHaveLength(3);
  expect(tries[0]).toBeGreaterThan(120);
});

test('a stall now and then changes nothing', () => {
  expect(govern(new Governor('desktop', 'desktop'), 120, (_, frame) => (frame % 100 ? 1 / 60 : 0.5))).toEqual(
    [],
  );
});

const everyThirdLate = (tier, frame) => (tier === 'headset' && frame % 3 === 0 ? 2 / 72 : 1 / 72);
const stuttering = (budget) => govern(new Governor('headset', 'headset'), 60, everyThirdLate, budget);

test('a headset may not drop the frames that a flat screen may', () => {
  expect(stuttering(FLAT_BUDGET)).toEqual([]);
  expect(stuttering(headsetBudget(72))).toMatchObject([{ tier: 'phone' }]);
});

test('a solver that lags drops the tier, though frames are smooth', () => {
  const changes = govern(new Governor('desktop', 'desktop'), 60, () => 1 / 60, FLAT_BUDGET, 0.12);
  expect(changes.map(({ tier }) => tier)).toEqual(['headset', 'phone']);
});

test.each([
  ['visible', 'minimal'],
  ['visible-blurred', 'headset'],
])(
  'eight seconds at 15 frames a second in a session that is %s leave the tier %s',
  (visibilityState, tier) => {
    const governor = new Governor('headset', 'headset');
    for (let frame = 0; frame < 8 * 15; frame++)
      governor.observeFrame(1 / 15, budgetFor({ visibilityState, frameRate: 72 }));
    for (let frame = 0; frame < 72; frame++) governor.observeFrame(1 / 72, headsetBudget(72));
    expect(governor.tier).toBe(tier);
  },
);

test('under an empty sky the tier drops, and comes back no higher than it began', () => {
  const governor = new Governor('phone', 'headset');
  for (let frame = 0; frame < 100; frame++) governor.observeFrame(1 / 20, FLAT_BUDGET);
  expect(governor.tier).toBe('minimal');
  for (let frame = 0; frame < 300 * 60; frame++) governor.observeFrame(1 / 60, FLAT_BUDGET);
  expect(governor.tier).toBe('phone');
});

test('one long frame is a pause, and a run of them a slow device', () => {
  const timer = new FrameTimer(0);
  const pauses = [0.02, 300, 300.02, 304, 309, 313].map((time) => (timer.lap(1000 * time), timer.wasPause));
  expect(pauses).toEqual([false, true, false, true, false, false]);
});
