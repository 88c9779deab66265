import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { Protocol, matchMaker } from '@colyseus/core';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { WebSocket } from 'ws';
import { liveFeed } from '../../../client/network/feed/feed.ts';
import { watchSky } from '../../../client/network/live-sky.ts';
import { closeRoom, openRoom } from '../../../client/network/open-room.ts';
import { createRandom } from '../../../shared/math/random.ts';
import { distance } from '../../../shared/math/vector.ts';
import { createLog } from '../../../shared/sky/log.ts';
import { replaySky } from '../../../shared/sky/replay.ts';
import { serve } from '../../support/command.ts';
import { withDowndraught } from '../../support/downdraught.ts';
import { poseOf } from '../../support/flights.ts';
import { newFolder } from '../../support/folders.ts';
import { createEvent } from '../../support/hosting.ts';
import { readMetrics } from '../../support/metrics.ts';
import { startRelay } from '../../support/relay.ts';
import { QUIET_EVENT, joinAsGuest, reserveSeat, startRooms, until } from '../../support/rooms.ts';

const HANA = { guest: 'hana'.repeat(4) };
const QUEUE_ONLY = { events: [withDowndraught(QUIET_EVENT)] };
const FLOCK = { effect: 'dragons', colors: ['red', 'white', 'red', 'white'] };

/** Uses the whole smoke budget for 33.6 s. */
async function fillSky(url) {
  for (let guest = 0; guest < 3; guest++) {
    const { launch } = await joinAsGuest(url);
    for (let count = 0; count < 3; count++) await launch(FLOCK);
  }
}

describe('a phone that loses its network', () => {
  test('returns after a minute as the same guest, with its position in the queue, and fires once', async () => {
    const { url, port, pass } = await startRooms(QUEUE_ONLY);
    const relay = await startRelay(port);
    await fillSky(url);
    for (let count = 0; count < 18; count++) await (await joinAsGuest(url)).launch(FLOCK);
    const phone = await joinAsGuest(relay.url, 'quiet', HANA);
    const updates = await phone.launch({ color: 'blue', spin: 4 });
    const behind = await (await joinAsGuest(url)).launch();

    relay.down();
    await until(() => phone.connection.status === 'reconnecting');
    pass(60);
    await until(() => behind.at(-1).position === 11);
    relay.up();
    await until(() => updates.at(-1).position === 10);
    expect(phone.statuses).toEqual(['connected', 'reconnecting', 'connected']);

    pass(45);
    await until(
      () =>
        [updates, behind].every((told) => told.at(-1).status === 'launched') &&
        phone.connection.state.dragons.has(`${behind.at(-1).dragonId}`),
    );
    expect(updates.at(-1)).toEqual({
      status: 'launched',
      dragonId: behind.at(-1).dragonId - 1,
      time: updates[0].time,
    });
    expect(watchSky(phone.connection).dragons.filter(({ color }) => color === 'blue')).toHaveLength(1);
  });

  test('hears on its return that its turn came meanwhile', async () => {
    const { url, port, pass } = await startRooms(QUEUE_ONLY);
    const relay = await startRelay(port);
    await fillSky(url);
    const phone = await joinAsGuest(relay.url, 'quiet', HANA);
    const updates = await phone.launch();
    relay.down();
    pass(50);
    const watcher = await joinAsGuest(url);
    await until(() => watcher.connection.state.dragons.has('37'));

    relay.up();
    await until(() => updates.length === 2);
    expect(updates[1]).toEqual({ status: 'launched', dragonId: 37, time: 33.6 });
    expect(await watcher.launch()).toMatchObject([{ dragonId: 38 }]);
  });

  test('is told of its order on a page that was loaded afresh', async () => {
    const { url, port, pass } = await startRooms(QUEUE_ONLY);
    const relay = await startRelay(port);
    await fillSky(url);
    await (await joinAsGuest(relay.url, 'quiet', HANA)).launch({ color: 'blue', spin: 4 });
    relay.down();

    const heard = [];
    (await joinAsGuest(url, 'quiet', HANA)).connection.onTurn(({ order, update }) =>
      heard.push([...order.colors, update.status]),
    );
    await until(() => heard.length === 1);
    pass(34);
    await until(() => heard.length === 2);
    expect(heard).toEqual([
      ['blue', 'queued'],
      ['blue', 'launched'],
    ]);
  });
});

test('a launch sent twice fires once, at the same moment, later, and after a restart', async () => {
  const data = newFolder();
  const site = await startRooms({ data });
  const { launch, connection } = await joinAsGuest(site.url, 'quiet', HANA);
  const request = { color: 'green', spin: 4, key: 'once' };
  const answers = await Promise.all([launch(request), launch(request)]);
  site.pass(20);
  answers.push(await launch(request));

  await site.close();
  await until(() => connection.status === 'reconnecting');
  await startRooms({ data, port: site.port });
  await until(() => connection.status === 'connected');
  answers.push(await launch(request));

  expect(answers.flat()).toEqual(
    Array.from({ length: 4 }, () => ({ status: 'launched', dragonId: 1, time: 0 })),
  );
  expect(await (await joinAsGuest(site.url)).launch(request)).toMatchObject([{ dragonId: 2 }]);
});

