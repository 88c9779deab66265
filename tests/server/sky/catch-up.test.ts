import { expect, test } from 'vitest';
import { CatchUp } from '../../../server/sky/catch-up.ts';

/** A sky that manages one tick in each time slice, and notes in which turn of the event loop. */
function slowSky(turns, seconds) {
  const sky = {
    time: 0,
    advance(tick) {
      sky.time = Math.round(10 * sky.time + 1) / 10;
      turns.push(turns.current);
      return 10 * sky.time >= tick;
    },
  };
  return new CatchUp(sky, () => seconds);
}

test('skies that wake share one slice in each turn of the event loop, and one that is a little late does not wait for them', async () => {
  const [waking, late] = [[], []];
  let turn = 0;
  let ticker;
  const count = () => {
    waking.current = late.current = ++turn;
    ticker = setImmediate(count);
  };
  count();

  const skies = [...Array.from({ length: 20 }, () => slowSky(waking, 10)), slowSky(late, 1)];
  await Promise.all(skies.map((catchUp) => catchUp.reachPresent()));
  clearImmediate(ticker);

  expect([waking.length, new Set(waking).size]).toEqual([2000, 2000]);
  expect([late.length, late.at(-1) < 20]).toEqual([10, true]);
});
