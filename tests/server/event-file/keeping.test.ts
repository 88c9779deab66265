import { readFileSync } from 'node:fs';
import { unzipSync, zipSync } from 'fflate';
import { sql } from 'kysely';
import { describe, expect, test } from 'vitest';
import { DEMO_EVENT } from '../../../server/event/definition.ts';
import { PHYSICS } from '../../../shared/flight/physics.ts';
import { cueOf } from '../../../shared/show/show.ts';
import { readLog } from '../../../shared/sky/read-log.ts';
import {
  LOGO,
  SONG,
  borrowStorage,
  bytesOf,
  contentsOf,
  edited,
  fetchFile,
  furnish,
  hostIn,
  openFile,
  postFile,
  saveEvent,
  withoutAddresses,
} from '../../support/event-files.ts';
import { newFolder } from '../../support/folders.ts';
import { burstsOf, guestIdOf, hostWith, openEvent, postEvent, wavOf } from '../../support/hosting.ts';
import { useStores } from '../../support/postgres.ts';
import { startRooms, until } from '../../support/rooms.ts';
import { ANSWERS, restoreReleasedDatabase } from '../store/released-database.ts';

const YEAR = 365 * 86_400;
const inSeconds = (seconds) => new Date(1000 * seconds).toISOString();
const expectRefusal = (joining, code) => expect(joining).rejects.toMatchObject({ code });
const replayOf = async (host) => withoutAddresses(await host.replay());

const fixture = (name) => readFileSync(new URL(`../../fixtures/event-file-1/${name}`, import.meta.url));
const fromNotepad = (bytes) => Buffer.from(`\uFEFF${Buffer.from(bytes).toString().replaceAll('\n', '\r\n')}`);

/** The rate limit lets one more through every ten seconds. */
const twice = async (send) => [(await send()).status, (await send()).status];

async function launchAs(site, host, name, pass) {
  const updates = await (await host.join(name, pass)).launch();
  site.pass(3);
  await until(() => updates.at(-1).status === 'launched');
}

/** A process runs one server at a time, so this one stops before the other starts. */
async function moveTo(site, options) {
  await site.close();
  return startRooms(options);
}

describe.each(useStores())('in $name', ({ open }) => {
  test('a duplicate has the programme and settings under a fresh sky, and outlasts its original', async () => {
    const { site, host, pass, restart } = await openEvent({ passphrase: 'sesame' }, await open());
    await furnish(host);
    await launchAs(site, host, 'Rude', 'sesame');
    await host.act('guest', { id: await guestIdOf(host, 'Rude'), verdict: 'ban' });
    await host.act('add-cohost', { label: 'Mio' });
    await host.act('tickets', { count: 2 });
    await host.act('announce', { text: 'Thank you' });
    await host.act('schedule', { startsAt: inSeconds(1000) });
    const contents = await contentsOf(site, host);
    await host.act('settings', { isLocked: true });
    await host.act('finish');

    const answer = await host.call('POST', '/duplicate');
    const copy = hostIn(site, answer);
    expect(answer.body).toMatchObject({
      title: 'Summer',
      hostUrl: `${site.url}/e/${copy.code}/host#${copy.secret}`,
    });
    await host.call('DELETE', '');
    await restart();

    expect(await contentsOf(site, copy)).toEqual(contents);
    expect(contents.logo).toBe(LOGO.toString('base64'));
    expect(contents.programme[0].music.address).toBe(SONG.toString('base64'));
    const view = await copy.view();
    expect(view).toMatchObject({
      time: 0,
      wind: { x: -3, z: 2 },
      cohosts: [],
      banned: [],
      tickets: { issued: 0 },
    });
    expect(view.info).toMatchObject({ isFinished: false, transport: { state: 'stopped' } });
    expect([view.info.start, view.info.announcement]).toEqual([undefined, undefined]);
    expect((await copy.replay()).log).toMatchObject({ launches: [], windChanges: [] });
    await expectRefusal(copy.join('Stranger'), 'needs-passphrase');
    await copy.join('Rude', 'sesame');
    await copy.act('schedule', { startsAt: inSeconds(site.clock.seconds + 10) });
    pass(70);
    expect((await burstsOf(copy)).at(-1)).toBe(10 + 33 + 8 + 6);
  });

  test.each([
    ['ahead', 3 * YEAR],
    ['behind', 0],
  ])(
    'a file opens on a server whose clock is %s with the same replay, and the event goes on',
    async (_, timeOfDay) => {
      const { site, host, pass } = await openEvent(
        { passphrase: 'sesame' },
        { ...(await open()), timeOfDay: YEAR },
      );
      await furnish(host);
      await launchAs(site, host, 'Hana', 'sesame');
      await host.act('start');
      pass(200);
      await host.act('fire', { effect: 'mine' });
      await host.act('announce', { text: 'Thank you' });
      await host.act('finish');
      const [replay, contents, { time, info }] = [
        await replayOf(host),
        await contentsOf(site, host),
        await host.view(),
      ];
      const file = await saveEvent(site, host);

      const options = { ...(await open()), timeOfDay };
      const other = await moveTo(site, options);
      const opened = await openFile(other, file);
      Object.assign(other, await moveTo(other, options));
      expect(await replayOf(opened)).toEqual(replay);
      expect(await contentsOf(other, opened)).toEqual(contents);
      expect(await opened.view()).toMatchObject({
        time,
        info: withoutAddresses({ ...info, logo: undefined, music: undefined }),
      });
      expect((await hostWith(other, opened.code, host.secret).call('GET', '/host')).status).toBe(401);

      await opened.act('reopen');
      await expectRefusal(opened.join('Hana'), 'needs-passphrase');
      await launchAs(other, opened, 'Ren', 'sesame');
      const { launches } = readLog((await opened.replay()).log);
      expect(launches.at(-1)).toMatchObject({ name: 'Ren', id: replay.log.launches.at(-1).id + 1 });
      expect(launches.at(-1).time - time).toBeLessThanOrEqual(3);
    },
  );

  test('every event of release 4b90bf6 can be saved, opened and duplicated', async () => {
    const store = await open();
    await restoreReleasedDatabase(store);
    const site = await startRooms({ events: [DEMO_EVENT], timeOfDay: ANSWERS.timeOfDay, ...store });
    for (const [name, { code, owner }] of Object.entries(ANSWERS.events)) {
      const host = hostWith(site, code, owner);
      const opened = await openFile(site, await saveEvent(site, host));
      const [before, after] = [await replayOf(host), await replayOf(opened)];
      // A show that was playing is stopped by one more staging.
      const stopped =
        name === 'open' || name === 'demo' ? [after.stagings.pop().transport.state] : ['stopped'];
      expect([after, ...stopped], name).toEqual([before, 'stopped']);
      expect(await contentsOf(site, opened), name).toEqual(await contentsOf(site, host));
      const copy = hostIn(site, await host.call('POST', '/duplicate'));
      expect((await copy.replay()).log.physics, name).toEqual(PHYSICS);
    }
  });
});

