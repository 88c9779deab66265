import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { createRandom } from '../../../shared/math/random.ts';
import { sinTurns } from '../../../shared/math/scalar.ts';
import { dot, vec3 } from '../../../shared/math/vector.ts';
import { REFERENCE_HEIGHT, createWind, windAt } from '../../../shared/wind/wind.ts';
import { BREEZE, steadyWind } from '../../support/flights.ts';

const between = (min, max) => fc.double({ min, max, noNaN: true });
const points = fc.record({ x: between(-200, 200), y: between(1, 150), z: between(-200, 200) });

test('the arithmetic sine is within 6e-8 of the real one', () => {
  const property = fc.property(
    between(-100, 100),
    (turns) => Math.abs(sinTurns(turns) - Math.sin(2 * Math.PI * turns)) < 6e-8,
  );
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

test('without shear or gusts the wind is its mean everywhere', () => {
  const wind = createWind(1, steadyWind(3, 0.5, -2));
  const property = fc.property(points, between(0, 1e5), (point, time) => {
    expect(windAt(vec3(), wind, point, time)).toEqual(wind.mean);
  });
  fc.assert(property, { seed: 1 });
});

test('full shear is still at the ground, the mean at the reference height and faster above', () => {
  const wind = createWind(1, { ...BREEZE, gustiness: 0 });
  const speedAt = (height) => windAt(vec3(), wind, vec3(0, height, 0), 0).x;
  expect([speedAt(-1), speedAt(0), speedAt(REFERENCE_HEIGHT)]).toEqual([0, 0, 1.6]);
  expect(speedAt(100)).toBeGreaterThan(1.7);
});

test('gusts have the root-mean-square speed asked for', () => {
  const wind = createWind(5, { ...steadyWind(), gustiness: 0.5 });
  const random = createRandom(1);
  let sum = 0;
  for (let count = 0; count < 5000; count++) {
    const gust = windAt(
      vec3(),
      wind,
      vec3(2000 * random(), 2000 * random(), 2000 * random()),
      1000 * random(),
    );
    sum += dot(gust, gust);
  }
  expect(Math.sqrt(sum / 5000)).toBeCloseTo(0.5, 1.5);
});

test('the wind has no divergence', () => {
  const property = fc.property(fc.nat(), points, between(0, 1000), (seed, point, time) => {
    const wind = createWind(seed, { ...BREEZE, gustiness: 2 });
    const along = (axis, shift) =>
      windAt(vec3(), wind, { ...point, [axis]: point[axis] + shift }, time)[axis];
    const divergence = ['x', 'y', 'z'].reduce(
      (sum, axis) => sum + (along(axis, 0.05) - along(axis, -0.05)) / 0.1,
      0,
    );
    expect(Math.abs(divergence)).toBeLessThan(1e-5);
  });
  fc.assert(property, { seed: 1 });
});

test('the seed alone decides the gusts', () => {
  expect(createWind(1, BREEZE)).toEqual(createWind(1, BREEZE));
  expect(createWind(1, BREEZE).waves).not.toEqual(createWind(2, BREEZE).waves);
});
