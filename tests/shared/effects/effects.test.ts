import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { PerspectiveCamera, Vector3 } from 'three';
import { CONTEST_ENTRY, logOfShow } from '../../../client/pages/bench/skies.ts';
import { FIRST_VIEW } from '../../../client/render/first-view.ts';
import { skyWisps } from '../../../client/smoke/path/sky-wisps.ts';
import { albedoOf } from '../../../client/smoke/physics/lighting.ts';
import { TIERS } from '../../../client/smoke/tiers.ts';
import { EFFECT_NAMES, goesInVolleys } from '../../../shared/effects/catalogue.ts';
import { SIZES } from '../../../shared/effects/recipe.ts';
import { LINE_COUNT, MAX_LINE_CHANGE, spinOfLines, staircase } from '../../../shared/flight/lines.ts';
import { PHYSICS } from '../../../shared/flight/physics.ts';
import { starAt } from '../../../shared/flight/stars.ts';
import { distance, vec3 } from '../../../shared/math/vector.ts';
import { loadWarnings } from '../../../shared/show/crowding.ts';
import { cueOf, showOf } from '../../../shared/show/show.ts';
import { orderOf } from '../../../shared/sky/order.ts';
import { replaySky } from '../../../shared/sky/replay.ts';
import { SMOKE_BUDGET, claimOf } from '../../../shared/sky/smoke-budget.ts';
import { SKY_CENTER } from '../../../shared/sky/venue.ts';
import { clearTurns, poseOf, steadyWind } from '../../support/flights.ts';
import { logOfOrder } from '../../support/skies.ts';
import { HEADSET_POINTS, HEADSET_POOL, bricksNeeded, laidPoints } from '../../support/smoke-load.ts';

const fly = (effect, changes = {}, wind = steadyWind()) =>
  replaySky(logOfOrder(orderOf(effect, changes), vec3(), wind));
const burstOf = (flight) => poseOf(flight, flight.burstAt - 1e-6).payload;
const tipsOf = ({ stars }) => stars.map((star) => starAt(vec3(), star, star.outAt));

const middleOf = (points) =>
  vec3(...[...'xyz'].map((axis) => points.reduce((sum, point) => sum + point[axis], 0) / points.length));
const widthOf = (points) =>
  (2 * points.reduce((sum, point) => sum + distance(point, middleOf(points)), 0)) / points.length;
