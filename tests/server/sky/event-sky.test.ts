import { describe, expect, test } from 'vitest';
import { DEMO_EVENT } from '../../../server/event/definition.ts';
import { QUEUE_LIMIT } from '../../../server/sky/launch-queue.ts';
import { EFFECT_NAMES } from '../../../shared/effects/catalogue.ts';
import { timetable } from '../../../shared/flight/timetable.ts';
import { distance } from '../../../shared/math/vector.ts';
import { cueOf, lengthOf, riseOf, showOf } from '../../../shared/show/show.ts';
import { createLog } from '../../../shared/sky/log.ts';
import { orderOf } from '../../../shared/sky/order.ts';
import { readLog } from '../../../shared/sky/read-log.ts';
import { replaySky } from '../../../shared/sky/replay.ts';
import { SMOKE_BUDGET } from '../../../shared/sky/smoke-budget.ts';
import { createPose } from '../../../shared/sky/view.ts';
import { withDowndraught } from '../../support/downdraught.ts';
import { openSky } from '../../support/event-skies.ts';
import { poseOf, steadyWind } from '../../support/flights.ts';
import { HEADSET_POOL, bricksNeeded } from '../../support/smoke-load.ts';

const EMPTY = { ...DEMO_EVENT, loop: undefined };

const launchesOf = (sky) => sky.flights.map(({ launch }) => launch);
const replayOf = (sky) => replaySky(readLog(createLog(DEMO_EVENT.seed, DEMO_EVENT.wind, launchesOf(sky))));
const { show, opensAt } = DEMO_EVENT.loop;
const { cues } = show;
const LENGTH = lengthOf(show);

const line = (time, { effect, colors, size }) => `${time.toFixed(1)} ${effect} ${colors} ${size}`;

describe('the demo', () => {
  test('bursts every cue at its time, with every effect and size, and begins again', () => {
    const { sky, pass } = openSky(withDowndraught(DEMO_EVENT));
    const start = sky.time - opensAt + LENGTH;
    const seen = new Map();
    while (sky.time < start + LENGTH) {
      pass(5);
      for (const launch of launchesOf(sky))
        if (launch.time >= start && !launch.part) seen.set(launch.id, launch);
    }

    const played = [...seen.values()].filter(({ time }) => time < start + LENGTH);
    expect(played.map((launch) => line(launch.time + riseOf(launch) - start, launch)).toSorted()).toEqual(
      cues.map((cue) => line(cue.time, cue)).toSorted(),
    );
    expect(new Set(cues.map(({ effect }) => effect))).toEqual(new Set(EFFECT_NAMES));
    expect(new Set(cues.map(({ size }) => size)).size).toBe(4);
  });

  test("never has more smoke than a headset's pool holds", () => {
    const { sky, pass } = openSky(DEMO_EVENT);
    for (let second = 0; second < LENGTH; second += 15, pass(15))
      expect(bricksNeeded(replayOf(sky), sky.time), `${second} s after the arrival`).toBeLessThan(
        0.6 * HEADSET_POOL,
      );
  });

  test('has at least two things burning whenever a newcomer arrives', () => {
    const { sky, pass } = openSky(DEMO_EVENT);
    for (let second = 0; second < LENGTH; second++, pass(1)) {
      const burns = launchesOf(sky).map((launch) => timetable(launch, sky.physics));
      const burning = burns.filter(({ burstAt, burnOutAt }) => burstAt <= sky.time && sky.time < burnOutAt);
      expect(burning.length, `${second} s after the first arrival`).toBeGreaterThanOrEqual(2);
    }
  });

  test.each([0, 30, 66, 112, 125])(
    'fires for nine guests at once, %d s after the first arrival',
    (seconds) => {
      const { pass, ask } = openSky(withDowndraught(DEMO_EVENT));
      pass(seconds);
      const statuses = Array.from({ length: 9 }, (_, index) => ask(`guest ${index}`)[0].status);
      expect(statuses).toEqual(Array(9).fill('launched'));
    },
  );

  test('holds its dragons back while guests wait, and goes on with its other effects', () => {
    const { sky, pass, ask } = openSky(withDowndraught(DEMO_EVENT));
    const guests = Array.from({ length: 120 }, (_, index) => ask(`guest ${index}`));
    pass(60);
    const own = launchesOf(sky).filter(({ id, name }) => id > guests[0][0].dragonId && !name);
    expect(own.map(({ effect }) => effect)).toContain('willow');
    expect(own.filter(({ effect }) => effect.includes('dragon'))).toEqual([]);
  });

  test('is in full swing after a week alone, having flown and kept only the last of it', () => {
    const { sky, pass } = openSky(DEMO_EVENT);
    pass(7 * 86_400);
    expect(sky.flights.length).toBeGreaterThanOrEqual(5);
    expect(sky.flights.length).toBeLessThan(cues.length / 2);
    expect(sky.flights.at(-1).launch.id).toBeLessThan(1.5 * cues.length);
  });

  test('flies exactly what its log replays', () => {
    const { sky } = openSky(DEMO_EVENT);
    const { dragons, shells } = replayOf(sky);
    const aloft = sky.flights.filter(({ flight }) => flight.landedAt === Infinity);
    expect(new Set(aloft.map(({ launch }) => launch.effect))).toEqual(
      new Set(['dragon', 'figure', 'changing-dragon']),
    );
    for (const { launch, flight, sample } of aloft) {
      const again = poseOf(
        [...dragons, ...shells].find(({ id }) => id === launch.id),
        launch.time + sample / 10,
      );
      expect(distance(again.payload, flight.readPose(createPose()).payload)).toBeLessThan(1e-9);
    }
  });
});

