import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { BrickPool } from '../../client/smoke/bricks/brick-pool.ts';
import { BrickTable, NO_BRICK, brickKey } from '../../client/smoke/bricks/brick-table.ts';
import { cornerAges } from '../../client/smoke/bricks/corner-ages.ts';
import { adjustedLifetime, fittingLifetime } from '../../client/smoke/bricks/lifetime.ts';
import { PADDED } from '../../client/smoke/bricks/pages.ts';
import { schedule } from '../../client/smoke/bricks/schedule.ts';
import { fadingFor, survival } from '../../client/smoke/fading.ts';
import { smoothstep } from '../../shared/math/scalar.ts';
import { vec3 } from '../../shared/math/vector.ts';
import { replaySky } from '../../shared/sky/replay.ts';
import { logOf } from '../support/skies.ts';

/** With cells of 1/8 m, a brick is a metre across. */
const CELL = 1 / 8;

function puffIn(x, bornAt, trail = 0) {
  return {
    center: vec3(x + 0.5, 0.5, 0.5),
    radius: 0.2,
    peak: 1,
    albedo: [1, 1, 1],
    bornAt,
    trail,
    haste: 1,
  };
}

test('the table agrees with a Map through any run of insertions and deletions', () => {
  const coordinate = fc.integer({ min: -2, max: 2 });
  const moves = fc.array(fc.tuple(fc.tuple(coordinate, coordinate, coordinate), fc.boolean()), {
    size: 'large',
  });

  const agrees = fc.property(moves, (list) => {
    const table = new BrickTable(20);
    const model = new Map();
    list.forEach(([place, inserts], slot) => {
      const key = brickKey(...place);
      if (inserts && model.size < 20) {
        table.set(key, slot);
        model.set(key, slot);
      } else if (model.delete(key)) {
        table.delete(key);
      }
    });
    for (const [place] of list)
      expect(table.get(brickKey(...place))).toBe(model.get(brickKey(...place)) ?? NO_BRICK);
  });
  fc.assert(agrees, { seed: 1, numRuns: 60 });
});

test('a full pool gives up its oldest brick, and never one for older smoke', () => {
  const pool = new BrickPool(3, CELL);
  [5, 4, 6, 7, 3].forEach((bornAt, x) => pool.emit(puffIn(x, bornAt), 0));
  expect(
    pool
      .all()
      .map(({ emittedAt }) => emittedAt)
      .toSorted(),
  ).toEqual([5, 6, 7]);
});

test('smoke that reaches a side of its brick gets a brick beyond that side only', () => {
  const pool = new BrickPool(8, CELL);
  pool.emit(puffIn(0, 0), 0);
  const [highX, middleY, middleZ] = [1 << 8, 1 << (PADDED + 4), 1 << (2 * PADDED + 4)];
  pool.survey(pool.at(0, 0, 0), highX | middleY | middleZ);
  expect(pool.all().map(({ x, y, z }) => [x, y, z])).toEqual([
    [0, 0, 0],
    [1, 0, 0],
  ]);
});

test('neighbours agree on the age at the corners they share', () => {
  const pool = new BrickPool(8, CELL);
  pool.emit(puffIn(0, 2), 0);
  pool.emit(puffIn(1, 7), 0);
  expect(cornerAges(pool, pool.at(0, 0, 0), 10)).toEqual([8, 3, 8, 3, 8, 3, 8, 3]);
  expect(cornerAges(pool, pool.at(1, 0, 0), 10)).toEqual([3, 3, 3, 3, 3, 3, 3, 3]);
});

test('young smoke and smoke in a local grid are in every step, and old trails take turns', () => {
  const pool = new BrickPool(8, CELL);
  [puffIn(0, 0, 0), puffIn(2, 0, 1), puffIn(4, 0, 2), puffIn(6, 9.5, 0)].forEach((puff) =>
    pool.emit(puff, 0),
  );
  const localBoxes = [{ low: vec3(4, 0, 0), size: vec3(1, 1, 1) }];
  const stepped = (step) => {
    const { tasks } = schedule(pool, { time: 10, step, period: 3, brickSize: 1, localBoxes });
    return tasks.map(({ brick }) => brick.x).toSorted();
  };

  [0, 1, 2].forEach(stepped);
  expect([3, 4, 5].map(stepped)).toEqual([
    [0, 4, 6],
    [2, 4, 6],
    [4, 6],
  ]);
});

test('a brick that stays empty is freed', () => {
  const pool = new BrickPool(8, CELL);
  pool.emit(puffIn(0, 0), 0);
  const sizes = [0, 1, 2].map((step) => {
    for (const { brick } of schedule(pool, { time: 9, step, period: 1, brickSize: 1, localBoxes: [] })
      .tasks) {
      pool.survey(brick, 0);
    }
    return pool.size;
  });
  expect(sizes).toEqual([1, 1, 0]);
});

test('a crowded pool shortens the lifetime, and a roomy one gives it back', () => {
  expect(adjustedLifetime(45, 45, 0.95, 1)).toBeLessThan(45);
  expect(adjustedLifetime(30, 45, 0.84, 1)).toBe(30);
  expect(adjustedLifetime(30, 45, 0.2, 1000)).toBe(45);
});

test('a late start in a small pool lays a shorter trail', () => {
  const sky = replaySky(logOf([{}]));
  const lifetimeWith = (bricks) => fittingLifetime(sky, 30, { cellSize: 0.3, bricks }, 45);
  expect(lifetimeWith(5000)).toBe(45);
  expect(lifetimeWith(120)).toBeLessThan(26);
  expect(lifetimeWith(60)).toBeLessThan(lifetimeWith(120));
});

test('laid smoke fades as solved smoke does, and is gone at the lifetime', () => {
  const fading = fadingFor(45);
  let left = 1;
  for (let age = 0.005; age < 38; age += 0.01) {
    left *= Math.exp(
      -0.01 * (fading.fading + fading.finalFading * smoothstep(fading.fadeStart, 45, age) ** 2),
    );
  }
  expect(survival(fading, 38) / left).toBeCloseTo(1, 3);
  expect(survival(fading, 45)).toBeLessThan(0.002);
  expect(survival(fadingFor(Infinity), 1000)).toBe(1);
});