test('the file of version 1 opens', async () => {
  const site = await startRooms();
  const host = await openFile(site, fixture('festival.enryu'));
  const { replay, contents } = JSON.parse(fixture('answers.json'));
  expect(await replayOf(host)).toMatchObject(replay);
  expect(await contentsOf(site, host)).toMatchObject(contents);
  await host.act('reopen');
  await host.join('Ren', 'sesame');
});

test.each([
  ['holds', 400, 600],
  ['holds on a clock that is behind', -5000, 6000],
  ['is dropped once it has passed', 2000, undefined],
])('a start time %s', async (_, timeOfDay, wait) => {
  const { site, host, pass } = await openEvent({ startsAt: inSeconds(1000) });
  await host.save([cueOf(5, 'salute')]);
  pass(300);
  const file = await saveEvent(site, host);
  const other = await moveTo(site, { timeOfDay });
  const opened = await openFile(other, file);
  const { time, info } = await opened.view();
  expect(time).toBeGreaterThanOrEqual(300);
  expect(info.start).toEqual(wait && { at: inSeconds(1000), time: time + wait });
  other.pass(7000);
  expect(await burstsOf(opened)).toEqual(wait ? [time + wait + 5] : []);
});

test('a show that was playing comes back stopped, a paused one paused, and one that was over as it was', async () => {
  const { site, host, pass } = await openEvent();
  await host.save([cueOf(5, 'salute'), cueOf(50, 'salute')]);
  await host.act('start');
  pass(20);
  const playing = await openFile(site, await saveEvent(site, host));
  await host.act('pause');
  const paused = await openFile(site, await saveEvent(site, host));
  expect(await replayOf(paused)).toEqual(await replayOf(host));
  for (const each of [host, paused]) await each.act('start');
  pass(200);
  expect(await burstsOf(paused)).toEqual([5, 50]);
  expect(await burstsOf(playing)).toEqual([5]);
  expect((await playing.replay()).stagings.at(-1)).toMatchObject({
    time: 20,
    transport: { state: 'stopped' },
  });
  expect(await replayOf(await openFile(site, await saveEvent(site, host)))).toEqual(await replayOf(host));
});

