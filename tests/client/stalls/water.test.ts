import { describe, expect, test } from 'vitest';
import { TANK_CELLS, TANK_WATER } from '../../../client/stalls/common/measures.ts';
import { USUAL } from '../../../client/stalls/water/constants.ts';
import { Flip } from '../../../client/stalls/water/flip.ts';
import { Spreading } from '../../../client/stalls/water/spreading.ts';
import { Surface } from '../../../client/stalls/water/surface.ts';
import { vec3 } from '../../../shared/math/vector.ts';
import { collapse, swingOf, volumesOf } from '../../lab/dam-break.ts';
import { mean } from '../../support/statistics.ts';

const along = (values, axis) => values.filter((_, index) => index % 3 === axis);
const speedOf = ({ particles }) => Math.sqrt(mean(particles.velocities.map((part) => part * part)));

function play(flip, seconds, controls = {}) {
  for (let step = 0; step < 60 * seconds; step++) flip.step(1 / 60, { ...USUAL, ...controls });
  return flip;
}

const pond = () => new Flip({ ...USUAL, cells: vec3(12, 10, 4), cellSize: 0.1, block: vec3(12, 4, 4) });

test('the front of a falling column is within 10% of Martin and Moyce', () => {
  const { frontError, T, Z, tau, H } = collapse();
  expect(frontError).toBeLessThan(0.1);
  expect([Z.length, H.length]).toEqual([T.length, tau.length]);
  expect(H[0]).toBe(1);
  expect(H.at(-1)).toBeLessThan(0.5);
});

test("through the splash, the volume swings by under a tenth, which it does not by the paper's method alone", () => {
  expect(swingOf(volumesOf(USUAL, 400)[0]).swing).toBeLessThan(0.1);
  expect(swingOf(volumesOf({ ...USUAL, evening: 0 }, 200)[0]).swing).toBeGreaterThan(0.1);
});

test('the surface around a block holds the volume of the block', () => {
  const flip = pond();
  const surface = new Surface(flip.settings.cells);
  surface.build(flip.particles);
  expect(surface.volume(0.5) / (12 * 4 * 4)).toBeCloseTo(1, 1);
});

test('two particles within the radius move apart equally, and a third beyond it stays', () => {
  const particles = {
    count: 3,
    positions: Float32Array.of(0.75, 1, 1, 1.25, 1, 1, 3, 1, 1),
    velocities: new Float32Array(9),
  };
  const [spreading, moves] = [new Spreading(vec3(4, 2, 2), 3, 1), new Float32Array(9)];
  spreading.sort(particles);
  spreading.push(particles, moves, 0.5);
  expect([...moves]).toEqual([-0.375, 0, 0, 0.375, 0, 0, 0, 0, 0]);
});

describe('the tank', () => {
  test('its gate holds all the water until it is pulled', () => {
    const flip = new Flip({ ...USUAL, cells: TANK_CELLS, cellSize: 0.1, block: TANK_WATER });
    const beyond = () => mean(along(flip.particles.positions, 0).map((x) => Number(x > TANK_WATER.x)));
    play(flip, 1, { gate: { x: TANK_WATER.x, lift: 0 }, tilt: -0.2 });
    expect(beyond()).toBe(0);
    play(flip, 1.5, { gate: { x: TANK_WATER.x, lift: 4 } });
    expect(beyond()).toBeGreaterThan(0.4);
  });

  test('tipped, its water settles level with the ground', () => {
    const flip = play(pond(), 5, { tilt: 0.3, flipShare: 0.5 });
    // The centre of a trapezium lies slope × width² / (12 × depth) from the middle.
    expect(mean(along(flip.particles.positions, 0))).toBeCloseTo(6 - (Math.tan(0.3) * 144) / 48, 0.6);
  });

  test('still water stays still, a rod stirs it, and PIC calms it sooner than FLIP', () => {
    const rod = { tip: vec3(4, 0, 2), velocity: vec3(20, 0, 0), radius: 1.3 };
    const [calmed, lively] = [0, 0.95].map((flipShare) => {
      const flip = play(pond(), 0.5);
      expect(speedOf(flip)).toBeLessThan(0.3);
      expect(speedOf(play(flip, 0.3, { rod }))).toBeGreaterThan(3);
      return speedOf(play(flip, 1.5, { flipShare }));
    });
    expect(calmed).toBeLessThan(0.6 * lively);
  });
});
