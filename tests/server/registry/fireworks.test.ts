import { describe, expect, test } from 'vitest';
import { launchEntries } from '../../../server/event/log-entry.ts';
import { deleteOldFireworks } from '../../../server/store/firework-rows.ts';
import { insertEntries } from '../../../server/store/log-rows.ts';
import { openStorage } from '../../../server/store/open.ts';
import { PAIR, YUKATA_NAMES } from '../../../shared/protocol/avatars.ts';
import { FIREWORKS_IN_PAGE } from '../../../shared/protocol/fireworks.ts';
import { cueOf } from '../../../shared/show/show.ts';
import { launchesFor, orderOf } from '../../../shared/sky/order.ts';
import { readLog } from '../../../shared/sky/read-log.ts';
import { replaySky } from '../../../shared/sky/replay.ts';
import { createPose } from '../../../shared/sky/view.ts';
import { openFile, saveEvent } from '../../support/event-files.ts';
import { askFireworks, fireOne } from '../../support/fireworks.ts';
import { newFolder } from '../../support/folders.ts';
import { guestIdOf, hostWith, openEvent } from '../../support/hosting.ts';
import { useStores } from '../../support/postgres.ts';

const FLOCK = { effect: 'dragons', colors: ['red', 'white', 'blue'], name: 'Hana', message: 'For Grandma' };
const WILLOW = { effect: 'willow', colors: ['green'] };

const idsIn = ({ body }) => body.fireworks.map(({ id }) => id);

function poseIn(log, id, time) {
  const pose = createPose();
  const flight = replaySky(readLog(log)).dragons.find((dragon) => dragon.id === id);
  expect(flight.poseAt(pose, time)).toBe(true);
  return pose;
}

describe.each(useStores())('in $name', ({ open }) => {
  test('a recording has one shell, flies as it did, and outlasts a restart and the finish', async () => {
    const { site, host, pass, restart } = await openEvent({}, { ...(await open()), timeOfDay: 1.8e9 });
    const hana = await host.join('Hana');
    await host.act('wind', { x: -3, z: 2 });
    await host.act('sun', { bearing: 10, elevation: 50 });
    await host.act('fire', { effect: 'dragon' });
    pass(1);
    const id = await fireOne(site, hana, FLOCK);
    await host.act('wind', { x: 4, z: 0 });
    await host.act('sun', { bearing: -20, elevation: 20 });
    const later = await fireOne(site, hana, WILLOW);

    const { body } = await askFireworks(site, host, 'Grandma', `/${id}`);
    const { log, stagings } = body.replay;
    expect(log.launches.map(({ color }) => color)).toEqual(FLOCK.colors);
    expect(body.launch).toMatchObject({ id, name: 'Hana', message: 'For Grandma' });
    expect(Date.parse(body.firedAt) / 1000).toBeCloseTo(1.8e9 + body.launch.time, 2);
    expect(stagings).toMatchObject([{ sun: { bearing: 10, elevation: 50 } }]);
    expect(poseIn(log, id + 2, 20)).toEqual(poseIn((await host.replay()).log, id + 2, 20));
    expect(JSON.stringify(body)).not.toContain(await guestIdOf(host, 'Hana'));

    // The host's own launch, one canopy of the flock, and what is no id.
    for (const other of [1, id + 1, 999, '1e0', '9'.repeat(30)])
      expect((await askFireworks(site, host, 'Hana', `/${other}`)).status, `${other}`).toBe(404);

    await host.act('finish');
    await restart();
    expect((await askFireworks(site, host, 'Grandma', `/${id}`)).body).toEqual(body);
    expect(idsIn(await askFireworks(site, host, 'Hana'))).toEqual([later, id]);
    expect(idsIn(await askFireworks(site, host, 'Grandma'))).toEqual([]);

    const copy = await openFile(site, await saveEvent(site, host));
    expect((await askFireworks(site, copy, 'Grandma', `/${id}`)).body.replay).toEqual(body.replay);
  });

  test('what guests fired before there was such a list is in it', async () => {
    const store = await open();
    const { site, host, restart } = await openEvent({}, store);
    const id = await fireOne(site, await host.join('Hana'), FLOCK);
    await site.close();
    const storage = await openStorage(store);
    await storage.db.schema.dropTable('fireworks').execute();
    await storage.db.deleteFrom('kysely_migration').where('name', 'like', '%-fireworks').execute();
    await storage.close();

    await restart();
    expect(idsIn(await askFireworks(site, host, 'Hana'))).toEqual([id]);
    expect((await askFireworks(site, host, 'Hana', `/${id}`)).body.replay.log.launches).toHaveLength(3);
  });
});

