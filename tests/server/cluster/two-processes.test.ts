import { afterAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { Avatars } from '../../../client/network/avatars.ts';
import { readLaunch } from '../../../client/network/live-sky.ts';
import { cueOf } from '../../../shared/show/show.ts';
import { serve } from '../../support/command.ts';
import { askFireworks } from '../../support/fireworks.ts';
import { newFolder } from '../../support/folders.ts';
import { createEvent, fireDragons, hostWith, wavOf } from '../../support/hosting.ts';
import { readMetrics } from '../../support/metrics.ts';
import { WANTS_POSTGRES, startPostgres } from '../../support/postgres.ts';
import { WANTS_REDIS, startRedis } from '../../support/redis.ts';
import { startRelay } from '../../support/relay.ts';
import { joinAsGuest, reserveSeat, until } from '../../support/rooms.ts';
import { beginRequest } from '../../support/slow-request.ts';
import { runInProcess } from '../cli/run-in-process.ts';

let postgres;
afterAll(() => postgres?.stop());
const inPostgres = async () => ['--database', (postgres ??= await startPostgres()).url];
const inSqlite = async () => ['--data', newFolder()];

const FLOCK = { effect: 'dragons', colors: ['red', 'white', 'red', 'white'] };
const statusOf = async (url) => (await fetch(`${url}/readyz`)).status;

/** Two processes and an event, which the first leads. `hosts` are its owner at each. */
async function startTwo(store) {
  const redis = await startRedis();
  const flags = [...(await store()), '--redis', redis.url];
  const sites = await Promise.all([serve(flags), serve(flags)]);
  const host = await createEvent(sites[0]);
  await host.view();
  return { redis, flags, sites, hosts: [host, hostWith(sites[1], host.code, host.secret)] };
}

/** What a guest is sent of every flight, by sample. In a full sky poses take turns, so at one time two rooms may hold different ones. */
function record({ connection }) {
  const skies = new Map();
  connection.onState(({ dragons, shells }) => {
    for (const [id, flight] of [...dragons, ...shells]) {
      const { landedAt, launch: _, pose = flight.toJSON() } = flight.toJSON();
      skies.set(`${id} ${pose.sample}`, JSON.stringify([readLaunch(flight), pose, landedAt]));
    }
  });
  return skies;
}

/** Waits until two records share so many poses from now on, and holds them to be the same to the bit. */
async function expectSameSky(first, second, count = 150) {
  for (const skies of [first, second]) skies.clear();
  const shared = () => [...first.keys()].filter((key) => second.has(key));
  await until(() => shared().length >= count);
  for (const key of shared()) expect(second.get(key), key).toBe(first.get(key));
}

const namesInLog = async (host) =>
  (await host.replay()).log.launches.filter(({ name, part }) => name && !part).map(({ name }) => name);

describe.runIf(WANTS_REDIS && WANTS_POSTGRES)('two processes', () => {
  test('show a rehearsal only to the projector, in the one that does not lead too, and go on to the next number', async () => {
    const { hosts } = await startTwo(inSqlite);
    const { connection } = await hosts[1].join('Projector', undefined, { showsRehearsal: true });
    await hosts[1].upload(wavOf(1));
    const { id } = await hosts[1].act('add-number', { gap: 0 });
    await hosts[1].save([cueOf(0, 'dragon')], id);
    await hosts[1].act('start', { isRehearsal: true });
    await until(() => connection.info.number === id && connection.state.rehearsal.size === 1);
    expect([connection.state.dragons.size, (await hosts[1].replay()).log.launches]).toEqual([0, []]);
  });

  test('carry one event: the same flights, one queue, one set of controls, and friends in one room', async () => {
    const { flags, sites, hosts } = await startTwo(inPostgres);
    const guests = [await hosts[0].join('Hana'), await hosts[1].join('Ren')];
    const skies = guests.map(record);
    expect(await Promise.all(sites.map(({ url }) => readMetrics(url)))).toMatchObject([
      { enryu_rooms: 1, enryu_events_led: 1 },
      { enryu_rooms: 1, enryu_events_led: 0 },
    ]);

    // The host is at the process that does not lead.
    const refused = await hosts[1].call(
      'POST',
      '/host',
      { action: 'drop-cohost', id: 'none' },
      { 'Accept-Language': 'ja' },
    );
    expect(refused.body).toEqual({
      error: 'There is no such co-host.',
      message: 'その共同主催者はいません。',
    });
    await hosts[1].save([cueOf(4, 'willow'), cueOf(5, 'figure')]);
    await fireDragons(hosts[1], 24);
    for (const guest of [0, 1, 0]) await guests[guest].launch(FLOCK);
    expect([(await guests[1].launch())[0].position, (await guests[0].launch())[0].position]).toEqual([1, 2]);
    await hosts[1].act('start');
    await hosts[1].act('wind', { x: -6, z: 2 });
    await until(() => guests[1].connection.state.windShifts !== '[]');
    await expectSameSky(...skies, 400);

    // Ren fired through the second process, and asks the first. The second gives Hana that flock.
    const [{ id }] = (await askFireworks(sites[0], hosts[0], 'Ren')).body.fireworks;
    const { replay } = (await askFireworks(sites[1], hosts[1], 'Hana', `/${id}`)).body;
    expect(replay.log.launches.map(({ color }) => color)).toEqual(FLOCK.colors);

    const { music } = (await hosts[1].call('PUT', '/music', wavOf(1))).body;
    expect(await guests[1].connection.say('たまや')).toBe('sent');
    await until(() =>
      guests.every(
        ({ connection: { state, info } }) =>
          state.chat.size === 1 && state.guests === 2 && info.music === music,
      ),
    );
    const view = await hosts[1].view();
    expect(view).toMatchObject({ guestCount: 2, queue: [{ name: 'Ren' }, { name: 'Hana' }] });
    await hosts[0].act('guest', { id: view.queue[0].guest, verdict: 'ban' });
    await until(() => guests[1].connection.status === 'banned');
    await expect(hosts[1].join('Ren')).rejects.toMatchObject({ code: 'banned' });

    const friends = await Promise.all(
      sites.map(
        async ({ url }) =>
          new Avatars((await joinAsGuest(url, hosts[0].code, { party: 'good-friends' })).connection),
      ),
    );
    for (const friend of friends) friend.appear({ name: 'Mio', yukata: 'sakura' });
    await until(() => friends.every(({ people }) => people[0]?.isFriend));

    const alone = await runInProcess(['serve', '--port', '0', ...flags.slice(0, 2)], newFolder());
    expect(alone.stderr).toMatch(/^error: another Enryu server/);
    await hosts[1].call('DELETE', '');
    await until(() => [guests[0], ...friends].every(({ connection }) => connection.status === 'ended'));
  });

  test('hold a dropped co-host out, and each to its limit of guests, whichever is asked', async () => {
    const { sites, hosts } = await startTwo(async () => [...(await inPostgres()), '--max-guests', '3']);
    const cohost = hostWith(
      sites[1],
      hosts[0].code,
      (await hosts[0].act('add-cohost', { label: 'Ren' })).secret,
    );
    const slow = await beginRequest(sites[1], cohost, 'POST', '/host', { action: 'replace-secret' });
    await hosts[0].act('drop-cohost', { id: (await hosts[0].view()).cohosts[0].id });
    expect([(await slow.finish()).status, (await hosts[1].view()).cohosts]).toEqual([401, []]);

    // Friends who ask the second process are seated with their party in the first, while that has room.
    const joinParty = ({ url }) => joinAsGuest(url, hosts[0].code, { party: 'good-friends' });
    await joinParty(sites[0]);
    await Promise.allSettled(Array.from({ length: 12 }, () => joinParty(sites[1])));
    const counts = await Promise.all(
      sites.map(async ({ url }) => (await readMetrics(url)).enryu_connections),
    );
    expect(counts).toEqual([3, 3]);
  });

  test.each([
    ['PostgreSQL', inPostgres],
    ['SQLite', inSqlite],
  ])(
    'on %s, when the leader is killed the other takes over, and every order fires once',
    async (_name, store) => {
      const { sites, hosts } = await startTwo(store);
      // A balancer in front, which sends guests to the first process for as long as that lives.
      const balancer = await startRelay(() => (sites[0].isAlive() ? sites[0] : sites[1]).port);
      const guests = [];
      for (let index = 0; index < 30; index++) {
        const { connection } = await joinAsGuest(
          index % 2 === 0 ? balancer.url : sites[1].url,
          hosts[0].code,
          { guest: `guest-${index}`.repeat(3) },
        );
        guests.push({ connection, updates: [] });
      }
      const order = (index) =>
        guests[index].connection.launch({ effect: 'streamer', color: 'red', name: `${index}` }, (update) =>
          guests[index].updates.push(update),
        );

      // Some have gone up, some wait, some are on their way, and some are asked for with no leader.
      for (let index = 0; index < 22; index++) order(index);
      await until(() => guests.slice(0, 22).every(({ updates }) => updates.length > 0));
      for (let index = 22; index < 29; index++) order(index);
      await sites[0].kill();
      order(29);
      const skyTime = guests[1].connection.state.time;

      await until(() => guests.every(({ updates }) => updates.at(-1)?.status === 'launched'));
      const { launches } = (await hosts[1].replay()).log;
      expect(launches.map(({ name }) => Number(name)).toSorted((a, b) => a - b)).toEqual([...guests.keys()]);
      for (const { id, time, name } of launches)
        expect(guests[name].updates.at(-1)).toEqual({ status: 'launched', dragonId: id, time });

      // Sky time is the time of day, and the first order that no leader had seen marks the takeover.
      expect(launches.find(({ name }) => name === '29').time - skyTime).toBeLessThan(10 + 2.5);
      expect(await statusOf(sites[1].url)).toBe(200);
    },
  );

  test('go on when Redis restarts empty: the sky never stops, and orders and joins resume', async () => {
    const { redis, sites, hosts } = await startTwo(inPostgres);
    const guests = [await hosts[0].join('Hana'), await hosts[1].join('Ren')];
    const party = new Avatars(
      (await joinAsGuest(sites[0].url, hosts[0].code, { party: 'good-friends' })).connection,
    );
    const skies = guests.map(record);

    await redis.kill();
    await until(async () => (await statusOf(sites[1].url)) === 503);
    const meanwhile = guests[1].launch({ color: 'blue', spin: 4, name: 'Ren' });
    await guests[0].launch({ ...FLOCK, name: 'Hana' });
    await expectSameSky(...skies, 40);
    await expect(hosts[1].join('Mio')).rejects.toMatchObject({ code: 'unreachable' });

    await redis.start();
    expect(await meanwhile).toMatchObject([{ status: 'launched', dragonId: 5 }]);
    await until(async () => (await statusOf(sites[0].url)) === 200);
    const friend = new Avatars(
      (await joinAsGuest(sites[1].url, hosts[0].code, { party: 'good-friends' })).connection,
    );
    for (const avatars of [party, friend]) avatars.appear({ name: 'Mio', yukata: 'sky' });
    await until(() => friend.people[0]?.isFriend);
    await expectSameSky(...skies, 40);
    expect(await namesInLog(hosts[1])).toEqual(['Hana', 'Ren']);
    expect((await hosts[1].view()).guestCount).toBe(4);
  });

  test('a leader that was frozen and wakes writes nothing more, and follows the new one', async () => {
    const { sites, hosts } = await startTwo(inPostgres);
    const guests = [await hosts[0].join('Hana'), await hosts[1].join('Ren')];
    await hosts[0].save(Array.from({ length: 60 }, (_, index) => cueOf(4 + index / 2, 'streamer')));
    await hosts[0].act('start');

    sites[0].signal('SIGSTOP');
    expect(await guests[1].launch()).toMatchObject([{ status: 'launched' }]);
    sites[0].signal('SIGCONT');
    await until(() => guests[0].connection.status === 'connected');
    await until(async () => (await readMetrics(sites[0].url)).enryu_events_led === 0);
    expect((await guests[0].launch()).at(-1)).toMatchObject({ status: 'launched' });

    await expectSameSky(...guests.map(record), 60);
    const cues = (await hosts[0].replay()).log.launches.filter(({ name }) => !name).map(({ time }) => time);
    expect(cues.slice(1).map((time, index) => (time - cues[index]).toFixed(2))).toEqual(
      Array(cues.length - 1).fill('0.50'),
    );
    expect(await namesInLog(hosts[0])).toEqual(['Ren', 'Hana']);
  });
});

test.runIf(WANTS_REDIS)(
  'a network that is chosen through one process holds in the other, and rooms are reached by it',
  async () => {
    vi.stubEnv(
      'NODE_OPTIONS',
      `--import ${new URL('../../support/imitated-interfaces.ts', import.meta.url)}`,
    );
    onTestFinished(() => vi.unstubAllEnvs());
    const { sites, hosts } = await startTwo(async () => [...(await inSqlite()), '--host', '0.0.0.0']);
    expect(sites[0].text).toContain(`Launch   http://127.0.1.20:${sites[0].port}/e/demo/launch`);

    await hosts[1].act('network', { address: '127.0.2.7' });
    const cable = `127.0.2.7:${sites[0].port}`;
    expect((await hosts[0].view()).links.watchUrl).toBe(`http://${cable}/e/${hosts[0].code}`);
    expect((await reserveSeat(`http://${cable}`, hosts[0].code)).publicAddress).toBe(cable);
  },
);
