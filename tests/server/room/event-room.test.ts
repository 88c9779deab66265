import { matchMaker } from '@colyseus/core';
import { Client, Protocol } from '@colyseus/sdk';
import { describe, expect, onTestFinished, test } from 'vitest';
import { joinEvent } from '../../../client/network/connection.ts';
import { watchSky } from '../../../client/network/live-sky.ts';
import { EFFECT_NAMES } from '../../../shared/effects/catalogue.ts';
import { distance } from '../../../shared/math/vector.ts';
import { PROTOCOL_VERSION } from '../../../shared/protocol/messages.ts';
import { createLog } from '../../../shared/sky/log.ts';
import { orderOf } from '../../../shared/sky/order.ts';
import { readLog } from '../../../shared/sky/read-log.ts';
import { replaySky } from '../../../shared/sky/replay.ts';
import { withDowndraught } from '../../support/downdraught.ts';
import { poseOf } from '../../support/flights.ts';
import { QUIET_EVENT, joinAsGuest, startRooms, until } from '../../support/rooms.ts';

const OPTIONS = { protocol: PROTOCOL_VERSION, event: 'quiet' };

async function joinRaw(url) {
  const room = await new Client(url).joinOrCreate('event', OPTIONS);
  room.reconnection.enabled = false;
  const guest = { room, updates: [], closedWith: undefined };
  room.onMessage('launch-update', (update) => guest.updates.push(update));
  room.onLeave((code) => (guest.closedWith = code));
  onTestFinished(() => room.connection.close());
  return guest;
}