test('when traffic stops with no close, a page gives it up within four pings, and all mends across a restart', async () => {
  const data = newFolder();
  const site = await startRooms({ ...QUEUE_ONLY, data });
  const relay = await startRelay(site.port);
  await fillSky(site.url);

  // The connection's pings are counted, not timed: one goes out each second.
  const timers = vi.spyOn(globalThis, 'setInterval');
  const guest = await joinAsGuest(relay.url, 'quiet', HANA);
  const [ping] = timers.mock.calls.findLast(([, milliseconds]) => milliseconds === 1000);
  timers.mockRestore();
  const sky = watchSky(guest.connection);
  const queued = await guest.launch();

  relay.stall();
  const lost = [];
  guest.connection.launch({ effect: 'streamer', color: 'red' }, (update) => lost.push(update));
  for (let second = 0; second < 4 && guest.connection.status === 'connected'; second++) ping();
  expect(guest.connection.status).toBe('reconnecting');

  await site.close();
  relay.cut();
  const again = await startRooms({ ...QUEUE_ONLY, data, port: site.port });
  await until(() => lost.length > 0);
  again.pass(34);
  await until(() => queued.at(-1).status === 'launched' && sky.newestTime === 34);
  expect([lost, queued.at(-1)]).toMatchObject([
    [{ status: 'launched', dragonId: 37 }],
    { dragonId: 38, time: 33.6 },
  ]);
  expect([guest.statuses, sky.epoch]).toEqual([['connected', 'reconnecting', 'connected'], 0]);
});

test('with clocks 30 s apart and 150 ± 50 ms each way, two viewers draw the same moment, and smoothly', async () => {
  const { url, port } = await startRooms({ clock: undefined });
  const random = createRandom(1);
  const feeds = await Promise.all(
    [0, 30].map(async (ahead) => {
      const relay = await startRelay(port, { delay: () => 100 + 100 * random() });
      const localTime = () => performance.now() / 1000 + ahead;
      return liveFeed((await joinAsGuest(relay.url, 'quiet', { localTime })).connection);
    }),
  );
  const frames = [];
  const timer = setInterval(() => frames.push(feeds.map((feed) => feed.advance(0.2))), 14);
  onTestFinished(() => clearInterval(timer));
  await until(() => frames.length > 200);
  await (await joinAsGuest(url)).launch();
  await until(() => feeds.every(({ sky }) => sky.dragons.length === 1));
  const [{ burstAt, launch }] = feeds[0].sky.dragons;
  await until(() => frames.at(-1)[0] > burstAt + 1);

  const [first, second] = frames.find(([time]) => time >= burstAt);
  expect(Math.abs(first - second)).toBeLessThan(0.05);

  // No frame goes back, and each shows the dragon where the server flew it, with no guess ahead of a patch.
  const [flown] = replaySky(createLog(QUIET_EVENT.seed, QUIET_EVENT.wind, [launch])).dragons;
  feeds.forEach(({ sky }, index) => {
    const times = frames.map((frame) => frame[index]).filter((time) => time > launch.time);
    expect(times).toEqual(times.toSorted((a, b) => a - b));
    for (const time of times)
      expect(distance(poseOf(sky.dragons[0], time).payload, poseOf(flown, time).payload)).toBeLessThan(0.01);
  });
});

/** Gives the number of pongs that came back. */
async function floodUntilCut(port, frame) {
  const relay = await startRelay(port);
  const seat = await reserveSeat(relay.url);
  const socket = new WebSocket(`${relay.url}/${seat.processId}/${seat.roomId}?sessionId=${seat.sessionId}`);
  let answers = 0;
  socket.on('pong', () => answers++);
  await until(() => socket.readyState === socket.OPEN);

  for (let count = 0; count < 2000; count++) socket[frame]();
  await until(() => socket.readyState === socket.CLOSED);
  return answers;
}

describe('an honest client that is late', () => {
  test('with its pongs is kept for as long as anything comes from it, and a silent one is cut and counted', async () => {
    vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
    onTestFinished(() => vi.useRealTimers());
    const { url } = await startRooms();
    async function joinWithoutPongs() {
      const seat = await reserveSeat(url);
      const socket = new WebSocket(`${url}/${seat.processId}/${seat.roomId}?sessionId=${seat.sessionId}`, {
        autoPong: false,
      });
      await once(socket, 'message');
      return socket;
    }
    const [late, silent] = [await joinWithoutPongs(), await joinWithoutPongs()];
    async function pass(seconds) {
      for (let second = 0; second < seconds; second++) {
        late.send(Uint8Array.of(Protocol.PING));
        await once(late, 'message');
        await vi.advanceTimersByTimeAsync(1000);
      }
    }

    await pass(27);
    expect(silent.readyState).toBe(silent.OPEN);
    await pass(12);
    expect([late.readyState, silent.readyState]).toEqual([late.OPEN, silent.CLOSED]);
    expect((await readMetrics(url))['enryu_drops_total{reason="silent"}']).toBe(1);
  });

  test('because the server has stalled is not taken for a flood, and is never out of the list', async () => {
    const site = await serve([]);
    const host = await createEvent(site);
    const room = await openRoom(site.url, { event: host.code, name: 'Hana' });
    onTestFinished(() => closeRoom(room));

    // What a page in VR sends in six seconds.
    site.signal('SIGSTOP');
    for (let count = 0; count < 72; count++) {
      room.send('react', 'clap');
      await sleep(85);
    }
    site.signal('SIGCONT');
    room.send('chat', { text: 'Still here' });
    const answer = new Promise((resolve) => [room.onMessage('chat-answer', resolve), room.onLeave(resolve)]);
    expect([await answer, (await host.view()).guestCount]).toEqual(['sent', 1]);
  });
});

