import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { fadingFor } from '../../client/smoke/fading.ts';
import { skyPuffs } from '../../client/smoke/path/puffs.ts';
import { EFFECT_NAMES, goesInVolleys } from '../../shared/effects/catalogue.ts';
import { orderOf } from '../../shared/effects/order.ts';
import { SKY_PLACES, claimOf } from '../../shared/effects/places.ts';
import { LINE_COUNT, MAX_LINE_CHANGE, spinOfLines, staircase } from '../../shared/flight/lines.ts';
import { PHYSICS } from '../../shared/flight/physics.ts';
import { starAt } from '../../shared/flight/stars.ts';
import { distance, vec3 } from '../../shared/math/vector.ts';
import { replaySky } from '../../shared/sky/replay.ts';
import { clearTurns, poseOf, steadyWind } from '../support/flights.ts';
import { logOfOrder } from '../support/skies.ts';
import { HEADSET_POOL, bricksNeeded } from '../support/smoke-load.ts';

const fly = (effect, changes = {}, wind = steadyWind()) =>
  replaySky(logOfOrder(orderOf(effect, changes), vec3(), wind));
const burstOf = (flight) => poseOf(flight, flight.burstAt - 1e-6).payload;
const tipsOf = ({ stars }) => stars.map((star) => starAt(vec3(), star, star.outAt));

const bangs = (effect, size) =>
  fly(effect, { size }).shells[0].stars.map(({ litAt, outAt }) => Number((outAt - litAt).toFixed(2)));

describe('effects', () => {
  test.each([
    [2.5, 80, 3.6],
    [3, 120, 4.3],
    [4, 160, 5],
    [5, 190, 5.5],
  ])('size %f bursts near %d m after %f s', (size, height, seconds) => {
    for (const flight of [fly('salute', { size }).shells[0], fly('dragon', { size }).dragons[0]]) {
      expect(flight.burstAt).toBe(seconds);
      expect(Math.abs(burstOf(flight).y / height - 1)).toBeLessThan(0.06);
    }
  });

  test('an aim carries the burst its way', () => {
    const { x, z } = burstOf(fly('willow', { aim: { x: -0.3, z: -0.6 } }).shells[0]);
    expect(x).toBeLessThan(-20);
    expect(z / x).toBeCloseTo(2, 0);
  });

  test('a flock rises as one shell, and coils side by side in its colours', () => {
    const colors = ['red', 'white', 'blue', 'green'];
    const { dragons, wind } = fly('dragons', { colors });
    expect(dragons.map(({ color }) => color)).toEqual(colors);
    for (const [index, dragon] of dragons.entries()) {
      expect(poseOf(dragon, 2).payload).toEqual(poseOf(dragons[0], 2).payload);
      expect(poseOf(dragon, 20).payload.x - poseOf(dragons[0], 20).payload.x).toBeCloseTo(12 * index, 1);
      expect(clearTurns({ dragon, wind }, 4.2)).toBeGreaterThan(6);
    }
  });

  test('a chrysanthemum is round, and a willow hangs far below its burst', () => {
    const [flower] = fly('chrysanthemum').shells;
    const tips = tipsOf(flower);
    const middle = vec3(
      ...['x', 'y', 'z'].map((axis) => tips.reduce((sum, tip) => sum + tip[axis], 0) / tips.length),
    );
    const radii = tips.map((tip) => distance(tip, middle));
    expect(Math.min(...radii)).toBeGreaterThan(0.8 * Math.max(...radii));
    expect(Math.min(...radii)).toBeGreaterThan(12);

    const [willow] = fly('willow').shells;
    expect(Math.max(...tipsOf(willow).map(({ y }) => y))).toBeLessThan(burstOf(willow).y - 5);
  });

  test('a salute is one bang, a stepped salute three or five spaced ones, and a thunder many at once', () => {
    expect(bangs('salute', 5)).toEqual([0]);
    expect(bangs('stepped-salute', 3)).toEqual([0, 0.75, 1.5]);
    expect(bangs('stepped-salute', 4)).toEqual([0, 0.75, 1.5, 2.25, 3]);
    const thunder = bangs('thunder', 2.5);
    expect(thunder.length).toBeGreaterThan(10);
    expect(Math.max(...thunder) - Math.min(...thunder)).toBeLessThan(1);
  });

  test('a paper figure fills, drifts down with the wind, and lands', () => {
    const [figure] = fly('figure', {}, steadyWind(2)).shells;
    const [early, late] = [10, 30].map((time) => poseOf(figure, time));
    expect([poseOf(figure, 3).opening, early.opening]).toEqual([0, 1]);
    expect((early.payload.y - late.payload.y) / 20).toBeCloseTo(1.9, 1);
    expect((late.payload.x - early.payload.x) / 20).toBeCloseTo(2, 0);
    expect(poseOf(figure, 60)).toBeUndefined();
  });

  test.each(EFFECT_NAMES)('a %s lays the same smoke however its time is cut into steps', (effect) => {
    const sky = fly(effect);
    const births = (from, to) =>
      skyPuffs(sky, { from, to, cellSize: 0.3, fading: fadingFor(Infinity) }).map(({ bornAt }) => bornAt);
    const stepped = Array.from({ length: 170 }, (_, step) => births(step / 17, (step + 1) / 17)).flat();
    expect(stepped.length).toBeGreaterThan(20);
    expect(stepped).toEqual(births(0, 10));
  });

  test.each(EFFECT_NAMES.filter((name) => !goesInVolleys(name) && !name.startsWith('dragon')))(
    'a %s claims about as much of the sky as its smoke fills, and for as long',
    (effect) => {
      for (const size of [2.5, 5]) {
        const { places, seconds } = claimOf(orderOf(effect, { size }));
        const sky = fly(effect, { size });
        expect(bricksNeeded(sky, sky.shells[0].burnOutAt + 3)).toBeLessThan(
          (1.1 * places * HEADSET_POOL) / SKY_PLACES,
        );
        expect(bricksNeeded(sky, seconds + 10)).toBe(0);
      }
    },
  );
});