describe('watching', () => {
  test('a launch is seen along the same path by those present and by a latecomer', async () => {
    const { url, pass } = await startRooms();
    const phone = await joinAsGuest(url);
    const early = watchSky((await joinAsGuest(url)).connection);
    expect([phone.connection.title, early.dragons]).toEqual(['A quiet sky', []]);

    pass(2);
    expect(await phone.launch()).toEqual([{ status: 'launched', dragonId: 1, time: 2 }]);
    pass(10);
    for (let tick = 120; tick <= 130; tick++) {
      await until(() => early.newestTime === tick / 10);
      if (tick < 130) pass(0.1);
    }
    const late = watchSky((await joinAsGuest(url)).connection);

    const launch = phone.connection.state.dragons.get('1').launch.toJSON();
    const replay = replaySky(createLog(QUIET_EVENT.seed, QUIET_EVENT.wind, [launch]));
    for (const sky of [early, late]) {
      expect(sky.wind).toEqual(replay.wind);
      expect(sky.dragons).toMatchObject([{ id: 1, color: 'green', firedAt: 2, burstAt: 5.6 }]);
      for (let time = 2; time <= 13; time += 0.07) {
        const [seen, flown] = [sky, replay].map(({ dragons }) => poseOf(dragons[0], time));
        expect(distance(seen.payload, flown.payload)).toBeLessThan(0.003);
        expect(distance(seen.canopy, flown.canopy)).toBeLessThan(0.003);
      }
    }

    // What was synced is drawn as it was synced, in whole millimetres, and not as it could be recomputed.
    const millimetres = poseOf(early.dragons[0], 12.5).payload.x * 1000;
    expect(millimetres).toBeCloseTo(Math.round(millimetres), 6);
    expect(phone.connection.now()).toBeGreaterThanOrEqual(12.5);
    expect(phone.connection.now()).toBeLessThanOrEqual(14);
  });

  test("a shell's pose is synced twice a second, and its path is the server's all the way between", async () => {
    const { url, pass } = await startRooms();
    const phone = await joinAsGuest(url);
    const sky = watchSky(phone.connection);
    await phone.launch({ effect: 'willow', color: 'red' });
    await until(() => sky.shells.length === 1);
    const [flown] = replaySky(createLog(QUIET_EVENT.seed, QUIET_EVENT.wind, [sky.shells[0].launch])).shells;

    const samples = new Set();
    for (let tick = 1; tick <= 12; tick++) {
      pass(0.1);
      await until(() => sky.newestTime === tick / 10);
      samples.add(phone.connection.state.shells.get('1').sample);
      const [seen, exact] = [sky.shells[0], flown].map((shell) => poseOf(shell, tick / 10).payload);
      expect(distance(seen, exact)).toBeLessThan(0.003);
    }
    expect([...samples]).toEqual([0, 5, 10]);
  });

  test('every effect reaches a watcher as the server flew it, with its aim, its lines and a clean name', async () => {
    const { url, pass } = await startRooms();
    const sky = watchSky((await joinAsGuest(url)).connection);
    const details = { size: 3, aim: { x: 0.11, z: -0.23 }, lines: [30.5, 21, 13, 4, -4, -13, -21, -30] };
    for (const effect of EFFECT_NAMES) {
      const { launch } = await joinAsGuest(url);
      const answer = await launch(orderOf(effect, { ...details, name: ` \u202e${'花'.repeat(17)}\n` }));
      expect(answer).toMatchObject([{ status: 'launched' }]);
    }
    pass(2.5);
    await until(() => sky.newestTime === 2.5);

    const flights = [...sky.dragons, ...sky.shells].toSorted((a, b) => a.id - b.id);
    const launches = flights.map(({ launch }) => launch);
    expect([...new Set(launches.map(({ effect }) => effect))]).toEqual(EFFECT_NAMES);
    expect(launches[0]).toMatchObject({ ...details, name: '花'.repeat(17) });

    const { dragons, shells } = replaySky(readLog(createLog(QUIET_EVENT.seed, QUIET_EVENT.wind, launches)));
    // A mine has no flight, and at 2.5 s each of the others has a pose from the server.
    for (const flown of [...dragons, ...shells].filter(({ burstAt }) => burstAt > 0)) {
      const { payload } = poseOf(flights[flown.id - 1], 2.5);
      expect(distance(payload, poseOf(flown, 2.5).payload)).toBeLessThan(0.002);
      expect(payload.x * 1000).toBeCloseTo(Math.round(payload.x * 1000), 6);
    }
  });

  test('in a full sky the dragons take turns to send their poses, and a watcher has all of them at every moment', async () => {
    const { url, pass } = await startRooms();
    const guests = await Promise.all(Array.from({ length: 9 }, () => joinAsGuest(url)));
    for (const { launch } of guests)
      await launch({ effect: 'dragons', colors: ['red', 'white', 'red', 'white'] });
    const { state } = guests[0].connection;
    const sky = watchSky(guests[0].connection);
    const samplesAfter = async (seconds) => {
      const time = pass(seconds);
      await until(() => sky.newestTime > time - 0.05);
      return [...state.dragons.values()].map(({ pose }) => pose.sample);
    };

    await samplesAfter(10.01);
    for (let patch = 0; patch < 3; patch++) await samplesAfter(0.1);
    expect(
      Object.entries(Object.groupBy(await samplesAfter(0.1), (sample) => sample)).map(([sample, all]) => [
        +sample,
        all.length,
      ]),
    ).toEqual([
      [102, 12],
      [103, 12],
      [104, 12],
    ]);

    const replay = replaySky(
      createLog(
        QUIET_EVENT.seed,
        QUIET_EVENT.wind,
        sky.dragons.map(({ launch }) => launch),
      ),
    );
    sky.dragons.forEach((dragon, index) => {
      expect(
        distance(poseOf(dragon, 10.4).payload, poseOf(replay.dragons[index], 10.4).payload),
      ).toBeLessThan(0.002);
    });
  });

  test('a dragon lands, leaves its smoke for a while, and is forgotten', async () => {
    const { url, pass } = await startRooms();
    const guest = await joinAsGuest(url);
    const sky = watchSky(guest.connection);
    await guest.launch();
    pass(75);
    await until(() => sky.newestTime === 75);
    const { landedAt } = guest.connection.state.dragons.get('1');
    expect(poseOf(sky.dragons[0], 75)).toBeUndefined();
    expect(poseOf(sky.dragons[0], landedAt).payload.y).toBeLessThan(0.01);
    pass(26);
    await until(() => sky.newestTime === 101);
    expect(sky.dragons).toEqual([]);
  });

  test('the demo is under way for its first visitor, closes when empty, and goes on for the next', async () => {
    const { url, pass, clock } = await startRooms();
    const first = await joinAsGuest(url, 'demo');
    const before = watchSky(first.connection);
    expect(before.newestTime - before.dragons[0].firedAt).toBeGreaterThan(30);
    first.connection.leave();
    await until(async () => (await matchMaker.query()).length === 0);

    const { readings } = clock;
    await new Promise((resolve) => setTimeout(resolve, 200));
    expect(clock.readings).toBe(readings);

    pass(10);
    const second = await joinAsGuest(url, 'demo');
    const after = watchSky(second.connection);
    expect(after.newestTime).toBe(before.newestTime + 10);
    expect(after.dragons.map(({ id }) => id)).toContain(before.dragons.at(-1).id);
  });
});

