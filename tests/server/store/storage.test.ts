import { existsSync, readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { sql } from 'kysely';
import Sqlite from 'libsql';
import { describe, expect, onTestFinished, test } from 'vitest';
import { watchSky } from '../../../client/network/live-sky.ts';
import { DEMO_EVENT } from '../../../server/event/definition.ts';
import { markDeleted } from '../../../server/store/deletion.ts';
import { loadRecord, updateRecord } from '../../../server/store/event-rows.ts';
import { openStorage } from '../../../server/store/open.ts';
import { PHYSICS } from '../../../shared/flight/physics.ts';
import { createRandom } from '../../../shared/math/random.ts';
import { distance } from '../../../shared/math/vector.ts';
import { cueOf, riseOf, showOf } from '../../../shared/show/show.ts';
import { runEnryu, serve } from '../../support/command.ts';
import { poseOf } from '../../support/flights.ts';
import { newFolder } from '../../support/folders.ts';
import { createEvent, hostWith, openEvent, wavOf } from '../../support/hosting.ts';
import { useStores } from '../../support/postgres.ts';
import { joinAsGuest, startRooms, until } from '../../support/rooms.ts';
import { runInProcess } from '../cli/run-in-process.ts';

const allIn = (folder) =>
  readdirSync(folder)
    .map((name) => readFileSync(join(folder, name), 'latin1'))
    .join('');

describe.each(useStores())('in $name', ({ open }) => {
  test('after kill -9 in mid-show, all that was acknowledged is there, and the show goes on at its time', async () => {
    const store = await open();
    const flags = Object.entries(store).flatMap(([name, value]) => [`--${name}`, value]);
    const site = await serve(flags);
    const host = await createEvent(site, { passphrase: 'hanabi' });
    const cues = Array.from({ length: 400 }, (_, index) =>
      cueOf(index / 4, index % 20 === 0 ? 'dragon' : 'streamer'),
    );
    await host.save(cues);
    const { music } = (await host.call('PUT', '/music', wavOf(70))).body;
    await host.join('Ren', 'hanabi');
    await host.act('guest', { id: (await host.view()).guests[0].id, verdict: 'ban' });

    const guest = await host.join('Hana', 'hanabi');
    const before = watchSky(guest.connection);
    await host.act('start');
    await host.act('wind', { x: -3, z: 1 });
    const { transport } = (await host.view()).info;
    await until(() => before.shells.length > 1);
    const [{ dragonId, time }] = await guest.launch();
    const { stdout, stderr } = await site.kill();
    guest.connection.leave();
    expect(stdout + stderr).not.toContain(host.secret);

    Object.assign(site, await startRooms({ ...store, clock: undefined }));
    const after = watchSky((await host.join('Hana')).connection);
    await until(() => after.newestTime > before.newestTime + 1);
    expect(after.dragons.find(({ id }) => id === dragonId).launch).toMatchObject({ time, name: 'Hana' });
    const [old, same] = [before, after].map(({ dragons }) => dragons[0]);
    expect(same.launch).toEqual(old.launch);
    expect(
      distance(poseOf(same, before.newestTime - 0.2).payload, poseOf(old, before.newestTime - 0.2).payload),
    ).toBeLessThan(0.01);

    // Each cue once, those that fell due while the server was down included.
    const bursts = (await host.replay()).log.launches
      .filter(({ name }) => !name)
      .map((launch) => launch.time + riseOf(launch) + transport.position - transport.at);
    const streamers = bursts.map((burst) => Math.round(100 * burst) / 100).filter((burst) => burst % 5 !== 0);
    expect(streamers.length).toBeGreaterThan(4);
    expect(streamers).toEqual(
      cues
        .map((cue) => cue.time)
        .filter((burst) => burst % 5 !== 0)
        .slice(0, streamers.length),
    );

    await expect(host.join('Ren', 'hanabi')).rejects.toMatchObject({ code: 'banned' });
    expect((await host.call('GET', '/show')).body.cues).toEqual(cues);
    expect(Buffer.from(await (await fetch(site.url + music)).arrayBuffer()).equals(wavOf(70))).toBe(true);

    const second = await runEnryu(['serve', '--port', '0', ...flags], newFolder()).finished;
    expect([second.code, second.stderr]).toEqual([
      1,
      expect.stringMatching(/^error: another Enryu server is using .*\n$/),
    ]);
  });

  test('secrets are kept only as hashes, and deleting an event leaves nothing of it', async () => {
    const options = await open();
    const site = await startRooms({ events: [], ...options });
    const host = await createEvent(site, { title: 'A private party', passphrase: 'swordfish' });
    const { connection, launch } = await host.join('Hanako', 'swordfish');
    const { tickets } = await host.act('tickets', { count: 1 });
    await host.call('PUT', '/music', wavOf(1));
    await launch();

    const { db, close } = await openStorage(options, 'borrow');
    onTestFinished(close);
    const rowsOf = (table) =>
      db
        .selectFrom(table)
        .selectAll()
        .where(table === 'events' ? 'code' : 'event', '=', host.code)
        .execute();
    const tables = () =>
      Promise.all(
        ['events', 'number_shows', 'visits', 'hosts', 'guests', 'tickets', 'log', 'turns', 'music'].map(
          rowsOf,
        ),
      );
    expect((await tables()).map(({ length }) => length > 0)).toEqual(Array(9).fill(true));
    for (const secret of [host.secret, 'swordfish', tickets[0]])
      expect(JSON.stringify(await tables())).not.toContain(secret);

    expect((await host.call('DELETE', '')).status).toBe(204);
    await until(() => connection.status === 'ended');
    expect([(await tables()).flat(), (await host.call('GET', '')).status]).toEqual([[], 404]);
    if (options.data) expect(allIn(options.data)).not.toMatch(/A private party|Hanako/);
  });

  test('a deletion that was cut short has already taken the event away, and the next start finishes it', async () => {
    const options = { events: [], ...(await open()) };
    const { host, restart } = await openEvent({}, options);
    await host.act('tickets', { count: 600 });
    const { db, close } = await openStorage(options, 'borrow');
    onTestFinished(close);
    await markDeleted(db, host.code, {});
    expect((await host.call('GET', '')).status).toBe(404);

    await restart();
    for (const table of ['events', 'tickets'])
      expect(await db.selectFrom(table).selectAll().execute()).toEqual([]);
  });
});

test('a full disk gives errors, and nothing that was refused is kept or flown', async () => {
  const data = newFolder();
  const site = await serve(['--data', data], data, { fileKilobytes: 700 });
  const host = await createEvent(site);
  const guest = await host.join('Hana');
  await host.save([cueOf(1, 'willow')]);
  // Scattered, so that the show is large however it is compressed.
  const random = createRandom(1);
  const scattered = (_, time) => cueOf(time, 'salute', { position: [random(), random(), random()] });
  await expect(host.save(Array.from({ length: 30_000 }, scattered))).rejects.toThrow(
    /^507 Not saved: .*disk/,
  );
  expect((await host.call('PUT', '/music', wavOf(70))).status).toBe(507);

  let saved = 0;
  while ((await host.call('POST', '/host', { action: 'settings', cooldown: saved + 1 })).status === 200)
    saved++;
  expect(await guest.launch()).toMatchObject([{ status: 'refused', code: 'not-stored' }]);
  expect(await host.view()).toMatchObject({
    settings: { cooldown: saved },
    show: { cues: 1 },
    storageTrouble: expect.stringContaining('disk'),
    storageTroubleInJapanese: expect.stringContaining('ディスク'),
  });
  expect(guest.connection.state.dragons.size).toBe(0);

  await site.kill();
  Object.assign(site, await startRooms({ data, clock: undefined }));
  expect(await host.view()).toMatchObject({ settings: { cooldown: saved }, show: { cues: 1 } });
  expect((await host.replay()).log.launches).toEqual([]);
});

test('a database from a newer release, or a file that is none, is refused and left as it is', async () => {
  const [newer, spoilt] = [newFolder(), newFolder()];
  const { db, close } = await openStorage({ data: newer }, 'borrow');
  await sql`insert into kysely_migration values ('999-later', '2099-01-01T00:00:00Z')`.execute(db);
  await close();
  await expect(openStorage({ data: newer })).rejects.toThrow('written by a newer Enryu');

  writeFileSync(join(spoilt, 'enryu.db'), 'These are my notes. '.repeat(99));
  await expect(openStorage({ data: spoilt })).rejects.toThrow('cannot open the SQLite database');
  expect(readFileSync(join(spoilt, 'enryu.db'), 'utf8')).toBe('These are my notes. '.repeat(99));
});

test.each([
  { who: 'nobody', guestFires: false },
  { who: 'a guest', guestFires: true },
])(
  'a stored demo in which $who has fired keeps its physics only if a launch needs them',
  async ({ guestFires }) => {
    const data = newFolder();
    const { physics } = JSON.parse(
      readFileSync(join(import.meta.dirname, '../../support/sky-log-2.json'), 'utf8'),
    );
    const earlier = {
      ...DEMO_EVENT,
      loop: { ...DEMO_EVENT.loop, show: showOf([cueOf(100, 'salute')]) },
    };
    const before = await startRooms({ data, events: [earlier] });
    if (guestFires) {
      const { connection, launch } = await joinAsGuest(before.url, 'demo');
      expect(await launch()).toMatchObject([{ status: 'launched' }]);
      connection.leave();
    }
    await before.close();
    const { db, close } = await openStorage({ data }, 'borrow');
    await updateRecord(db, { ...(await loadRecord(db, 'demo')), physics });
    await close();

    const upgraded = await startRooms({ data, events: [DEMO_EVENT] });
    const { connection } = await joinAsGuest(upgraded.url, 'demo');
    expect(physics.scales).not.toEqual(PHYSICS.scales);
    expect(JSON.parse(connection.state.physics).scales).toEqual((guestFires ? physics : PHYSICS).scales);

    // By now that launch has left the demo's log.
    const { time } = connection.state;
    for (let minute = 0; minute < 5; minute++) upgraded.pass(60);
    await until(() => connection.state.time > time + 299);
    connection.leave();
    await upgraded.close();
    const later = await joinAsGuest((await startRooms({ data, events: [DEMO_EVENT] })).url, 'demo');
    expect(JSON.parse(later.connection.state.physics).scales).toEqual(PHYSICS.scales);
  },
);

test('a migration that fails half way leaves none of its tables', async () => {
  const data = newFolder();
  const database = new Sqlite(join(data, 'enryu.db'));
  database.exec('CREATE TABLE turns_by_age (note TEXT)');
  await expect(openStorage({ data })).rejects.toThrow('already a table named turns_by_age');
  expect(database.prepare('SELECT name FROM sqlite_schema').pluck().all()).toEqual(['turns_by_age']);
  database.close();
});

test('serve --show plays a file, host-link opens its console, and show import replaces it only when told to', async () => {
  const cwd = newFolder();
  const sheet = join(import.meta.dirname, '../../shows/sheet.csv');
  const site = await serve(['--show', sheet], cwd);
  const [, code] = site.text.match(/sheet\n {2}Watch +\S+\/e\/(\w+)\n/);
  const { connection } = await hostWith(site, code).join('Hana');
  await until(() => connection.state.dragons.size > 0);
  expect([connection.state.dragons.get('1').launch.origin.x, existsSync(join(cwd, 'data/enryu.db'))]).toEqual(
    [-30, true],
  );

  const link = site.url + (await runInProcess(['host-link', code], cwd)).stdout.trim();
  const upload = (...flags) =>
    runInProcess(['show', 'import', sheet.replace('sheet.csv', 'cobra.csv'), '--to', link, ...flags], cwd);
  expect(await upload()).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('already has 5 cues. Add --replace'),
  });
  expect(await upload('--replace')).toMatchObject({
    code: 0,
    stdout: `Saved 6 cues to the event ${code}.\n`,
  });

  // A second server in the same folder still runs, as long as nobody asked for that folder by name.
  const { stderr } = await (await serve([], cwd)).kill();
  expect(stderr).toMatch(/^warning: nothing will be kept .* another Enryu server is using/);
});
