import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { Playback } from '../../client/feed/playback.ts';
import { Reel } from '../../client/feed/reel.ts';
import { Music, musicTimeAt } from '../../client/sound/music.ts';
import { distance, vec3 } from '../../shared/math/vector.ts';
import { createWind, driftAt, meanWindAt } from '../../shared/wind/wind.ts';
import { BREEZE } from '../support/flights.ts';
import { logOf } from '../support/skies.ts';

test('a replay cuts out a week of waiting, and lays its smoke anew only after a jump', () => {
  let now = 0;
  const log = logOf([{ time: 10 }, { time: 30 }, { time: 600_000 }]);
  const playback = new Playback({ log, stagings: [] }, new Reel(log.launches), () => now);
  const after = (seconds) => {
    now += 1000 * seconds;
    return [playback.advance(), playback.sky.epoch, playback.sky.dragons.map(({ id }) => id)];
  };

  expect([playback.seconds, after(1)]).toEqual([68 + 48, [7, 1, []]]);
  playback.play(true);
  expect(after(5)).toEqual([12, 1, [1]]);
  playback.seek(67);
  expect([after(0.05), after(0.45)]).toEqual([
    [12, 1, [1]],
    [74.5, 2, [1, 2]],
  ]);
  expect(after(4.5)).toEqual([600_001, 3, [3]]);
  after(99);
  expect(playback.isRunning).toBe(false);
});

test('music joins at the time of the show, holds to it on a player that runs slow, and stops with it', () => {
  const player = {
    currentTime: 0,
    duration: 100,
    paused: true,
    playbackRate: 1,
    play: async () => (player.paused = false),
    pause: () => (player.paused = true),
  };
  const music = new Music(player);
  const staging = { transport: { state: 'playing', position: -4, at: 500, from: 0 } };
  music.follow('/song', musicTimeAt(staging, 501));
  expect(player.paused).toBe(true);

  for (let time = 530; time < 590; time += 0.02) {
    music.follow('/song', musicTimeAt(staging, time));
    expect(Math.abs(player.currentTime - (time - 504))).toBeLessThan(0.05);
    player.currentTime += 0.02 * 0.99 * player.playbackRate;
  }
  music.follow('/song', musicTimeAt({ transport: { ...staging.transport, state: 'paused' } }, 590));
  expect(player.paused).toBe(true);
});

test('the drift is the integral of the mean wind, through any changes', () => {
  const speed = fc.integer({ min: -15, max: 15 });
  const property = fc.property(fc.array(fc.tuple(fc.nat(30), speed, speed)), (moves) => {
    const changes = moves
      .map(([time, x, z]) => ({ time, mean: vec3(x, 0, z) }))
      .toSorted((a, b) => a.time - b.time);
    const wind = createWind(1, BREEZE, changes);
    const sum = vec3();
    for (let time = 0.25; time < 40; time += 0.5) {
      const { x, z } = meanWindAt(vec3(), wind, time);
      Object.assign(sum, { x: sum.x + x / 2, z: sum.z + z / 2 });
    }
    expect(distance(sum, driftAt(vec3(), wind, 40))).toBeLessThan(1e-6);
  });
  fc.assert(property, { seed: 1 });
});
