import { readFileSync, readdirSync } from 'node:fs';
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Flight } from '../../../shared/flight/flight.ts';
import { PHYSICS, RIG_NAMES } from '../../../shared/flight/physics.ts';
import { rotate } from '../../../shared/math/rotation.ts';
import { distance, dot, length, normalize, subtract, vec3 } from '../../../shared/math/vector.ts';
import { createPose } from '../../../shared/sky/view.ts';
import { createWind } from '../../../shared/wind/wind.ts';
import {
  BREEZE,
  clearTurns,
  dropOf,
  flyAlone,
  launchOf,
  measureHelix,
  poseOf,
  steadyWind,
} from '../../support/flights.ts';

const between = (min, max) => fc.double({ min, max, noNaN: true });

describe('a dropped canopy', () => {
  test('falls straight at 1.31 m/s without spin', () => {
    const { dragon } = flyAlone(dropOf({ spin: 0 }));
    const [early, late] = [20, 60].map((time) => poseOf(dragon, time).payload);
    expect(Math.hypot(late.x, late.z)).toBeLessThan(1e-6);
    expect((early.y - late.y) / 40).toBeCloseTo(1.31, 2);
  });

  test.each([
    { rig: 'coil', spin: 2.7, radius: 1.8, period: 9.5, pitch: 11.9, descent: 1.25 },
    { rig: 'coil', spin: 4.2, radius: 2.9, period: 4.6, pitch: 7.8, descent: 1.69 },
    { rig: 'coil', spin: 4.8, radius: 3.0, period: 4.1, pitch: 5.8, descent: 1.42 },
    { rig: 'ribbon', spin: 2.7, radius: 1.2, period: 6.6, pitch: 15.3, descent: 2.3 },
    { rig: 'ribbon', spin: 4.2, radius: 0.9, period: 4.1, pitch: 9.8, descent: 2.37 },
  ])('draws the designed helix: $rig at $spin', ({ rig, spin, ...designed }) => {
    const [from, to] = rig === 'coil' ? [20, 60] : [10, 40];
    const helix = measureHelix(flyAlone(dropOf({ rig, spin })), from, to);
    for (const [name, value] of Object.entries(designed)) {
      expect(Math.abs(helix[name] / value - 1), name).toBeLessThan(0.04);
    }
  });

  test('is carried unchanged by a steady wind', () => {
    const still = poseOf(flyAlone(dropOf()).dragon, 40).payload;
    const blown = poseOf(flyAlone(dropOf(), steadyWind(3, 0, -2)).dragon, 40).payload;
    expect(distance(blown, vec3(still.x + 120, still.y, still.z - 80))).toBeLessThan(1e-6);
  });

  test('leans into its turn and jets along its cord', () => {
    const { payload, canopy, attitude, nozzle } = poseOf(flyAlone(dropOf()).dragon, 45);
    const outward = normalize(vec3(), subtract(vec3(), payload, canopy));
    expect(dot(rotate(vec3(), attitude, vec3(0, 1, 0)), outward)).toBeLessThan(-0.9);
    expect(dot(nozzle, outward)).toBeGreaterThan(0.98);
    expect(nozzle.y).toBeGreaterThan(-0.95);
  });
});

test.each([
  ['dropped', dropOf],
  ['fired', launchOf],
])('the opposite spin flies the mirror image when %s', (_name, make) => {
  const [right, left] = [4.2, -4.2].map((spin) => flyAlone(make({ spin }), steadyWind(3)).dragon);
  for (const time of [2, 5, 12, 30]) {
    const { x, y, z } = poseOf(right, time).payload;
    expect(distance(poseOf(left, time).payload, vec3(x, y, -z))).toBeLessThan(1e-4);
  }
  expect(Math.abs(poseOf(right, 12).payload.z)).toBeGreaterThan(0.01);
});

