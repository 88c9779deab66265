import { expect, test } from 'vitest';
import { LONGEST_COAST, SkyClock } from '../../../client/network/sky-clock.ts';
import { createRandom } from '../../../shared/math/random.ts';

test('the estimate is close and smooth over 150 ± 50 ms of delay', () => {
  const random = createRandom(1);
  const delay = () => 0.1 + 0.1 * random();
  let server = 500;
  const clock = new SkyClock(() => server - 30);
  const patches = Array.from({ length: 400 }, (_, index) => 499 + index / 10).map((time) => ({
    time,
    due: time + delay(),
  }));

  let last;
  for (let frame = 0; frame < 3000; frame++) {
    server += 0.01;
    while (patches[0].due <= server) clock.observeTime(patches.shift().time);
    if (frame % 100 === 0) clock.observeRoundTrip(delay() + delay());
    const now = clock.now();
    if (frame > 300) {
      expect(Math.abs(now - server)).toBeLessThan(0.06);
      expect(Math.abs(now - last - 0.01)).toBeLessThan(0.00051);
    }
    last = now;
  }
});

test('it stops soon after the server does, never runs backward, and follows a jump', () => {
  let local = 0;
  const clock = new SkyClock(() => local);
  clock.observeTime(10);
  expect(clock.now()).toBe(10);
  local = 60;
  expect(clock.now()).toBe(10 + LONGEST_COAST);
  clock.observeTime(10.2);
  expect(clock.now()).toBe(10 + LONGEST_COAST);
  clock.observeTime(40);
  expect(clock.now()).toBe(40);
});