describe('launching', () => {
  test('a 37th dragon waits its turn, and a guest who leaves gives up theirs', async () => {
    const { url, pass } = await startRooms({ events: [withDowndraught(QUIET_EVENT)] });
    const guests = await Promise.all(Array.from({ length: 14 }, () => joinAsGuest(url)));
    expect(await matchMaker.query()).toHaveLength(1);
    for (let count = 0; count < 36; count++) {
      expect(await guests[count % 12].launch()).toMatchObject([{ status: 'launched' }]);
    }
    await guests[12].launch();
    const updates = await guests[13].launch();
    guests[12].connection.leave();
    await until(() => updates.length === 2);
    pass(40);
    await until(() => updates.length === 3);
    expect(updates).toEqual([
      { status: 'queued', position: 2, time: 33.6 },
      { status: 'queued', position: 1, time: 33.6 },
      { status: 'launched', dragonId: 37, time: 33.6 },
    ]);
  });

  test('a guest who asks too often is refused until they have waited', async () => {
    const { url, pass } = await startRooms();
    const { launch } = await joinAsGuest(url);
    for (let count = 0; count < 3; count++) await launch();
    expect(await launch()).toMatchObject([{ code: 'too-frequent' }]);
    pass(2);
    expect(await launch()).toMatchObject([{ status: 'launched', dragonId: 4 }]);
  });

  test('each bad request is refused with its reason, and fires nothing', async () => {
    const { url } = await startRooms();
    const { room, updates } = await joinRaw(url);
    const cases = [
      ['launch', undefined, 'malformed-request'],
      ['launch', 'green', 'malformed-request'],
      ['launch', { color: 'green' }, 'malformed-request'],
      ['launch', { color: 'green', spin: '4' }, 'malformed-request'],
      ['launch', { color: 'green', spin: NaN }, 'malformed-request'],
      ['launch', { color: 'green', spin: Infinity }, 'malformed-request'],
      ['launch', { color: 'green', spin: 4, origin: { x: 0, y: 0, z: 0 } }, 'malformed-request'],
      ['launch', { color: 'green', spin: 4, requestId: -1 }, 'malformed-request'],
      ['launch', { color: 'constructor', spin: 4 }, 'unknown-color'],
      ['launch', { color: 'green', spin: -5.01 }, 'spin-out-of-range'],
      ['launch', { color: 'green'.repeat(200), spin: 4 }, 'oversize-request'],
      ['launch', { effect: 'crossette', color: 'green' }, 'unknown-effect'],
      ['launch', { effect: 'dragons', color: 'green' }, 'wrong-color-count'],
      ['launch', { effect: 'dragon', colors: ['red', 'green'] }, 'wrong-color-count'],
      ['launch', { effect: 'willow', colors: ['red'], color: 'red' }, 'malformed-request'],
      ['launch', { effect: 'willow', color: 'red', size: 10 }, 'malformed-request'],
      ['launch', { effect: 'willow', color: 'red', aim: { x: 0, z: 2 } }, 'malformed-request'],
      ['launch', { effect: 'willow', color: 'red', name: 'n'.repeat(21) }, 'malformed-request'],
      ['launch', { color: 'red', lines: [0, 0, 0, 0, 0, 0, 0, 76] }, 'malformed-request'],
      ['set-wind', { x: 30 }, 'unknown-message'],
      [7, {}, 'unknown-message'],
    ];
    for (const [type, message] of cases) room.send(type, message);
    room.send('launch', { color: 'gold', spin: 4, requestId: 8 });
    room.send('launch', { color: 'green', spin: -5, requestId: 9 });
    await until(() => updates.length === cases.length + 2);

    expect(updates).toEqual([
      ...cases.map(([, , code]) => ({
        status: 'refused',
        code,
        reason: expect.stringMatching(/^[A-Z].+\.$/),
      })),
      expect.objectContaining({ code: 'unknown-color', requestId: 8 }),
      { status: 'launched', dragonId: 1, time: 0, requestId: 9 },
    ]);
  });

  test('a client that floods, or sends too much or rubbish, is dropped and nobody else notices', async () => {
    const { url } = await startRooms();
    const honest = await joinAsGuest(url);
    const [flooder, giant, garbler] = [await joinRaw(url), await joinRaw(url), await joinRaw(url)];

    for (let count = 0; count < 200; count++) flooder.room.send('launch', {});
    giant.room.send('launch', { color: 'x'.repeat(5000), spin: 0 });
    // Nothing, a header cut short, and then a body cut short.
    for (const bytes of [[], [Protocol.ROOM_DATA, 0xdb, 0xff], [Protocol.ROOM_DATA, 1, 0xdc, 0xff]]) {
      garbler.room.connection.send(Uint8Array.from(bytes));
    }
    await until(() => flooder.closedWith && giant.closedWith && garbler.closedWith);

    expect([flooder.closedWith, giant.closedWith, garbler.closedWith]).toEqual([4002, 1009, 4002]);
    expect(await honest.launch()).toMatchObject([{ status: 'launched', dragonId: 1 }]);
    expect(honest.statuses).toEqual(['connected']);
  });
});