test('a link and the list are under the event’s rule of entry', async () => {
  const { site, host } = await openEvent({ passphrase: 'plum' });
  const id = await fireOne(site, await host.join('Hana', 'plum'), WILLOW);
  const statusFor = async (name, pass, path = `/${id}`) =>
    (await askFireworks(site, host, name, path, pass)).status;

  expect([await statusFor('Ren'), await statusFor('Ren', 'pear'), await statusFor('Ren', '', '')]).toEqual([
    401, 401, 401,
  ]);
  // Nor is a stranger told which ids exist.
  expect(await statusFor('Ren', '', '/999')).toBe(401);
  expect([await statusFor('Ren', 'plum'), await statusFor('Ren')]).toEqual([200, 200]);

  await host.act('access', { kind: 'tickets' });
  const { tickets } = await host.act('tickets', { count: 1 });
  expect([await statusFor('Mio'), await statusFor('Mio', tickets[0])]).toEqual([402, 200]);
  expect(await statusFor('Sora', tickets[0])).toBe(402);

  await host.act('settings', { isLocked: true });
  await host.act('guest', { id: await guestIdOf(host, 'Hana'), verdict: 'ban' });
  expect([await statusFor('Sora'), await statusFor('Hana'), await statusFor('Mio')]).toEqual([423, 403, 200]);
});

test('words follow the host’s rule and a mute, and only their guest is told that some are hidden', async () => {
  const { site, host } = await openEvent();
  const id = await fireOne(site, await host.join('Hana'), FLOCK);
  async function expectWords(words, hasHiddenWords) {
    const [own, other, list] = [
      await askFireworks(site, host, 'Hana', `/${id}`),
      await askFireworks(site, host, 'Ren', `/${id}`),
      await askFireworks(site, host, 'Hana'),
    ];
    for (const { body } of [own, other, list])
      expect([FLOCK.name, FLOCK.message].filter((word) => JSON.stringify(body).includes(word))).toEqual(
        words,
      );
    expect([own.body.hasHiddenWords, other.body.hasHiddenWords]).toEqual([hasHiddenWords, undefined]);
  }

  await host.act('settings', { names: 'approve' });
  await expectWords([], true);
  await host.act('names', { names: [FLOCK.name], verdict: 'approve' });
  await expectWords([FLOCK.name], true);
  await host.act('settings', { names: 'on' });
  await expectWords([FLOCK.name, FLOCK.message], undefined);
  await host.act('guest', { id: await guestIdOf(host, 'Hana'), verdict: 'mute' });
  await expectWords([], true);
});

test('paired devices share one list, with what each fired before, and during a rehearsal', async () => {
  const { site, host } = await openEvent();
  const [headset, phone] = [await host.join('Headset'), await host.join('Phone')];
  const first = await fireOne(site, phone, WILLOW);
  await host.save([cueOf(60, 'salute')]);
  await host.act('start', { isRehearsal: true });
  const second = await fireOne(site, headset, WILLOW);
  expect((await host.replay()).firedBy.guest).toEqual([first]);

  const offered = new Promise((resolve) => headset.connection.onMessage(PAIR, resolve));
  headset.connection.send(PAIR, { name: 'Hana', yukata: YUKATA_NAMES[0] });
  const pairing = { code: (await offered).code, guest: 'Phone'.padEnd(16, '.') };
  expect(await host.call('POST', '/pair', pairing)).toMatchObject({ status: 200 });
  for (const device of ['Phone', 'Headset'])
    expect(idsIn(await askFireworks(site, host, device))).toEqual([second, first]);
});

test('a long list comes in pages, and the demo keeps a firework long after its log has dropped it', async () => {
  const store = { data: newFolder() };
  const { site, restart } = await openEvent({}, store);
  const demo = hostWith(site, 'demo');
  const hana = await demo.join('Hana');
  const id = await fireOne(site, hana, WILLOW);
  site.pass(205);
  await fireOne(site, await demo.join('Ren'), WILLOW);
  await site.close();

  let storage = await openStorage(store);
  const logged = await storage.db.selectFrom('log').select('entry').where('event', '=', 'demo').execute();
  expect(logged.filter(({ entry }) => entry.includes('"source":"guest"'))).toHaveLength(1);
  const { guest } = await storage.db
    .selectFrom('fireworks')
    .selectAll()
    .where('id', '=', id)
    .executeTakeFirst();
  const more = Array.from({ length: FIREWORKS_IN_PAGE }, (_, index) => 5000 + 3 * index);
  const launches = more.flatMap((each) => launchesFor(orderOf('dragons'), each, 1, { x: 0, y: 0, z: 0 }));
  const entries = launchEntries(launches, { source: 'guest', guest });
  await insertEntries(
    storage.db,
    'demo',
    entries.map((entry, index) => ({ seq: -1 - index, entry })),
  );
  await storage.close();

  await restart();
  const [first, rest] = [
    await askFireworks(site, demo, 'Hana'),
    await askFireworks(site, demo, 'Hana', '?before=5000'),
  ];
  expect([idsIn(first), first.body.hasMore]).toEqual([more.toReversed(), true]);
  expect([idsIn(rest), rest.body.hasMore]).toEqual([[id], false]);
  expect(await askFireworks(site, demo, 'Hana', '?before=soon')).toMatchObject({
    status: 400,
    body: { error: expect.stringContaining('"before"') },
  });
  await site.close();

  storage = await openStorage(store);
  await deleteOldFireworks(storage.db, 'demo', 105_000);
  expect(await storage.db.selectFrom('fireworks').select('id').execute()).toHaveLength(launches.length);
  await storage.close();
});
