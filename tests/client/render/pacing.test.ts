import { setImmediate as settle } from 'node:timers/promises';
import { expect, onTestFinished, test, vi } from 'vitest';
import { createStore } from 'zustand/vanilla';
import { GpuRetry } from '../../../client/pages/viewer/gpu-retry.ts';
import { SmokePacer } from '../../../client/render/pacing/smoke-pacer.ts';
import { ViewClock } from '../../../client/render/pacing/view-clock.ts';
import { TrailListener, TrailReporter } from '../../../client/smoke/worker/trail-updates.ts';
import { distance, vec3 } from '../../../shared/math/vector.ts';
import { replaySky } from '../../../shared/sky/replay.ts';
import { changeWind } from '../../../shared/wind/wind.ts';
import { poseOf } from '../../support/flights.ts';
import { logOf } from '../../support/skies.ts';

/** A pacer whose worker answers only when `finish` is called. */
function pacerOnManualThread() {
  const waiting = [];
  const sky = { dragons: [], shells: [], bricksInUse: 1 };
  const compiled = Promise.withResolvers();
  const thread = {
    abandon: vi.fn(),
    compile: vi.fn(() => compiled.promise),
    start: vi.fn(async () => ({})),
    advance: vi.fn((_sky, time) => new Promise((resolve, reject) => waiting.push({ time, resolve, reject }))),
    recycle: vi.fn(),
  };
  const listener = { onUpdate: vi.fn(), onLatency: vi.fn(), onFailure: vi.fn() };
  const pacer = new SmokePacer(thread, listener);

  async function finish(error?) {
    for (const { time, resolve, reject } of waiting.splice(0))
      (error ? reject : resolve)(error ?? { time, bricksInUse: sky.bricksInUse });
    await settle();
  }
  const frame = (
    time,
    { tier = 'headset', epoch = 0, viewing = {}, mode = 'solve', seconds = 1 / 72 } = {},
  ) => pacer.frame({ ...sky, epoch }, { time, seconds, tier, mode, viewing });
  const asked = () => thread.advance.mock.calls.map(([, time]) => time);
  async function run(from, to, options) {
    for (let time = from; time < to; time += 1 / 72) {
      frame(time, options);
      await finish();
    }
  }
  return { pacer, thread, listener, sky, compiled, finish, frame, run, asked };
}

test('a quick device steps 30 times in 72 frames', async () => {
  const { frame, finish, asked } = pacerOnManualThread();
  for (let count = 0; count < 720; count++) {
    frame(count / 72);
    await finish();
  }
  expect(Math.abs(asked().length - 300)).toBeLessThanOrEqual(1);
});

test.each([
  [30, 5],
  [20, 2.5],
])('at %d frames a second, the minimal tier steps %d times', async (frames, steps) => {
  const { frame, finish, asked } = pacerOnManualThread();
  for (let count = 0; count < 20 * frames; count++) {
    frame(count / frames, { tier: 'minimal', seconds: 1.001 / frames });
    await finish();
  }
  expect(asked().filter((time) => time >= 10).length / 10).toBeCloseTo(steps, 0.5);
});

test('no frame uploads half an update, and none piles up', async () => {
  const { frame, finish, asked, listener, thread } = pacerOnManualThread();
  const uploaded = [];
  for (let count = 0; count < 720; count++) {
    frame(count / 72);
    await finish();
    const share = listener.onUpdate.mock.lastCall?.[2] ?? 0;
    uploaded.push(thread.recycle.mock.calls.length + (share % 1));
  }
  const byFrame = uploaded.slice(2).map((total, index) => total - uploaded[index + 1]);
  expect(Math.max(...byFrame)).toBeLessThan(0.5);
  expect(asked().length - uploaded.at(-1)).toBeLessThan(2);
});

test('a slow device takes one long step to the present, not many short ones', async () => {
  const { frame, finish, asked, listener } = pacerOnManualThread();
  for (const time of [0, 0.5, 1, 1.5]) frame(time);
  await finish();
  frame(2);
  expect(asked()).toEqual([0, 2]);
  expect(listener.onUpdate).toHaveBeenCalledOnce();
});

test.each([
  ['a long pause', 300, {}],
  ['a new mode', 1, { mode: 'path' }],
  ['a new sky', 1, { epoch: 1 }],
])('%s lays the smoke anew', async (_name, time, change) => {
  const { frame, finish, thread } = pacerOnManualThread();
  frame(0);
  await finish();
  frame(0);
  frame(time, change);
  expect(thread.start).toHaveBeenCalledTimes(2);
});

test('a step that came back while the tab was hidden does not make the next one five minutes long', async () => {
  const { frame, finish, thread } = pacerOnManualThread();
  for (const time of [0, 0.1]) {
    frame(time);
    await finish();
  }
  frame(300);
  expect(thread.start).toHaveBeenCalledTimes(2);
});

test('a failure is reported, unless its maker has been replaced', async () => {
  const { frame, finish, listener } = pacerOnManualThread();
  frame(0);
  frame(0.1, { epoch: 1 });
  await finish(new Error('Lost.'));
  expect(listener.onFailure).toHaveBeenCalledOnce();
});

test('the smoke goes on at the old tier until the new one has compiled', async () => {
  const { run, asked, thread, compiled, pacer } = pacerOnManualThread();
  await run(0, 1);
  await run(1, 4, { tier: 'phone' });
  expect(thread.compile.mock.calls).toEqual([['phone']]);
  expect([thread.start.mock.calls.length, pacer.warmTier]).toEqual([1, 'headset']);
  expect(asked().filter((time) => time > 1).length).toBeGreaterThan(85);

  compiled.resolve();
  await run(4, 5, { tier: 'phone' });
  expect([thread.start.mock.lastCall, pacer.warmTier]).toEqual([['phone', 'solve'], 'phone']);
});