test('a file has no secret, ticket, guest, rehearsal or hidden name, and its event stays closed', async () => {
  const { site, host, pass } = await openEvent({ tickets: true });
  const { tickets } = await host.act('tickets', { count: 3 });
  const cohost = await host.act('add-cohost', { label: 'Teacher' });
  await host.act('settings', { names: 'approve' });
  for (const name of ['Hana', 'Only chatted']) await host.act('name', { name, isApproved: true });
  await launchAs(site, host, 'Hana', tickets[0]);
  await launchAs(site, host, 'Unapproved', tickets[1]);
  const id = await guestIdOf(host, 'Hana');
  await host.act('start', { isRehearsal: true });
  await host.act('fire', { effect: 'willow' });
  pass(1);

  const file = await saveEvent(site, host);
  const text = Buffer.concat(Object.values(unzipSync(file))).toString();
  const hidden = [host.secret, cohost.secret, 'Teacher', ...tickets, id, 'Unapproved', 'Only chatted'];
  expect(hidden.filter((each) => text.includes(each))).toEqual([]);
  expect(text).not.toMatch(/"effect":"willow"|rehearsal/i);

  const opened = await openFile(site, file);
  expect((await opened.replay()).log.launches.map(({ name }) => name)).toEqual(['Hana', undefined]);
  for (const ticket of [undefined, tickets[2]])
    await expectRefusal(opened.join('Ren', ticket), 'needs-ticket');
});

test('a file opens after Windows or macOS has unzipped it and zipped its folder', async () => {
  const { site, host } = await openEvent();
  await furnish(host, wavOf(1));
  await host.act('fire', { effect: 'willow' });
  const entries = Object.entries(unzipSync(await saveEvent(site, host))).toReversed();
  const onWindows = entries.map(([name, bytes]) => [
    `夏祭り/${name}`.replaceAll('/', '\\'),
    name.includes('.json') ? fromNotepad(bytes) : bytes,
  ]);
  const onMac = entries.flatMap(([name, bytes]) => [
    [`Summer/${name}`, bytes],
    [`__MACOSX/Summer/${name.replace(/[^/]+$/, '._$&')}`, Buffer.alloc(80)],
  ]);
  onMac.push(['Summer/.DS_Store', Buffer.alloc(9)], ['Summer/music/', Buffer.alloc(0)]);

  for (const files of [onWindows, onMac]) {
    const opened = await openFile(site, zipSync(Object.fromEntries(files)));
    expect(await replayOf(opened)).toEqual(await replayOf(host));
    expect(await contentsOf(site, opened)).toEqual(await contentsOf(site, host));
  }
});

test('a log of many pages is kept whole, and one too long to open is not saved', async () => {
  const store = { data: newFolder() };
  const { site, host } = await openEvent({}, store);
  await host.act('fire', { effect: 'salute' });
  const file = edited(await saveEvent(site, host), ({ manifest, log }) => {
    const fired = log.pop();
    for (let id = 1; id <= 1200; id++)
      log.push({ ...fired, launch: { ...fired.launch, id, time: id, name: '花子' } });
    Object.assign(manifest, { tick: 20_000, nextId: 1201 });
  });
  const opened = await openFile(site, await saveEvent(site, await openFile(site, file)));
  expect((await opened.replay()).log.launches.filter(({ name }) => name === '花子')).toHaveLength(1200);

  const { db } = await borrowStorage(store);
  await sql`with recursive n(i) as (select 10 union all select i + 1 from n where i < 100010)
    insert into log select ${host.code}, i, 'wind', 0, '{}' from n`.execute(db);
  expect(await host.call('GET', '/file')).toMatchObject({
    status: 409,
    body: { error: expect.stringContaining('too long') },
  });
});

test('the routes need a host, and the key and the rate of new events hold for both ways to make one', async () => {
  const site = await startRooms({ createKey: '鍵' });
  const key = encodeURIComponent('鍵');
  const asBearer = { Authorization: `Bearer ${key}` };
  const { code, secret } = await (await postEvent(site, { title: '../夏 "A"\\祭り' }, asBearer)).json();
  const [host, stranger] = [secret, key].map((token) => hostWith(site, code, token));
  const withKey = { 'X-Enryu-Key': key };

  const response = await fetchFile(site, host);
  expect(response.headers.get('Content-Disposition')).toContain(
    `UTF-8''${encodeURIComponent('夏 A 祭り.enryu')}`,
  );
  const file = await bytesOf(response);
  const statuses = [
    await stranger.call('GET', '/file'),
    await stranger.call('POST', '/duplicate', {}, withKey),
    await host.call('POST', '/duplicate'),
    await postFile(site, file, { 'X-Enryu-Key': 'wrong' }),
    await postFile(site, file, { ...withKey, 'Content-Type': 'text/plain' }),
    await host.call('POST', '/duplicate', { title: ' ' }, withKey),
    await postFile(site, file, withKey),
    await postFile(site, file, asBearer),
  ].map(({ status }) => status);
  expect(statuses).toEqual([401, 401, 401, 401, 415, 400, 201, 201]);
  expect((await host.call('POST', '/duplicate', { title: '2032' }, withKey)).body.title).toBe('2032');

  while ((await postEvent(site, {})).status !== 429);
  expect(await twice(() => host.call('POST', '/duplicate', {}, withKey))).toContain(429);
  expect(await twice(() => postFile(site, file, withKey))).toContain(429);
});
