import { expect, test } from 'vitest';
import { SPLAT_WORDS } from '../../../client/smoke/output/splats.ts';
import { SIMMER, STEAM_STEP } from '../../../client/stalls/steam/grids.ts';
import { SteamParcels, dropletsIn } from '../../../client/stalls/steam/parcels.ts';
import { vec3 } from '../../../shared/math/vector.ts';
import { sum } from '../../support/statistics.ts';

const OPEN_POT = { temperature: 14, humidity: 0.7, broth: 85, simmer: SIMMER, lid: vec3(-0.5, 0, 0) };

/** After four seconds: its square metres of extinction, and where their middle is. */
function steamOf(changes) {
  const kitchen = { ...OPEN_POT, ...changes };
  const parcels = new SteamParcels();
  for (let time = 0; time < 4; time += STEAM_STEP) parcels.step(STEAM_STEP, kitchen);
  const { words, count } = parcels.picture(kitchen, vec3()).splats;
  const floats = new Float32Array(words.buffer);
  const splats = Array.from({ length: count }, (_, at) => floats.subarray(SPLAT_WORDS * at));
  const amount = sum(splats.map((splat) => splat[3]));
  const [x, y] = [0, 1].map((axis) => sum(splats.map((splat) => splat[axis] * splat[3])) / amount);
  return { amount, x, y };
}

test('two airs that are each no more than saturated make droplets only when mixed', () => {
  expect([0, 1].map((share) => dropletsIn(share, OPEN_POT))).toEqual([0, expect.closeTo(0)]);
  expect(dropletsIn(0.3, OPEN_POT)).toBeGreaterThan(5);
});

test('with no solver, steam still answers the day, the broth, the lid and the fan', () => {
  const usual = steamOf({});
  expect(usual.y).toBeGreaterThan(0.1);
  expect(steamOf({ temperature: 0 }).amount).toBeGreaterThan(1.1 * usual.amount);
  expect(steamOf({ temperature: 35, humidity: 0.1, broth: 50 }).amount).toBe(0);
  expect(steamOf({ lid: vec3() }).amount).toBeLessThan(0.2 * usual.amount);
  expect(steamOf({ fan: { place: vec3(-0.2, 0.25, 0), velocity: vec3(0.85, 0, 0) } }).x).toBeGreaterThan(
    usual.x + 0.1,
  );
});
