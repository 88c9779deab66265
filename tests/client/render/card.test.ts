import { expect, test } from 'vitest';
import { CLIP_FRAME_RATE, planClip } from '../../../client/render/card/clip-plan.ts';
import { fitText } from '../../../client/render/print/fit-text.ts';
import { planSketch } from '../../../client/render/sketch/sketch.ts';
import { FireworkReplay } from '../../../client/network/feed/firework-replay.ts';
import { isWorthWatching } from '../../../client/render/camera/focus.ts';
import { EFFECT_NAMES } from '../../../shared/effects/catalogue.ts';
import { vec3 } from '../../../shared/math/vector.ts';
import { isLocalUrl } from '../../../client/ui/keep/local-url.ts';
import { createLog } from '../../../shared/sky/log.ts';
import { launchesFor, orderOf } from '../../../shared/sky/order.ts';
import { BREEZE, createWind } from '../../../shared/wind/wind.ts';

const logOf = (effect) => createLog(1, BREEZE, launchesFor(orderOf(effect), 7, 50, vec3(0, 0, -90)));

test.each(EFFECT_NAMES)('the clip of a %s is a few seconds of its whole flight', (effect) => {
  const { launches, physics } = logOf(effect);
  const sketch = planSketch(launches, createWind(1, BREEZE), physics);
  const frames = planClip(sketch);
  const times = frames.slice(frames.findIndex(({ time }) => time === 50)).map(({ time }) => time);

  expect(frames.length / CLIP_FRAME_RATE).toBeGreaterThan(4.5);
  expect(frames.length / CLIP_FRAME_RATE).toBeLessThan(8);
  for (const end of [0, -1]) expect(frames.at(end)).toEqual({ time: sketch.to, strength: 1 });
  expect(times.length).toBeGreaterThan(0.8 * frames.length);
  expect(times).toEqual(times.toSorted((a, b) => a - b));
});

test.each(EFFECT_NAMES)(
  'the link to a %s starts before its launch, and ends while it is followed',
  (effect) => {
    let milliseconds = 0;
    const replay = new FireworkReplay({ log: logOf(effect), stagings: [] }, () => milliseconds);
    expect(replay.advance()).toBeLessThan(50);
    replay.play(true);
    milliseconds = 60_000;
    const end = replay.advance();
    const subject = [...replay.sky.dragons, ...replay.sky.shells].find(({ id }) => id === replay.subject.id);

    expect(replay.isRunning).toBe(false);
    expect(end - subject.burnOutAt).toBeGreaterThan('body' in subject ? 0 : -3.1);
    expect(isWorthWatching(subject, end)).toBe(true);
  },
);

test('a card breaks its message between sentences, unless that would make it much smaller', () => {
  const room = { length: 470, breadth: 90, largestSize: 30, keepsClauses: true };
  const linesOf = (text) => fitText(text, room, (line) => line.length / 2).lines;
  expect(linesOf('Happy birthday, Grandma! We all miss you. See you in spring.')).toEqual([
    'Happy birthday, Grandma!',
    'We all miss you. See you in spring.',
  ]);
  expect(linesOf('Hi! This one is for everybody who could not come here today')[0]).toMatch(/^Hi! This/);
});

test('a link is known to be only for one network by its host', () => {
  const local = [
    'localhost:2567',
    '192.168.1.4',
    '10.0.0.2:80',
    '172.20.1.1',
    '[fd00::1]',
    'hall.local',
    'hall',
  ];
  const elsewhere = ['fireworks.example', '172.32.0.1', '10.example.org', '[2001:db8::1]'];
  expect([...local, ...elsewhere].filter((host) => isLocalUrl(`http://${host}/e/abc`))).toEqual(local);
});