describe('a crowded sky', () => {
  test('serves its queue in order, one order a guest, up to a limit', () => {
    const { sky, pass, ask } = openSky(withDowndraught(EMPTY));
    const guests = Array.from({ length: SMOKE_BUDGET + QUEUE_LIMIT + 1 }, (_, index) =>
      ask(`guest ${index}`),
    );
    expect(new Set(sky.flights.map(({ launch }) => launch.origin)).size).toBe(SMOKE_BUDGET);
    expect(guests.at(-1)).toMatchObject([{ status: 'refused', code: 'queue-full' }]);
    expect(ask('guest 36')).toMatchObject([{ status: 'refused', code: 'already-queued' }]);

    sky.queues.withdraw(({ guest }) => guest === 'guest 36', { status: 'refused' });
    pass(1);
    pass(33);
    expect(guests[36]).toEqual([{ status: 'queued', position: 1, time: 33.6 }, { status: 'refused' }]);
    expect(guests[37]).toEqual([
      { status: 'queued', position: 2, time: 33.6 },
      { status: 'queued', position: 1, time: 33.6 },
      { status: 'launched', dragonId: 37, time: 33.6 },
    ]);
    expect(guests[73].at(-1)).toEqual({ status: 'queued', position: 1, time: 67.2 });
  });

  test('fires each shell, whatever it takes of the sky, at the very time that it foretold', () => {
    const { pass, ask } = openSky(withDowndraught(DEMO_EVENT));
    const guests = Array.from({ length: 90 }, (_, index) => {
      pass(0.1);
      return ask(
        `guest ${index}`,
        orderOf(EFFECT_NAMES[index % EFFECT_NAMES.length], { size: [2.5, 3, 4, 5][index % 4] }),
      );
    });
    for (let minute = 0; minute < 6; minute++) pass(60);

    expect(guests.filter((updates) => updates.length > 1).length).toBeGreaterThan(25);
    for (const updates of guests)
      expect(updates.at(-1)).toMatchObject({ status: 'launched', time: updates[0].time });
  });

  test('fires waiting streamers a fifth of a second apart, twelve to a volley', () => {
    const { pass, ask } = openSky(EMPTY);
    const guests = Array.from({ length: 14 }, (_, index) => ask(`guest ${index}`, orderOf('streamer')));
    pass(4);
    expect(guests.map((updates) => updates.at(-1).time)).toEqual([
      0, 0.2, 0.4, 0.6, 0.8, 1, 1.2, 1.4, 1.6, 1.8, 2, 2.2, 2.5, 2.7,
    ]);
  });

  test('gives each of 100 guests a streamer within 30 s, though all wait for a dragon and keep firing', () => {
    const { sky, pass, ask } = openSky(withDowndraught(DEMO_EVENT));
    const guests = Array.from({ length: 100 }, (_, index) => `guest ${index}`);
    for (const guest of guests) ask(guest);

    const waits = [];
    const askedAt = new Map();
    for (let tick = 0; tick < 700; tick++, pass(0.1)) {
      for (const guest of guests.filter((name) => !askedAt.has(name))) {
        askedAt.set(guest, sky.time);
        const tell = ({ status, time }) => {
          expect(status).not.toBe('refused');
          if (status !== 'launched') return;
          waits.push(time - askedAt.get(guest));
          askedAt.delete(guest);
        };
        ask(guest, orderOf('streamer'), tell);
      }
    }
    expect(waits.length).toBeGreaterThan(300);
    expect(Math.max(...waits)).toBeLessThan(25);
  });
});

