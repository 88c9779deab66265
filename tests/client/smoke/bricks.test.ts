import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { BrickPool } from '../../../client/smoke/bricks/brick-pool.ts';
import { BrickTable, NO_BRICK, brickKey } from '../../../client/smoke/bricks/brick-table.ts';
import { cornersOf } from '../../../client/smoke/bricks/corners.ts';
import { Detail } from '../../../client/smoke/bricks/detail.ts';
import { ageThatFits, layPuffs } from '../../../client/smoke/bricks/laying.ts';
import { schedule } from '../../../client/smoke/bricks/schedule.ts';
import { PADDED } from '../../../client/smoke/output/pages.ts';
import { skyWisps } from '../../../client/smoke/path/sky-wisps.ts';
import { fadingFor, survival } from '../../../client/smoke/physics/fading.ts';
import { smoothstep } from '../../../shared/math/scalar.ts';
import { vec3 } from '../../../shared/math/vector.ts';
import { replaySky } from '../../../shared/sky/replay.ts';
import { logOf } from '../../support/skies.ts';

/** With cells of 1/8 m, a brick is a metre across. */
const CELL = 1 / 8;

const SETTINGS = { cellSize: 0.3, levels: 4, lifetime: 90 };
const ONE_LEVEL = new Detail({ ...SETTINGS, levels: 1 });

