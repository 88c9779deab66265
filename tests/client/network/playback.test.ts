import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { Music, musicTimeAt } from '../../../client/audio/music.ts';
import { reviverOf } from '../../../client/audio/revive.ts';
import { ActiveStretches } from '../../../client/network/feed/active-stretches.ts';
import { Playback } from '../../../client/network/feed/playback.ts';
import { createRandom } from '../../../shared/math/random.ts';
import { distance, vec3 } from '../../../shared/math/vector.ts';
import { createWind, driftAt, meanWindAt } from '../../../shared/wind/wind.ts';
import { BREEZE } from '../../support/flights.ts';
import { logOf } from '../../support/skies.ts';

test('a replay cuts out a week of waiting, and lays its smoke anew only after a jump', () => {
  let now = 0;
  const log = logOf([{ time: 10 }, { time: 30 }, { time: 600_000 }]);
  const playback = new Playback({ log, stagings: [] }, new ActiveStretches({ log, stagings: [] }), () => now);
  const after = (seconds) => {
    now += 1000 * seconds;
    return [playback.advance(), playback.sky.epoch, playback.sky.dragons.map(({ id }) => id)];
  };

  // Each dragon is shown from 3 s before its firing until 9 s after it has burnt out, at 33.6 s.
  expect([playback.seconds, after(1)]).toEqual([expect.closeTo(65.6 + 45.6), [7, 1, []]]);
  playback.play(true);
  expect(after(5)).toEqual([12, 1, [1]]);
  playback.seek(64.6);
  expect([after(0.05), after(0.45)]).toEqual([
    [12, 1, [1]],
    [expect.closeTo(72.1), 2, [1, 2]],
  ]);
  expect(after(4.5)).toEqual([expect.closeTo(600_001), 3, [3]]);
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

/** Like Safari's: its clock moves in steps, a jump takes time, and each change of rate costs a gap. */
function stutteringPlayer({ refuses = false } = {}) {
  const counts = { rates: 0, jumps: 0, plays: 0 };
  let [position, rate, stalled] = [0, 1, 0];
  const player = {
    duration: 1000,
    paused: true,
    get currentTime() {
      return Math.floor(position / 0.05) * 0.05 + 0.025;
    },
    set currentTime(second) {
      [position, stalled] = [second, 0.25];
      counts.jumps++;
    },
    get playbackRate() {
      return rate;
    },
    set playbackRate(next) {
      [rate, stalled] = [next, 0.015];
      counts.rates++;
    },
    async play() {
      counts.plays++;
      if (refuses) throw new Error('It needs a touch.');
      player.paused = false;
    },
  };
  function pass(seconds) {
    if (!player.paused) position += 0.999 * rate * Math.max(0, seconds - stalled);
    stalled = Math.max(0, stalled - seconds);
    return position;
  }
  return { player, counts, pass };
}

test('on a player like Safari’s, music keeps time for five minutes with a few changes of rate, and follows a seek', () => {
  const { player, counts, pass } = stutteringPlayer();
  const music = new Music(player);
  const random = createRandom(3);
  for (let second = 30; second < 330; second += 1 / 60) {
    music.follow('/song', second + 0.02 * (random() - 0.5));
    const error = Math.abs(pass(1 / 60) - second - 1 / 60);
    if (second > 40) expect(error).toBeLessThan(0.07);
  }
  expect(counts.jumps).toBe(1);
  expect(counts.rates).toBeLessThan(40);

  for (const second of [500, 100]) {
    music.follow('/song', second);
    expect(pass(0)).toBe(second);
  }
});

test('a player that may not start is asked once a second, not in each frame', () => {
  const { player, counts } = stutteringPlayer({ refuses: true });
  const music = new Music(player);
  for (let second = 30; second < 39.9; second += 1 / 60) music.follow('/song', second);
  expect(counts).toEqual({ rates: 0, jumps: 10, plays: 10 });
});

test.each([
  ['running', 1, []],
  ['interrupted', 0, ['resume', 'resume']],
  ['running', 0, ['suspend', 'resume']],
])('sound that is %s, with a clock that gains %d s in a second, is told to %j', (state, gain, expected) => {
  const calls = [];
  const context = {
    state,
    currentTime: 5,
    resume: async () => calls.push('resume'),
    suspend: async () => calls.push('suspend'),
  };
  const revive = reviverOf(context);
  revive();
  context.currentTime += gain;
  revive();
  expect(calls).toEqual(expected);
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

const playing = (time, at, number) => ({
  time,
  number,
  transport: { state: 'playing', position: 0, at, from: 0 },
});

test('a replay holds the whole of a song that was fired to, and names its number', () => {
  const replay = {
    log: logOf([{ time: 1020 }]),
    stagings: [playing(0, 1000), playing(1200, 9000, 'next')],
    numbers: ['main', 'next'].map((id) => ({
      id,
      title: id,
      credit: '',
      music: `/${id}`,
      musicSeconds: 200,
    })),
  };
  const playback = new Playback(replay, new ActiveStretches(replay), () => 0);
  expect([playback.seconds, playback.now(), playback.music]).toEqual([200, 1000, '/main']);
  expect(playback.chapter.billing).toMatchObject({ place: 1, count: 2, title: 'main' });
});
