import { expect, test } from 'vitest';
import { Estimate } from '../../../client/pages/film/estimate.ts';
import { toYuv } from '../../../client/render/video/yuv.ts';
import { recordingOfReplay, recordingOfShow } from '../../../client/pages/film/plan/recording.ts';
import { readPresets, sizeWithHeight } from '../../../client/pages/film/plan/settings.ts';
import { TITLE_SECONDS, stepThrough, timelineOf } from '../../../client/pages/film/plan/timeline.ts';
import { clipsOf } from '../../../client/pages/film/sound/clips.ts';
import { vec3 } from '../../../shared/math/vector.ts';
import { EMPTY_SHOW, cueOf, showOf } from '../../../shared/show/show.ts';
import { USUAL_SUN } from '../../../shared/sky/sun.ts';
import { openEvent, wavOf } from '../../support/hosting.ts';

const presets = (query) => readPresets(new URLSearchParams(query));
const peonies = (...times) => times.map((time) => cueOf(time, 'peony'));
const tenths = (seconds) => Math.round(10 * seconds) / 10 + 0;

/** The video's seconds at which shells burst. */
function burstsIn(timeline) {
  const momentAt = stepThrough(timeline, 0);
  const seconds = [];
  for (let frame = 0; frame < timeline.frames; frame++) {
    const { sky, time } = momentAt(frame / 30);
    for (const { burstAt } of sky.shells)
      if (burstAt > time - 1 / 30 + 1e-6 && burstAt <= time + 1e-6)
        seconds.push(tenths(frame / 30 + burstAt - time));
  }
  return seconds;
}

const clipsIn = (timeline) =>
  clipsOf(timeline).map(({ start, zeroAt }) => ({
    start: tenths(start),
    offset: tenths(start - zeroAt),
  }));

test('an address presets the video', () => {
  expect(presets('from=2&to=8.5&height=1920&shape=upright&quality=ultra&source=replay')).toEqual({
    from: 2,
    to: 8.5,
    height: 1920,
    shape: 'upright',
    quality: 'ultra',
    source: 'replay',
    faults: [],
  });
  expect(sizeWithHeight('upright', 1920)).toEqual({ width: 1080, height: 1920 });
  expect(sizeWithHeight('wide', 2160)).toEqual({ width: 3840, height: 2160 });
  expect(sizeWithHeight('wide', 135)).toEqual({ width: 240, height: 136 });
});

test.each([
  ['from=-1', 'from'],
  ['from=', 'from'],
  ['from=5&to=5', 'to'],
  ['to=Infinity', 'to'],
  ['height=3840', 'height'],
  ['height=tall', 'height'],
  ['quality=best', 'quality'],
  ['source=live', 'source'],
  ['shape=round', 'shape'],
])('%s is refused', (query, name) =>
  expect(presets(query).faults.map((fault) => fault.name)).toEqual([name]),
);

const PROGRAMME = recordingOfShow(
  [
    { id: 'a', title: 'A', credit: '', show: showOf(peonies(0, 5)) },
    { id: 'empty', title: '', credit: '', show: EMPTY_SHOW },
    { id: 'b', title: 'B', credit: '', show: showOf(peonies(5)), music: '/b', musicSeconds: 30 },
  ],
  vec3(1, 0, 0),
  USUAL_SUN,
);

test('a whole programme fires nothing under its title card, and each song begins at its own show time 0', () => {
  const timeline = timelineOf(PROGRAMME, {});
  const [first, second, third] = burstsIn(timeline);
  expect(stepThrough(timeline, 0)(TITLE_SECONDS).sky.shells).toEqual([]);
  expect(timeline.chapters.map(({ id }) => id)).toEqual(['a', 'b']);
  expect(tenths(second - first)).toBe(5);
  expect(clipsIn(timeline)).toEqual([{ start: tenths(third - 5), offset: 0 }]);
  expect(timeline.seconds).toBeCloseTo(third + 25, 0);
});