function puffIn(x, bornAt) {
  return {
    center: vec3(x + 0.5, 0.5, 0.5),
    radius: 0.2,
    peak: 1,
    albedo: [1, 1, 1],
    bornAt,
    level: 0,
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
  [5, 4, 6, 7, 3].forEach((bornAt, x) => pool.emit(puffIn(x, bornAt), 8));
  expect(
    pool
      .all()
      .map(({ bornAt }) => bornAt)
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
  expect(cornersOf(pool, pool.at(0, 0, 0), 10).ages).toEqual([8, 3, 8, 3, 8, 3, 8, 3]);
  expect(cornersOf(pool, pool.at(1, 0, 0), 10).ages).toEqual([3, 3, 3, 3, 3, 3, 3, 3]);
});

test('young smoke and smoke in a local grid are in every step, old smoke takes turns, and coarse smoke half as many', () => {
  const pool = new BrickPool(8, CELL, 4);
  const coarse = { ...puffIn(41, 0), center: vec3(42, 2, 2), level: 2 };
  for (const puff of [puffIn(0, 0), puffIn(4, 0), puffIn(6, 9.5), coarse]) pool.emit(puff, 10);
  const localBoxes = [{ low: vec3(4, 0, 0), size: vec3(1, 1, 1), cellSize: CELL }];
  const stepped = Array.from({ length: 12 }, (_, step) => {
    const turn = { time: 10, since: 9.9, step, period: 3, detail: ONE_LEVEL, localBoxes };
    return schedule(pool, turn).tasks.map(({ brick }) => brick.x);
  }).flat();
  expect([0, 4, 6, 10].map((x) => stepped.filter((other) => other === x).length)).toEqual([4, 12, 12, 2]);
});

test("a fan's grid keeps bricks lively from its middle outward, only as far as every step has room", () => {
  const pool = new BrickPool(1000, CELL);
  for (let x = 0; x < 600; x++) pool.emit(puffIn(x, 0), 0);
  const localBoxes = [{ low: vec3(), size: vec3(600, 1, 1), cellSize: CELL, isFanned: true }];
  const steps = Array.from({ length: 24 }, (_, step) => {
    const turn = { time: 10, since: 9.9, step, period: 6, detail: ONE_LEVEL, localBoxes, mostPerStep: 300 };
    return schedule(pool, turn).tasks;
  });
  const turnsOf = (x) => steps.flat().filter(({ brick, localGrids }) => brick.x === x && localGrids).length;
  expect(Math.max(...steps.map(({ length }) => length))).toBeLessThanOrEqual(300);
  expect([300, 260, 0].map(turnsOf)).toEqual([24, 24, 4]);
});

test('a brick whose smoke has grown wide hands it over, and only in steps that its parent is in too', () => {
  const pool = new BrickPool(8, 0.3, 4);
  pool.emit({ ...puffIn(0, 0), center: vec3(2, 2, -122), level: 1 }, 0);
  const turnsAt = (time) =>
    Array.from({ length: 6 }, (_, step) => {
      const turn = { time, since: time - 0.1, step, period: 3, detail: new Detail(SETTINGS), localBoxes: [] };
      return schedule(pool, turn).tasks;
    });
  expect(
    turnsAt(10)
      .flat()
      .filter(({ parent }) => parent),
  ).toEqual([]);

  const handing = turnsAt(30).filter((tasks) => tasks.some(({ parent }) => parent));
  expect(handing.map((tasks) => tasks.map(({ brick }) => brick.level))).toEqual([[1, 2]]);
});

test('cells follow the spread of their smoke, its distance from the eye and the room in the pool', () => {
  const detail = new Detail(SETTINGS);
  const levels = () =>
    [
      [0.1, 20],
      [0.1, 140],
      [0.1, 450],
      [1, 20],
      [1, 140],
      [4, 140],
    ].map(([spread, far]) => Math.floor(detail.levelFor(spread, vec3(0, 0, -far))));
  expect(levels()).toEqual([0, 0, 2, 0, 1, 3]);
  detail.crowding = 1;
  expect(levels()).toEqual([0, 1, 2, 1, 2, 3]);
  detail.zoom = 4;
  expect(levels().slice(0, 3)).toEqual([0, 0, 0]);
});

test('a brick that stays empty is freed', () => {
  const pool = new BrickPool(8, CELL);
  pool.emit(puffIn(0, 0), 0);
  const sizes = [0, 1, 2].map((step) => {
    for (const { brick } of schedule(pool, { time: 9, step, period: 1, detail: ONE_LEVEL, localBoxes: [] })
      .tasks) {
      pool.survey(brick, 0);
    }
    return pool.size;
  });
  expect(sizes).toEqual([1, 1, 0]);
});

test('a crowded pool gives up detail and then lifetime, and a roomy one gives them back in turn', () => {
  const detail = new Detail(SETTINGS);
  const after = (fullness, seconds) => {
    for (let step = 0; step < 10 * seconds; step++) detail.follow(fullness, 0.1);
    return [detail.crowding, detail.lifetime];
  };
  expect(after(0.95, 2)).toEqual([expect.closeTo(0.4), 90]);
  const [crowding, lifetime] = after(0.95, 8);
  expect([crowding, lifetime < 70]).toEqual([1, true]);
  expect(after(0.87, 5)).toEqual([1, lifetime]);
  expect(after(0.2, 5)).toEqual([1, expect.closeTo(lifetime + 5)]);
  expect(after(0.2, 100)).toEqual([0, 90]);
});

test('a late start in a small pool lays coarser smoke, and in a smaller one a shorter trail', () => {
  const sky = replaySky(logOf([{}]));
  const wisps = skyWisps(sky, { from: 0, to: 30 });
  const fitted = (bricks) => {
    const detail = new Detail(SETTINGS);
    const laying = { time: 30, wind: sky.wind, detail, fading: fadingFor(90), cellSize: 0.3 };
    detail.fit((share) => ageThatFits(layPuffs(wisps, laying), share * bricks, laying));
    return detail;
  };
  expect(fitted(5000)).toMatchObject({ crowding: 0, lifetime: 90 });
  expect(fitted(150)).toMatchObject({ crowding: 1, lifetime: 90 });
  expect(fitted(50).lifetime).toBeLessThan(26);
});

test('laid smoke fades as solved smoke does, and is gone at the lifetime', () => {
  const fading = fadingFor(90);
  let left = 1;
  for (let age = 0.005; age < 85; age += 0.01)
    fading.rates.forEach(
      (rate, part) =>
        (left *= Math.exp(-0.01 * rate * smoothstep(fading.starts[part], fading.ends[part], age))),
    );
  expect(survival(fading, 85) / left).toBeCloseTo(1, 3);
  expect(survival(fading, 75)).toBeGreaterThan(0.1);
  expect(survival(fading, 90)).toBeLessThan(0.002);
  expect(survival(fadingFor(Infinity), 1000)).toBe(1);
});