describe('a fired dragon', () => {
  test('bursts near 80 m, a few metres from where the last one did', () => {
    const bursts = Array.from({ length: 30 }, (_, id) => {
      const { dragon } = flyAlone(launchOf({ id }));
      return poseOf(dragon, dragon.burstAt).payload;
    });
    const misses = bursts.map((burst) => distance(burst, vec3(0, 81, 0)));
    expect(Math.max(...misses)).toBeLessThan(7);
    expect(Math.max(...misses)).toBeGreaterThan(3);
  });

  test('is one closed shell until the burst, and an open rig two seconds later', () => {
    const { dragon } = flyAlone(launchOf({ time: 10 }), BREEZE);
    expect([dragon.firedAt, dragon.burstAt, dragon.burnOutAt]).toEqual([10, 13.6, 43.6]);
    const shell = poseOf(dragon, 13.4);
    expect([shell.opening, distance(shell.payload, shell.canopy)]).toEqual([0, 0]);
    const open = poseOf(dragon, 15.6);
    expect(open.opening).toBe(1);
    expect(distance(open.payload, open.canopy)).toBeGreaterThan(5);
  });

  test('never jumps, through burst and opening', () => {
    const flight = new Flight(launchOf(), createWind(3, BREEZE), PHYSICS);
    flight.advance(720);
    let last = flight.readPose(createPose());
    for (let step = 0; step < 1000; step++) {
      flight.advance(1);
      const pose = flight.readPose(createPose());
      expect(distance(pose.payload, last.payload)).toBeLessThan(0.1);
      expect(distance(pose.canopy, last.canopy)).toBeLessThan(0.1);
      last = pose;
    }
  });

  test.each([4.2, -4.2, 4, -4.5])('draws at least six clear turns in a gusty wind at spin %s', (spin) => {
    for (let seed = 0; seed < 15; seed++) {
      expect(clearTurns(flyAlone(launchOf({ spin }), BREEZE, seed), spin), `seed ${seed}`).toBeGreaterThan(6);
    }
  });

  test('lands after it burns out, and has no pose outside its flight', () => {
    const { dragon } = flyAlone(launchOf(), BREEZE);
    const untouched = createPose();
    expect([-0.01, 500, NaN].map((time) => dragon.poseAt(untouched, time))).toEqual([false, false, false]);
    expect(untouched).toEqual(createPose());
    expect(dragon.landedAt).toBeGreaterThan(dragon.burnOutAt);
    expect(poseOf(dragon, dragon.landedAt).payload.y).toBeLessThan(0.005);
    expect(poseOf(dragon, dragon.landedAt - 1).payload.y).toBeGreaterThan(0.3);
    expect(poseOf(dragon, dragon.landedAt + 0.001)).toBeUndefined();
  });

  test('stays whole and finite, and lands, at any spin in any weather', () => {
    const weather = fc.record({
      mean: fc.record({ x: between(-15, 15), y: fc.constant(0), z: between(-15, 15) }),
      shear: between(0, 1),
      gustiness: between(0, 2),
    });
    const property = fc.property(
      between(-5, 5),
      fc.constantFrom(...RIG_NAMES),
      weather,
      fc.nat(),
      (spin, rig, wind, seed) => {
        const { dragon } = flyAlone(launchOf({ spin, rig }), wind, seed);
        const reach = dragon.shape.lineDrop + dragon.shape.cordLength;
        let time = 0;
        for (let pose; time < 300 && (pose = poseOf(dragon, time)); time += 0.37) {
          expect(distance(pose.payload, pose.canopy)).toBeLessThan(reach + 0.6);
          expect(length(pose.nozzle)).toBeCloseTo(1, 9);
        }
        expect(time).toBeLessThan(300);
      },
    );
    fc.assert(property, { seed: 1, numRuns: 30 });
  });
});

test('flights use only operations that every JavaScript engine rounds alike', () => {
  const inexact = /Math\.(?!(?:abs|floor|imul|max|min|round|sign|sqrt|PI|SQRT1_2)\b)\w+|\*\*|Math(?!\.)\b/g;
  const inexactIn = (source) => source.replace(/\/\*[^]*?\*\/|\/\/.*/g, '').match(inexact) ?? [];
  expect(inexactIn('/** Math.cos */ Math.sqrt(Math.sin(x) ** 2); const { pow } = Math;')).toEqual([
    'Math.sin',
    '**',
    'Math',
  ]);

  for (const folder of ['effects', 'flight', 'math', 'sky', 'wind']) {
    const base = new URL(`../../../shared/${folder}/`, import.meta.url);
    for (const file of readdirSync(base)) {
      expect(inexactIn(readFileSync(new URL(file, base), 'utf8')), `${folder}/${file}`).toEqual([]);
    }
  }
});