describe('a client that misbehaves', () => {
  test('by not reading is cut once a little waits for it, and nobody else notices', async () => {
    const { url, port } = await startRooms();
    const relay = await startRelay(port);
    const [deaf, honest] = [await joinAsGuest(relay.url), await joinAsGuest(url)];
    const room = matchMaker.getLocalRoomById((await matchMaker.query())[0].roomId);
    const client = room.clients.getById(deaf.connection.line);
    const drops = async () => (await readMetrics(url))['enryu_drops_total{reason="not-reading"}'] ?? 0;

    // An hour of patches in a moment: loopback's own buffers hold megabytes.
    relay.deafen();
    let mostWaiting = 0;
    for (let count = 0; count < 600; count++) {
      client.sendBytes('noise', new Uint8Array(50_000));
      mostWaiting = Math.max(mostWaiting, client.ref.bufferedAmount);
    }
    expect(mostWaiting).toBeLessThan(500_000);
    expect(await drops()).toBe(1);
    expect(await honest.launch()).toMatchObject([{ status: 'launched' }]);
    expect(honest.statuses).toEqual(['connected']);
  });

  test("by a flood of WebSocket's own pongs is cut, and counted", async () => {
    const { url, port } = await startRooms();
    await floodUntilCut(port, 'pong');
    expect((await readMetrics(url))['enryu_drops_total{reason="flooding"}']).toBe(1);
  });

  // The ws library cuts this one itself, once a few answers are waiting, and so it is not counted.
  test("by a flood of WebSocket's own pings is cut before it has had them all answered", async () => {
    const { port } = await startRooms();
    expect(await floodUntilCut(port, 'ping')).toBeLessThan(2000);
  });

  test('by rubbish in any message about avatars changes nothing', async () => {
    const { url } = await startRooms();
    const { connection, launch, statuses } = await joinAsGuest(url);
    for (const type of ['appear', 'react', 'signal', 'pair', 's']) {
      for (const rubbish of [
        undefined,
        'constructor',
        { name: 7, yukata: 'tweed', peer: {} },
        new Uint8Array(type === 's' ? 3 : 0),
      ])
        if (type === 's' || !(rubbish instanceof Uint8Array)) connection.send(type, rubbish);
    }
    expect(await launch()).toMatchObject([{ status: 'launched' }]);
    await until(() => connection.state.dragons.size === 1);
    expect([statuses, connection.state.figures.size, connection.state.cheering]).toEqual([
      ['connected'],
      0,
      0,
    ]);
  });
});

test('a venue behind one address gets in, though one of them guesses and all the others mistype', async () => {
  const site = await startRooms();
  const host = await createEvent(site, { tickets: true });
  const { tickets } = await host.act('tickets', { count: 150 });
  while ((await host.join('Guesser', 'wrong').catch(({ code }) => code)) !== 'too-many-tries');

  const guests = await Promise.all(
    tickets.map(async (ticket, index) => {
      await expect(host.join(`Guest ${index}`, 'mistyped')).rejects.toMatchObject({ code: 'needs-ticket' });
      return host.join(`Guest ${index}`, ticket);
    }),
  );
  const answers = await Promise.all(guests.slice(0, 80).map(({ connection }) => connection.say('たまや')));
  expect(new Set(answers)).toEqual(new Set(['sent']));
  expect((await host.view()).guestCount).toBe(150);
});

test('a page that returns to a server of another protocol is told to reload, and stops trying', async () => {
  const { port } = await startRooms();
  const relay = await startRelay(port);
  const { statuses } = await joinAsGuest(relay.url);

  const send = globalThis.fetch;
  const asOldPage = vi
    .spyOn(globalThis, 'fetch')
    .mockImplementation((address, init) =>
      send(address, { ...init, body: init.body.replace('"protocol":1', '"protocol":0') }),
    );
  onTestFinished(() => asOldPage.mockRestore());
  relay.cut();
  await until(() => statuses.length === 3);
  await sleep(700);
  expect([statuses, asOldPage.mock.calls.length]).toEqual([['connected', 'reconnecting', 'outdated'], 1]);
});
