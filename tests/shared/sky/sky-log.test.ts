import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Flight } from '../../../shared/flight/flight.ts';
import { PHYSICS } from '../../../shared/flight/physics.ts';
import { distance } from '../../../shared/math/vector.ts';
import { decodePose, encodePose } from '../../../shared/protocol/pose-codec.ts';
import { createLog } from '../../../shared/sky/log.ts';
import { readLog } from '../../../shared/sky/read-log.ts';
import { replaySky } from '../../../shared/sky/replay.ts';
import { LONGEST_EXTRAPOLATION, Track } from '../../../shared/sky/track.ts';
import { createPose } from '../../../shared/sky/view.ts';
import { createWind } from '../../../shared/wind/wind.ts';
import { flightBits } from '../../support/flight-bits.ts';
import { BREEZE, flyAlone, launchOf, poseOf } from '../../support/flights.ts';

const log = createLog(9, BREEZE, [launchOf(), launchOf({ id: 2, time: 2.5, spin: -3, rig: 'ribbon' })]);
const asJson = () => JSON.parse(JSON.stringify(log));
const posesOf = (sky) => sky.dragons.map((dragon) => poseOf(dragon, 20.03));

describe('a log', () => {
  test('replays the same after a trip through JSON', () => {
    expect(posesOf(replaySky(readLog(asJson())))).toEqual(posesOf(replaySky(log)));
  });

  test.each([
    [1, '35869d5057ae055f68e61047484159c72c4c10eab2730e148f704d3feb17b7a0'],
    [2, 'd77b6e5577602881c41255864c57205b8085f8d199a33ebc2d3594ef73a38b13'],
  ])('of version %d still flies to the bit what it flew when it was written', (version, expected) => {
    const json = JSON.parse(
      readFileSync(new URL(`../../support/sky-log-${version}.json`, import.meta.url), 'utf8'),
    );
    const digest = createHash('sha256').update(JSON.stringify(flightBits(readLog(json))));
    expect(json.version).toBe(version);
    expect(digest.digest('hex')).toBe(expected);
  });

  test('is flown with its own seed and parameters', () => {
    const retuned = asJson();
    retuned.physics.rigs.coil.payloadMass = 0.25;
    const [coil, ribbon] = posesOf(replaySky(log));
    expect(posesOf(replaySky(readLog(retuned)))).toEqual([
      expect.not.objectContaining({ payload: coil.payload }),
      ribbon,
    ]);
    expect(posesOf(replaySky({ ...log, seed: 10 }))[0]).not.toEqual(coil);
  });

  test.each([
    ['version', (json) => (json.version = 3)],
    ['physics.version', (json) => (json.physics.version = 0)],
    ['physics.rigs.ribbon', (json) => delete json.physics.rigs.ribbon],
    ['physics.rigs.coil.canopyMass', (json) => (json.physics.rigs.coil.canopyMass = 0)],
    ['seed', (json) => (json.seed = 0.5)],
    ['wind.mean.x', (json) => (json.wind.mean.x = null)],
    ['launches.0.spin', (json) => (json.launches[0].spin = 5.1)],
    ['launches.0.color', (json) => (json.launches[0].color = 'gold')],
    ['launches.0.effect', (json) => (json.launches[0].effect = 'constructor')],
    ['launches.0.size', (json) => (json.launches[0].size = 6)],
    ['launches.0.lines', (json) => (json.launches[0].lines = [1, 2])],
    ['launches.1.time', (json) => (json.launches[1].time = 2.501)],
    ['launches.1', (json) => (json.launches[1].id = 1)],
    ['launches.1', (json) => (json.launches[0].time = 3)],
  ])('with a bad %s is refused by name', (field, spoil) => {
    const json = asJson();
    spoil(json);
    expect(() => readLog(json)).toThrow(`Not a valid sky log: ${field}: `);
  });

  test('is not any other JSON', () => {
    const property = fc.property(
      fc.jsonValue(),
      (json) => void expect(() => readLog(json)).toThrow(/^Not a valid sky log/),
    );
    fc.assert(property, { seed: 1 });
  });
});

describe('a track', () => {
  const wind = createWind(1, BREEZE);

  test('follows the integrator between samples', () => {
    const { dragon } = flyAlone(launchOf(), BREEZE);
    const flight = new Flight(launchOf(), wind, PHYSICS);
    for (let step = 7; step < 240 * 40; step += 7) {
      flight.advance(7);
      const error = distance(flight.readPose(createPose()).payload, poseOf(dragon, step / 240).payload);
      const isOpening = step > 3.5 * 240 && step < 6 * 240;
      expect(error, `step ${step}`).toBeLessThan(isOpening ? 0.1 : 0.005);
    }
  });

  test('gives the same poses in whatever order they are asked for', () => {
    const property = fc.property(
      fc.array(fc.double({ min: 0, max: 60, noNaN: true }), { minLength: 2 }),
      (times) => {
        const [forward, backward] = [0, 1].map(() => flyAlone(launchOf(), BREEZE).dragon);
        const expected = times.map((time) => poseOf(forward, time));
        expect(times.toReversed().map((time) => poseOf(backward, time))).toEqual(expected.toReversed());
      },
    );
    fc.assert(property, { seed: 1, numRuns: 10 });
  });

  test('prefers the samples it is given to its own, and fills the gaps', () => {
    const { dragon } = flyAlone(launchOf(), BREEZE);
    const track = new Track(launchOf(), wind, PHYSICS);
    const moved = poseOf(dragon, 10);
    moved.payload.x += 5;
    track.setSample(100, moved);
    expect(poseOf(track, 15)).toEqual(poseOf(dragon, 15));
    expect(poseOf(track, 10).payload).toEqual(moved.payload);
  });

  test('coasts briefly past its newest sample, then waits', () => {
    const { dragon } = flyAlone(launchOf(), BREEZE);
    const track = new Track(launchOf(), wind, PHYSICS);
    track.newestSample = 200;
    expect(distance(poseOf(track, 20.1).payload, poseOf(dragon, 20.1).payload)).toBeLessThan(0.06);
    expect(
      distance(poseOf(track, 90).payload, poseOf(track, 20 + LONGEST_EXTRAPOLATION).payload),
    ).toBeLessThan(1e-9);
  });
});

test('a pose survives the wire to within a millimetre', () => {
  const pose = poseOf(flyAlone(launchOf(), BREEZE).dragon, 12.34);
  const wire = {};
  encodePose(wire, pose);
  const decoded = decodePose(createPose(), wire);
  expect(Object.values(wire).every(Number.isInteger)).toBe(true);
  expect(distance(decoded.payload, pose.payload)).toBeLessThan(1e-3);
  expect(distance(decoded.canopy, pose.canopy)).toBeLessThan(1e-3);
  expect(distance(decoded.attitude, pose.attitude)).toBeLessThan(1e-4);
  expect(distance(decoded.nozzle, pose.nozzle)).toBeLessThan(0.01);
});