const FLOWERS = ['chrysanthemum', 'heart-chrysanthemum', 'peony', 'thousand-flowers'];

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
    const middle = middleOf(tips);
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
    const births = (steps) =>
      Array.from({ length: steps }, (_, step) =>
        skyWisps(sky, { from: (10 * step) / steps, to: (10 * (step + 1)) / steps }),
      )
        .flat()
        .map(({ bornAt }) => bornAt);
    expect(births(170).length).toBeGreaterThan(20);
    expect(births(170)).toEqual(births(230));
  });

  test.each(EFFECT_NAMES.filter((name) => !goesInVolleys(name) && !name.includes('dragon')))(
    'a %s claims about as much of the sky as its smoke fills, and that smoke goes',
    (effect) => {
      for (const size of [2.5, 5]) {
        const { cost } = claimOf(orderOf(effect, { size }));
        const sky = fly(effect, { size });
        const { burnOutAt } = sky.shells[0];
        const share = (1.1 * cost) / SMOKE_BUDGET;
        expect(bricksNeeded(sky, burnOutAt + 3)).toBeLessThan(share * HEADSET_POOL);
        expect(laidPoints(sky, burnOutAt + 3).length).toBeLessThan(share * HEADSET_POINTS);
        expect([bricksNeeded(sky, burnOutAt + 45), laidPoints(sky, burnOutAt + 45)]).toEqual([0, []]);
      }
    },
  );

  test.each(FLOWERS)("a %s opens to within 15% of the makers' widths", (effect) => {
    SIZES.forEach((size, index) => {
      const tips = tipsOf(fly(effect, { size }).shells[0]);
      const middle = middleOf(tips);
      const outer = tips
        .toSorted((a, b) => distance(b, middle) - distance(a, middle))
        .slice(0, tips.length / 2);
      expect(Math.abs(widthOf(outer) / [50, 65, 120, 155][index] - 1)).toBeLessThan(0.15);
      if (size === 5) expect(tips.length).toBeGreaterThanOrEqual(120);
    });
  });

  test.each(SIZES)(
    'a size %f flower is whole and large in the first view, and inside the solved air',
    (size) => {
      const camera = new PerspectiveCamera(FIRST_VIEW.field, 1366 / 768);
      camera.position.copy(FIRST_VIEW.eye);
      camera.rotation.x = FIRST_VIEW.pitch;
      camera.updateMatrixWorld();
      const cues = [0, -150, 150].map((x) => cueOf(10, 'chrysanthemum', { size, position: [x, 0, 0] }));
      const [middle, ...aside] = replaySky(logOfShow(showOf(cues))).shells.map(tipsOf);

      const heights = middle.map((tip) => new Vector3().copy(tip).project(camera).y);
      expect(Math.max(...heights)).toBeLessThan(0.97);
      expect((Math.max(...heights) - Math.min(...heights)) / 2).toBeGreaterThan(0.3);
      for (const { global } of Object.values(TIERS)) {
        for (const axis of 'xyz') {
          const furthest = Math.max(
            ...[middle, ...aside].flat().map((tip) => Math.abs(tip[axis] - SKY_CENTER[axis])),
          );
          expect(furthest).toBeLessThan((global.cells[axis] / 2 - 0.5) * global.cellSize);
        }
      }
    },
  );

  test('a contest entry of five size 5 shells gets no warning', () => {
    expect(CONTEST_ENTRY.cues.map(({ size }) => size)).toEqual([5, 5, 5, 5, 5]);
    for (const effect of FLOWERS) {
      const together = CONTEST_ENTRY.cues.map((cue) => ({ ...cue, effect, time: 6 }));
      expect(loadWarnings(showOf(together))).toEqual([]);
    }
  });

  test("a heart is a smaller sphere in the first colour, and a peony's stars show only toward the rim", () => {
    const { stars } = fly('heart-chrysanthemum', { colors: ['red', 'white'] }).shells[0];
    const [heart, petals] = ['red', 'white'].map((color) =>
      widthOf(tipsOf({ stars: stars.filter(({ colors }) => colors[0] === color) })),
    );
    expect(heart / petals).toBeGreaterThan(0.3);
    expect(heart / petals).toBeLessThan(0.6);

    const sky = fly('peony');
    const middle = middleOf(tipsOf(sky.shells[0]));
    const trails = skyWisps(sky, { from: 0, to: 10 }).filter(({ source }) => source === 'star');
    expect(Math.min(...trails.map(({ center }) => distance(center, middle)))).toBeGreaterThan(14);
  });

  test('a thousand flowers open together after a pause, each in one colour', () => {
    const sky = fly('thousand-flowers');
    const [{ burstAt, burnOutAt, stars }] = sky.shells;
    const trails = skyWisps(sky, { from: 0, to: 10 }).filter(({ source }) => source === 'star');
    expect(trails[0].bornAt - burstAt).toBeGreaterThan(1);
    expect(Math.max(...stars.map(({ outAt }) => outAt))).toBeLessThanOrEqual(burnOutAt);
    const flowers = Map.groupBy(
      stars.filter(({ girth }) => girth > 0),
      ({ litAt }) => litAt,
    );
    expect(flowers.size).toBe(12);
    for (const petals of flowers.values())
      expect(new Set(petals.map(({ colors }) => colors[0])).size).toBe(1);
  });

  test('a changing dragon is one canopy, on the path of a plain one, that burns through its colours', () => {
    const colors = ['red', 'yellow', 'blue'];
    const sky = fly('changing-dragon', { colors });
    expect(sky.dragons.map((dragon) => poseOf(dragon, 20))).toEqual([poseOf(fly('dragon').dragons[0], 20)]);
    expect([8, 18, 28].map((from) => skyWisps(sky, { from, to: from + 0.1 })[0].albedo)).toEqual(
      colors.map(albedoOf),
    );
    expect(claimOf(orderOf('changing-dragon', { colors })).cost).toBe(1);
  });

  test('a mine throws its stars from the ground at its firing, the way that it is aimed', () => {
    const [upright, aimed] = [undefined, { x: 0.5, z: 0 }].map((aim) => fly('mine', { aim }).shells[0]);
    expect(upright.burstAt).toBe(upright.firedAt);
    expect(starAt(vec3(), upright.stars[0], 0)).toEqual(vec3());
    expect(Math.min(...tipsOf(upright).map(({ y }) => y))).toBeGreaterThan(20);
    expect(Math.abs(middleOf(tipsOf(upright)).x)).toBeLessThan(3);
    expect(middleOf(tipsOf(aimed)).x).toBeGreaterThan(15);
  });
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
