import { expect, test } from 'vitest';
import { standingOf } from '../../../client/pages/host/standing.ts';
import { STOPPED } from '../../../shared/show/transport.ts';

const FROM_100 = { state: 'playing', position: 0, at: 100, from: 0 };
const numbers = [60, 30].map((seconds) => ({ show: { seconds } }));

test.each([
  ['stopped', 0, { transport: STOPPED }, 0],
  ['scheduled', -40, { transport: FROM_100, start: {} }, 60],
  ['gap', -5, { transport: FROM_100, billing: { place: 2 } }, 95],
  ['countIn', -3, { transport: { ...FROM_100, position: -4 } }, 101],
  ['playing', 59, { transport: FROM_100, start: {} }, 159],
  ['playing', 60, { transport: FROM_100 }, 160.5],
  ['over', 30, { transport: FROM_100, billing: { place: 2 } }, 131],
  ['playing', 1, { transport: FROM_100, billing: { place: 2 }, period: 30 }, 131],
  [
    'playing',
    10,
    { transport: { ...FROM_100, at: 900 }, start: {}, rehearsal: { transport: FROM_100 } },
    110,
  ],
])('the console says %s at %d s', (phase, position, info, now) => {
  expect(standingOf({ info, numbers }, now)).toMatchObject({ phase, position });
});