describe('joining', () => {
  test('a client cannot open a room of its own, set up a sky, or speak another protocol', async () => {
    const { url } = await startRooms();
    const client = new Client(url);
    await expect(client.create('event', OPTIONS)).rejects.toThrow(/invalid method/);
    await expect(client.joinOrCreate('event', { ...OPTIONS, seed: 1 })).rejects.toMatchObject({ code: 400 });
    await expect(client.joinOrCreate('event', { ...OPTIONS, protocol: 0 })).rejects.toMatchObject({
      code: 409,
      message: expect.stringContaining('Reload'),
    });
    await expect(joinEvent('nowhere', { endpoint: url })).rejects.toMatchObject({ code: 'unknown-event' });
    expect(await matchMaker.query()).toEqual([]);
  });

  test('a server that is down is reported as unreachable', async () => {
    const { url, close } = await startRooms();
    await close();
    await expect(joinEvent('quiet', { endpoint: url })).rejects.toMatchObject({ code: 'unreachable' });
  });

  test('a server refuses events that clash or whose wind is out of range', async () => {
    await expect(startRooms({ events: [QUIET_EVENT, QUIET_EVENT] })).rejects.toThrow('Two events');
    const wind = { ...QUIET_EVENT.wind, shear: 2 };
    await expect(startRooms({ events: [{ ...QUIET_EVENT, wind }] })).rejects.toThrow('wind.shear');
  });
});

describe('recovering', () => {
  test('after a restart a guest gets the new sky, or hears that the event has ended', async () => {
    const first = await startRooms();
    const [guest, orphan] = [await joinAsGuest(first.url), await joinAsGuest(first.url, 'demo')];
    const sky = watchSky(guest.connection);
    first.pass(50);
    await guest.launch();
    await until(() => sky.dragons.length === 1);
    expect(guest.connection.now()).toBeGreaterThanOrEqual(50);

    await first.close();
    await startRooms({ port: first.port, events: [{ ...QUIET_EVENT, seed: 5 }] });
    await until(() => sky.epoch === 1 && orphan.connection.status === 'ended');
    expect([sky.dragons, sky.newestTime, sky.wind.seed]).toEqual([[], 0, 5]);
    expect(guest.connection.now()).toBeLessThanOrEqual(1);
    expect(await guest.launch()).toMatchObject([{ status: 'launched', dragonId: 1 }]);
  });
});