test('a range counts from show time 0 of the first or the chosen number', () => {
  expect(burstsIn(timelineOf(PROGRAMME, { from: 2, to: 8 }))).toEqual([3]);
  const chosen = timelineOf(PROGRAMME, { number: 'b', from: 2 });
  expect(chosen).toMatchObject({ seconds: 28, hasTitles: false });
  expect([burstsIn(chosen), clipsIn(chosen)]).toEqual([[3], [{ start: 0, offset: 2 }]]);
  expect(chosen.recording.replay.log.launches).toHaveLength(1);
  expect(timelineOf(PROGRAMME, { number: 'b', from: 30 })).toBeUndefined();
});

test('a range of a replay keeps to the seconds of the show, through a late first cue, a lull and a pause', async () => {
  const { host, pass } = await openEvent();
  await host.save(peonies(40, 100, 120));
  await host.act('fire', { effect: 'willow' });
  pass(500);
  await host.act('start');
  pass(110);
  await host.act('pause');
  pass(300);
  await host.act('start');
  pass(60);

  const recording = recordingOfReplay(await host.replay(), []);
  expect(burstsIn(timelineOf(recording, { from: 2, to: 125 }))).toEqual([38, 98, 118]);

  // Whole, it leaves out what was fired long before, and cuts the waits.
  const whole = timelineOf(recording, {});
  expect(burstsIn(whole)).toHaveLength(3);
  expect(whole.seconds).toBeLessThan(80);
});

test("a replay's music stops for a pause, and goes on from where it was", async () => {
  const { host, pass } = await openEvent();
  await host.save(peonies(6, 18));
  await host.upload(wavOf(20));
  await host.act('start');
  pass(10);
  await host.act('pause');
  pass(4);
  await host.act('start');
  pass(60);

  const timeline = timelineOf(recordingOfReplay(await host.replay(), []), {});
  const [before, after] = clipsIn(timeline);
  expect(burstsIn(timeline).map((second) => Math.round(second - before.start))).toEqual([6, 22]);
  expect(after.start - after.offset - before.start).toBeCloseTo(4, 0);
  expect(clipsOf(timeline)[0].end).toBeCloseTo(after.start - 4, 0);
});

test("a whole replay begins with the host's greeting, but not with their test of the microphone", async () => {
  const { host, pass } = await openEvent();
  await host.save(peonies(6));
  pass(1000);
  await host.act('start');
  pass(60);

  const [sound, greeting] = [100, 960].map((time) => ({ time, seconds: 20, address: `/${time}` }));
  const recording = recordingOfReplay(await host.replay(), [sound, greeting]);
  expect(clipsOf(timelineOf(recording, {}))).toMatchObject([
    {
      kind: 'speech',
      address: '/960',
      start: expect.closeTo(TITLE_SECONDS),
      end: expect.closeTo(TITLE_SECONDS + 20, 1),
    },
  ]);
  expect(burstsIn(timelineOf(recording, { from: 2 }))).toEqual([4]);
});

test('colour bars become the values of BT.709, each in its place', () => {
  const [white, black, red, green, blue] = [
    [255, 255, 255],
    [0, 0, 0],
    [255, 0, 0],
    [0, 255, 0],
    [0, 0, 255],
  ];
  const rows = [
    [white, red],
    [green, blue],
    [black, black],
  ].flatMap((row) => [row, row]);
  const data = rows.flat().flatMap((color) => [...color, 255, ...color, 255]);
  const planes = [...toYuv(new Uint8Array(36), { data, width: 4, height: 6 })];
  expect([0, 2, 8, 10, 16].map((pixel) => planes[pixel])).toEqual([235, 63, 173, 32, 16]);
  expect(planes.slice(24)).toEqual([128, 102, 42, 240, 128, 128, 128, 240, 26, 118, 128, 128]);
});

test('the estimate ignores the setting up, and follows a sky that grows slower', () => {
  const estimate = new Estimate();
  let now = 1000;
  const after = (frames, pace) =>
    Array.from({ length: frames }, () => estimate.secondsLeft((now += pace), 100)).at(-1);
  expect(after(2, 0.1)).toBeUndefined();
  expect(after(1000, 0.1)).toBeCloseTo(10);
  expect(after(900, 1)).toBeGreaterThan(90);
});
