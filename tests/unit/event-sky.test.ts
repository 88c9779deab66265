import { describe, expect, test } from 'vitest';
import { EventSky, SKY_PLACES } from '../../server/room/event-sky.ts';
import { DEMO_EVENT } from '../../server/room/events.ts';
import { QUEUE_LIMIT } from '../../server/room/launch-queue.ts';
import { distance } from '../../shared/math/vector.ts';
import { createLog } from '../../shared/sky/log.ts';
import { readLog } from '../../shared/sky/read-log.ts';
import { replaySky } from '../../shared/sky/replay.ts';
import { createPose } from '../../shared/sky/view.ts';
import { poseOf, steadyWind } from '../support/flights.ts';

const EMPTY = { ...DEMO_EVENT, programme: undefined };

function openSky(event) {
  let now = 0;
  const sky = new EventSky(event, () => now);
  sky.catchUp();
  return {
    sky,
    pass(seconds) {
      now += seconds;
      sky.catchUp();
    },
    ask(guest) {
      const updates = [];
      sky.request({ guest, request: { color: 'green', spin: 4.2 }, tell: (update) => updates.push(update) });
      return updates;
    },
  };
}

const burning = (sky) =>
  sky.dragons.filter(({ launch, burnOutAt }) => sky.time >= launch.time + 3.6 && sky.time < burnOutAt);

describe('the demo', () => {
  test('keeps seven to nine dragons burning, each its own colour and clear of the others', () => {
    const { sky, pass } = openSky(DEMO_EVENT);
    expect(sky.time - sky.dragons[0].launch.time).toBeGreaterThan(60);

    const spins = new Map();
    for (let second = 0; second < 300; second++) {
      const dragons = burning(sky);
      expect(dragons.length).toBeGreaterThanOrEqual(7);
      expect(dragons.length).toBeLessThanOrEqual(9);
      expect(new Set(dragons.map(({ launch }) => launch.color)).size).toBe(dragons.length);

      const places = dragons.map(({ flight }) => flight.readPose(createPose()).payload);
      const gaps = places.flatMap((place, index) =>
        places.slice(0, index).map((other) => distance(place, other)),
      );
      expect(Math.min(...gaps)).toBeGreaterThan(10);
      for (const { launch } of dragons) spins.set(launch.id, launch.spin);
      pass(1);
    }

    const all = [...spins.values()];
    expect(all.filter((spin) => spin >= 4 && spin <= 4.8).length / all.length).toBeGreaterThan(0.3);
    expect(all.filter((spin) => spin <= -4 && spin >= -4.8).length / all.length).toBeGreaterThan(0.3);
  });

  test('fires for three guests at once, and holds back while others wait', () => {
    const { sky, pass, ask } = openSky(DEMO_EVENT);
    const guests = Array.from({ length: 30 }, (_, index) => ask(`guest ${index}`));
    expect(guests.slice(0, 3).map(([update]) => update.status)).toEqual(['launched', 'launched', 'launched']);
    const firstId = guests[0][0].dragonId;
    pass(60);
    expect(sky.dragons.filter(({ launch }) => launch.id >= firstId && launch.color !== 'green')).toEqual([]);
  });

  test('is in full swing after a week alone, having flown and kept only the last of it', () => {
    const { sky, pass } = openSky(DEMO_EVENT);
    pass(7 * 86_400);
    expect(burning(sky).length).toBeGreaterThanOrEqual(7);
    expect(sky.dragons.length).toBeLessThan(25);
    expect(sky.dragons.at(-1).launch.id).toBeLessThan(60);
  });

  test('flies exactly what its log replays', () => {
    const { sky } = openSky(DEMO_EVENT);
    const launches = sky.dragons.map(({ launch }) => launch);
    const replay = replaySky(readLog(createLog(DEMO_EVENT.seed, DEMO_EVENT.wind, launches)));
    for (const dragon of burning(sky)) {
      const again = poseOf(replay.dragons[launches.indexOf(dragon.launch)], sky.time);
      expect(distance(again.payload, dragon.flight.readPose(createPose()).payload)).toBeLessThan(1e-9);
    }
  });
});

describe('a crowded sky', () => {
  test('serves its queue in order, one place a guest, up to a limit', () => {
    const { sky, pass, ask } = openSky(EMPTY);
    const guests = Array.from({ length: SKY_PLACES + QUEUE_LIMIT + 1 }, (_, index) => ask(`guest ${index}`));
    expect(new Set(sky.dragons.map(({ launch }) => launch.origin)).size).toBe(SKY_PLACES);
    expect(guests.at(-1)).toMatchObject([{ status: 'refused', code: 'queue-full' }]);
    expect(ask('guest 12')).toMatchObject([{ status: 'refused', code: 'already-queued' }]);

    sky.withdraw('guest 12');
    pass(1);
    pass(33);
    expect(guests[12]).toEqual([{ status: 'queued', position: 1 }]);
    expect(guests[13]).toEqual([
      { status: 'queued', position: 2 },
      { status: 'queued', position: 1 },
      { status: 'launched', dragonId: 13, time: 33.6 },
    ]);
    expect(guests[25].at(-1)).toEqual({ status: 'queued', position: 1 });
  });
});

test('a dragon is kept until its smoke has faded', () => {
  const { sky, pass, ask } = openSky(EMPTY);
  ask('guest');
  pass(78.5);
  expect(sky.dragons).toHaveLength(1);
  pass(0.3);
  expect(sky.dragons).toEqual([]);
});

test('a dragon that an updraught holds aloft is kept longer, but not for ever', () => {
  const { sky, pass, ask } = openSky({ ...EMPTY, wind: steadyWind(0, 3, 0) });
  ask('guest');
  pass(90);
  expect(sky.dragons).toHaveLength(1);
  pass(11);
  expect(sky.dragons).toEqual([]);
});