test('an empty sky takes one step, and then none from when its smoke is gone until the next firing', async () => {
  const { run, asked, thread, sky, pacer } = pacerOnManualThread();
  sky.bricksInUse = 0;
  sky.shells = [{ firedAt: 20, burnOutAt: 22 }];
  await run(0, 19.9);
  expect([asked(), pacer.isResting]).toEqual([[0], true]);

  await run(19.9, 21);
  sky.bricksInUse = 5;
  await run(21, 25);
  sky.bricksInUse = 0;
  await run(25, 40);
  expect(asked()[1]).toBeCloseTo(20, 1);
  expect(asked().length).toBeGreaterThan(5 * 30);
  expect(asked().at(-1)).toBeLessThan(25.5);
  expect(thread.start).toHaveBeenCalledOnce();
});

test('a maker that has failed, or that never answers, is reported once and started again', async () => {
  const { frame, finish, thread, listener } = pacerOnManualThread();
  frame(0);
  await finish(new Error('Lost.'));
  for (const time of [1, 2, 3]) frame(time, { seconds: 1 });
  expect([thread.start, thread.advance, listener.onFailure].map(({ mock }) => mock.calls.length)).toEqual([
    1, 1, 1,
  ]);

  for (let time = 4; time < 67; time++) frame(time, { seconds: 1 });
  expect(thread.abandon).toHaveBeenCalledOnce();
  expect(thread.start).toHaveBeenCalledTimes(2);
  expect(listener.onFailure.mock.calls.map(([{ message }]) => message)).toEqual([
    'Lost.',
    'No step came back in 60 s.',
  ]);
});

test('a lost GPU is asked for again ever more rarely, until it has held for a while', async () => {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const store = createStore(() => ({ mode: 'solve' }));
  const [began, tries] = [performance.now(), []];
  const openGpu = async () =>
    tries.push((performance.now() - began) / 1000) < 3 ? ['none', 'failed'][tries.length - 1] : 'hardware';
  const retry = new GpuRetry(store, { openGpu });

  retry.fallBack();
  await vi.advanceTimersByTimeAsync(41_000);
  expect(store.getState()).toEqual({ mode: 'path', pathReason: 'gpu-lost' });
  await vi.advanceTimersByTimeAsync(9000);
  expect(store.getState()).toEqual({ mode: 'solve' });
  for (let loss = 0; loss < 2; loss++) {
    retry.fallBack();
    await vi.advanceTimersByTimeAsync(500_000);
  }
  expect(tries).toEqual([2, 10, 42, 178, 552]);
});

test('the view waits for slow smoke, and never runs backward', () => {
  const clock = new ViewClock();
  const shown = Array.from({ length: 1200 }, (_, frame) => clock.read(frame / 60, frame / 60 - 0.8));
  expect(1199 / 60 - shown.at(-1)).toBeCloseTo(0.8, 2);
  expect(shown).toEqual(shown.toSorted((a, b) => a - b));
});

test("the worker's sky follows the page's poses, each being sent once, and flies what came before by itself", () => {
  const sky = replaySky(logOf([{}]));
  const [dragon] = sky.dragons;
  const synced = poseOf(dragon, 15);
  synced.payload.x += 5;
  dragon.setSample(150, synced);

  const [reporter, listener] = [new TrailReporter(), new TrailListener()];
  const news = [10, 12, 12.01, 20].map((time) => structuredClone(reporter.report(sky, time)));
  const [received] = news.map((part) => listener.receive(part)).at(-1).dragons;
  for (let time = dragon.burstAt; time < 20; time += 0.13)
    expect(distance(poseOf(received, time).payload, poseOf(dragon, time).payload)).toBeLessThan(0.001);

  expect(news.flatMap(({ samples }) => samples.map(({ index }) => index))).toEqual(
    Array.from({ length: 101 }, (_, at) => 100 + at),
  );
  expect(news.map(({ flights, physics, wind }) => [flights, physics, wind].filter(Boolean).length)).toEqual([
    3, 0, 0, 0,
  ]);
});

test('the worker hears of a change of wind, and a change of sun does not start its smoke again', async () => {
  const sky = replaySky(logOf([{}]));
  const [reporter, listener] = [new TrailReporter(), new TrailListener()];
  listener.receive(structuredClone(reporter.report(sky, 5)));
  changeWind(sky.wind, { time: 6, mean: vec3(-4, 0, 0) });
  expect(listener.receive(structuredClone(reporter.report(sky, 7))).wind).toEqual(sky.wind);

  const { frame, finish, thread } = pacerOnManualThread();
  for (const elevation of [27, 10]) {
    frame(1 / elevation, { viewing: { sun: { bearing: 0, elevation } } });
    await finish();
  }
  expect(thread.start).toHaveBeenCalledOnce();
  expect(thread.advance.mock.calls.map(([, , { sun }]) => sun.elevation)).toEqual([27, 10]);
});

test('devices whose smoke takes 30 and 200 ms show the same moment, and a pause of minutes changes no pace', () => {
  const [quick, slow] = [0.03, 0.2].map((latency) => {
    const clock = new ViewClock();
    return (now, smokeAge = latency) => clock.read(now - clock.reserve, now - clock.reserve - smokeAge);
  });
  for (let frame = 0; frame < 600; frame++)
    expect(Math.abs(quick(frame / 60) - slow(frame / 60))).toBeLessThan(0.005);

  // For a second after the tab wakes, the smoke on show is still the old.
  const shown = Array.from({ length: 180 }, (_, frame) => 300 + frame / 60).map(
    (now) => now - quick(now, now < 301 ? 290 : 0.03),
  );
  for (const behind of shown) expect(behind).toBeCloseTo(0.25, 3);
});
