import { expect, test } from 'vitest';
import { LocalGrids } from '../../../client/smoke/flow/local-grids.ts';
import { TIERS } from '../../../client/smoke/tiers.ts';
import { vec3 } from '../../../shared/math/vector.ts';
import { replaySky } from '../../../shared/sky/replay.ts';
import { logOf } from '../../support/skies.ts';

const SKY = replaySky(logOf([{ drop: true, origin: vec3(0, 70, -88) }]));
const pushAt = (x: number, time: number) => ({
  center: vec3(x, 0, 0),
  radius: 2,
  velocity: vec3(0, 0, 5),
  time,
});

function openGrids(count = TIERS.headset.local.count) {
  const grids = new LocalGrids({ ...TIERS.headset.local, count });
  return (time: number, ...places: number[]) => {
    const pushes = places.map((x) => pushAt(x, time));
    return grids.follow(SKY, time, 0.1, vec3(), pushes).filter(({ superposed }) => superposed);
  };
}

test('gusts at one place share a grid, which they drive briefly, and which fades and is freed', () => {
  const step = openGrids();
  expect(step(1, 0, 1)).toMatchObject([{ fresh: true, weight: 1, jet: { jetVelocity: { z: 5 } } }]);
  step(1.4);
  expect(step(1.5)).toMatchObject([{ fresh: false, weight: 1, jet: undefined }]);
  expect(step(3.75)[0].weight).toBeCloseTo(0.5);
  expect(step(4.5)).toEqual([]);
});

test('a fan that is never still keeps only its newest grids, and takes none from a dragon', () => {
  const step = openGrids();
  const held = Array.from({ length: 100 }, (_, index) => step(1 + index / 10, 20 * index));
  expect(Math.max(...held.map(({ length }) => length))).toBe(3);
  expect(held.every((grids) => grids.at(-1).fresh)).toBe(true);
  expect(openGrids(1)(1, 0)).toEqual([]);
});
