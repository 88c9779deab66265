import { describe, expect, test } from 'vitest';
import { swingCanister } from '../../../shared/flight/canister.ts';
import { createDescent, stepDescent } from '../../../shared/flight/descent.ts';
import { cordTension, integrate } from '../../../shared/flight/dynamics.ts';
import { DOME_RATIO, readMotion, setMotion, trimParachute } from '../../../shared/flight/parachute.ts';
import { GRAVITY, PHYSICS, RIG_NAMES, STEP } from '../../../shared/flight/physics.ts';
import { hangParachute } from '../../../shared/flight/release.ts';
import { createRandom, randomDirection } from '../../../shared/math/random.ts';
import { rotate, rotateBack } from '../../../shared/math/rotation.ts';
import {
  addScaled,
  distance,
  dot,
  length,
  lerp,
  normalize,
  scale,
  subtract,
  vec3,
} from '../../../shared/math/vector.ts';
import { createWind } from '../../../shared/wind/wind.ts';
import { steadyWind } from '../../support/flights.ts';

const { coil } = PHYSICS.rigs;
const stillAir = (fields) => ({
  gravity: GRAVITY,
  opening: 1,
  windRate: vec3(),
  windAtPayload: vec3(),
  ...fields,
});

function tumble(rig) {
  const parachute = trimParachute({ ...rig, payloadDragArea: 0, cordDamping: 0 }, 4.2);
  const state = hangParachute(parachute, vec3(), vec3());
  setMotion(state, parachute, vec3(0.4, -0.25, -0.5), vec3(0.2, -0.15, 0.5));
  const measure = () => {
    const [velocity, rate] = [vec3(), vec3()];
    readMotion(velocity, rate, parachute, state);
    const confluence = addScaled(
      vec3(),
      state.position,
      rotate(vec3(), state.attitude, parachute.confluence),
      1,
    );
    const stretch = Math.max(0, distance(confluence, state.payload) - rig.cordLength);
    const canopy = dot(velocity, state.momentum) + dot(rate, state.angularMomentum);
    const payload = rig.payloadMass * dot(state.payloadVelocity, state.payloadVelocity);
    return {
      energy: (canopy + payload + rig.cordStiffness * stretch ** 2) / 2,
      momentum: addScaled(
        vec3(),
        rotate(vec3(), state.attitude, state.momentum),
        state.payloadVelocity,
        rig.payloadMass,
      ),
    };
  };
  const before = measure();
  for (let step = 0; step < 2400; step++) integrate(state, parachute, stillAir({ gravity: 0, opening: 0 }));
  return { before, after: measure(), payloadSpeed: length(state.payloadVelocity) };
}

describe('with no drag and no gravity', () => {
  test('a free canopy keeps its energy and momentum for ten seconds', () => {
    const { before, after } = tumble({ ...coil, cordLength: 1000, cordStiffness: 0 });
    expect(Math.abs(after.energy / before.energy - 1)).toBeLessThan(1e-10);
    expect(distance(after.momentum, before.momentum)).toBeLessThan(1e-8);
  });

  test('an undamped cord only passes energy and momentum between canopy and payload', () => {
    const { before, after, payloadSpeed } = tumble({ ...coil, cordStiffness: 10 });
    expect(payloadSpeed).toBeGreaterThan(0.1);
    expect(Math.abs(after.energy / before.energy - 1)).toBeLessThan(2e-3);
    expect(distance(after.momentum, before.momentum)).toBeLessThan(1e-4);
  });
});

test('a cord pulls and never pushes', () => {
  expect(cordTension(coil, 3.1, 2)).toBeCloseTo(12, 9);
  expect(cordTension(coil, 2.9, 50)).toBe(0);
  expect(cordTension(coil, 3.01, -50)).toBe(0);
});

test('a wind that picks up leaves the cloth behind, but carries the added mass along', () => {
  const parachute = trimParachute({ ...coil, cordStiffness: 0, cordDamping: 0 }, 0);
  const state = hangParachute(parachute, vec3(), vec3());
  for (let step = 0; step < 240; step++) {
    integrate(state, parachute, stillAir({ gravity: 0, opening: 0, windRate: vec3(0, 2, 0) }));
  }
  expect(state.wind.y).toBeCloseTo(2, 9);
  expect(rotate(vec3(), state.attitude, state.momentum).y).toBeCloseTo(-2 * coil.canopyMass, 9);
});

describe.each(RIG_NAMES)('a payload thrown at a %s canopy', (name) => {
  const parachute = trimParachute(PHYSICS.rigs[name], 4.2);
  const wind = createWind(1, steadyWind());

  /** Whether any point of the cord, its end included, is within the dome. */
  function pierces(state) {
    const radius = parachute.rig.canopyRadius;
    const end = rotateBack(vec3(), state.attitude, subtract(vec3(), state.payload, state.position));
    for (let share = 0; share <= 1; share += 1 / 32) {
      const { x, y, z } = lerp(vec3(), parachute.confluence, end, share);
      if (z <= 0.1 && Math.hypot(x, y, z / DOME_RATIO) < radius) return true;
    }
    return false;
  }

  function countPiercings(step) {
    const random = createRandom(7);
    let count = 0;
    for (let throwIndex = 0; throwIndex < 40; throwIndex++) {
      const state = hangParachute(parachute, vec3(), vec3());
      const target = addScaled(
        vec3(),
        state.position,
        randomDirection(vec3(), random),
        parachute.rig.canopyRadius,
      );
      scale(state.payloadVelocity, normalize(target, target), 20 + 15 * random());
      const descent = createDescent(parachute, state);
      let pierced = false;
      for (let index = 0; index < 480; index++) {
        step(descent);
        pierced ||= pierces(state);
      }
      expect(length(state.payloadVelocity)).toBeLessThan(25);
      if (pierced) count++;
    }
    return count;
  }

  test('passes through the cloth under the equations of motion alone', () => {
    expect(countPiercings(({ state }) => integrate(state, parachute, stillAir()))).toBeGreaterThan(20);
  });

  test('never does in a flight, and nor does its cord', () => {
    expect(countPiercings((descent) => stepDescent(descent, 1, wind, 0))).toBe(0);
  });
});

test('the canister swings past its new rest, then hangs along the gravity it feels', () => {
  const canister = { axis: vec3(0, -1, 0), axisRate: vec3() };
  let furthest = 0;
  for (let time = 0; time < 15; time += STEP) {
    swingCanister(canister, coil, vec3(-GRAVITY, 0, 0));
    furthest = Math.max(furthest, canister.axis.x);
  }
  expect(furthest).toBeGreaterThan(0.9);
  expect(distance(canister.axis, vec3(Math.SQRT1_2, -Math.SQRT1_2, 0))).toBeLessThan(1e-4);
});