/** The sky is full until 33.6 s. */
function openFullSky() {
  const opened = openSky(withDowndraught(EMPTY));
  for (let index = 0; index < SMOKE_BUDGET; index++) opened.ask(`first ${index}`);
  const askAndGo = (guest, absence) => {
    const updates = opened.ask(guest);
    opened.disconnect(guest, absence);
    return updates;
  };
  const flood = (name, count, absence) =>
    Array.from({ length: count }, (_, index) => askAndGo(`${name} ${index}`, absence));
  return { ...opened, askAndGo, flood };
}

describe('guests who are absent', () => {
  const BRIEF = { wasBrief: true, address: 'venue' };

  test('let present guests go first, and have their old positions when they return', () => {
    const { ask, askAndGo, flood, reconnect, pass } = openFullSky();
    const phone = askAndGo('phone', BRIEF);
    flood('ghost', 3 * QUEUE_LIMIT, BRIEF);
    const present = ask('present');
    expect(present).toEqual([{ status: 'queued', position: 1, time: 33.6 }]);

    reconnect('phone');
    pass(0.1);
    expect([phone.at(-1).position, present.at(-1).position]).toEqual([1, 2]);
  });

  test('are passed over when their turn comes, and fire once nobody present is waiting', () => {
    const { ask, disconnect, pass } = openFullSky();
    const phone = ask('phone');
    const others = Array.from({ length: SMOKE_BUDGET }, (_, index) => ask(`guest ${index}`));
    disconnect('phone');
    pass(1);
    expect(others[0]).toEqual([{ status: 'queued', position: 2, time: 33.6 }]);
    pass(70);
    expect([others.at(-1).at(-1), phone.at(-1)]).toMatchObject([
      { status: 'launched', time: 33.6 },
      { status: 'launched', time: 67.2 },
    ]);
  });

  test.each([
    ['had stayed a while', { wasBrief: false, address: 'venue' }],
    ['came from another address', { wasBrief: true, address: 'home' }],
  ])('keep their positions in the midst of a flood if they %s', (_how, absence) => {
    const { sky, askAndGo, flood } = openFullSky();
    flood('early', QUEUE_LIMIT, BRIEF);
    const phone = askAndGo('phone', absence);
    const late = flood('late', QUEUE_LIMIT, BRIEF);
    expect([sky.queues.waiting.length, phone.at(-1).status, late[0].at(-1).code]).toEqual([
      QUEUE_LIMIT,
      'queued',
      'queue-full',
    ]);
  });

  test("at a venue keep their positions against a flood from elsewhere, though the venue's address has more", () => {
    const { flood } = openFullSky();
    const venue = flood('pupil', 80, { wasBrief: false, address: 'venue' });
    flood('ghost', QUEUE_LIMIT, { wasBrief: true, address: 'elsewhere' });
    expect(new Set(venue.map((updates) => updates.at(-1).status))).toEqual(new Set(['queued']));
  });
});