const spinOf = (lines) => spinOfLines(PHYSICS.rigs.coil, lines);

const sideways = (dragon) =>
  distance({ ...poseOf(dragon, 15).payload, y: 0 }, { ...poseOf(dragon, 30).payload, y: 0 });

describe('suspension lines', () => {
  const anyLines = fc.array(fc.integer({ min: -MAX_LINE_CHANGE, max: MAX_LINE_CHANGE }), {
    minLength: LINE_COUNT,
    maxLength: LINE_COUNT,
  });

  test('that are even fall straight, and one that is short glides straight', () => {
    const [even] = fly('dragon', { lines: staircase(0) }).dragons;
    const [glider] = fly('dragon', { lines: [0, 0, -50, 0, 0, 0, 0, 0] }).dragons;
    expect([even.launch.spin, glider.launch.spin]).toEqual([0, 0]);
    expect(sideways(even)).toBeLessThan(1);
    expect(sideways(glider)).toBeGreaterThan(8);
  });

  test.each([4.2, -4.2])('in a staircase for a spin of %f draw a full corkscrew', (spin) => {
    const { dragons, wind } = fly('dragon', { lines: staircase(spin) });
    expect(dragons[0].launch.spin).toBeCloseTo(spin, 1);
    expect(clearTurns({ dragon: dragons[0], wind }, spin)).toBeGreaterThan(6);
  });

  test('spin the other way when mirrored, and alike wherever the pattern starts', () => {
    const property = fc.property(anyLines, (lines) => {
      expect(spinOf(lines.toReversed())).toBeCloseTo(-spinOf(lines), 1);
      expect(spinOf([...lines.slice(3), ...lines.slice(0, 3)])).toBeCloseTo(spinOf(lines), 1);
    });
    fc.assert(property, { seed: 1 });
  });

  test('of any lengths, at any aim, bring the dragon down whole', () => {
    const lean = fc.double({ min: -0.7, max: 0.7, noNaN: true });
    const property = fc.property(anyLines, lean, lean, (lines, x, z) => {
      const [dragon] = fly('dragon', { lines, aim: { x, z } }).dragons;
      const { payload, canopy } = poseOf(dragon, 14);
      expect(distance(payload, canopy)).toBeLessThan(6);
      expect(poseOf(dragon, 99)).toBeUndefined();
    });
    fc.assert(property, { seed: 1, numRuns: 25 });
  });
});