test('a sky that catches up in the smallest pieces ends as one that does it in one go', () => {
  const steady = Array.from({ length: 400 }, (_, index) =>
    cueOf(index, index % 40 === 0 ? 'dragon' : 'salute'),
  );
  const event = { ...DEMO_EVENT, loop: { show: showOf(steady) } };
  const [whole, inPieces] = [0, 1].map(() => openSky(event, { repeats: false }));
  whole.pass(390);
  let pieces = 1;
  while (!inPieces.sky.advance(3900, -Infinity)) pieces++;

  expect(pieces).toBeGreaterThan(1000);
  expect(whole.log.length).toBeGreaterThan(380);
  expect(inPieces.log).toEqual(whole.log);
  expect(inPieces.sky.flights.map(({ synced }) => synced)).toEqual(
    whole.sky.flights.map(({ synced }) => synced),
  );
});

test("a host's show keeps every cue, and its guests' queue leaves it room and fires when it said", () => {
  const salvo = Array.from({ length: 24 }, (_, index) =>
    cueOf(60, 'dragon', { position: [10 * index, 0, 0] }),
  );
  const { sky, log, pass, ask } = openSky({
    ...withDowndraught(EMPTY),
    loop: { show: showOf([...salvo, cueOf(900, 'salute')]) },
  });
  const guests = Array.from({ length: 120 }, (_, index) => ask(`guest ${index}`));

  const burning = [];
  for (let second = 0; second < 200; second++, pass(1))
    burning.push(launchesOf(sky).filter(({ time }) => sky.time < time + 33.5).length);
  expect(Math.max(...burning)).toBe(SMOKE_BUDGET);
  expect(log.filter(({ source }) => source === 'cue')).toHaveLength(24);
  expect(log.filter(({ source }) => source === 'guest').map(({ launch }) => launch.name)).toEqual(
    guests.map((_, index) => `guest ${index}`),
  );
  for (const updates of guests) expect(updates.at(-1).time).toBe(updates[0].time);
});

test("a guest's flock opens clear of another flock, and of one that the show is about to fire", () => {
  const colors = ['red', 'white', 'blue'];
  const flock = orderOf('dragons', { colors });
  const loop = { show: showOf([cueOf(12, 'dragons', { colors, position: [-25, 0, 0] })]) };
  const { sky, ask, pass } = openSky({ ...EMPTY, wind: steadyWind(0), loop });
  ask('first', flock);
  ask('second', flock);
  pass(14);

  const across = launchesOf(sky).map(({ origin, part = 0 }) => origin.x + 12 * (part - 1));
  const gaps = across.toSorted((a, b) => a - b).map((x, index, all) => x - (all[index - 1] ?? -Infinity));
  expect(gaps).toHaveLength(9);
  expect(Math.min(...gaps)).toBeGreaterThanOrEqual(12);
});

test("a flight is kept while a late guest needs it for its smoke: a shell's for 26 s, and a dragon's to the limit", () => {
  const { sky, pass, ask } = openSky(EMPTY);
  ask('first');
  ask('second', orderOf('salute'));
  const keptAfter = (seconds) => (pass(seconds), launchesOf(sky).map(({ effect }) => effect));
  expect([29.5, 0.3, 70, 0.5].map(keptAfter)).toEqual([['dragon', 'salute'], ['dragon'], ['dragon'], []]);
});

test('a dragon that an updraught holds aloft is not kept for ever', () => {
  const { sky, pass, ask } = openSky({ ...EMPTY, wind: steadyWind(0, 3, 0) });
  ask('guest');
  pass(90);
  expect(sky.flights[0].flight.landedAt).toBe(Infinity);
  pass(11);
  expect(sky.flights).toEqual([]);
});
