import { expect, test } from 'vitest';
import { liveFeed } from '../../../client/network/feed/feed.ts';
import { isBeforeShow } from '../../../shared/protocol/event-info.ts';
import { cueOf } from '../../../shared/show/show.ts';
import { command, joinContest, withEntries } from '../../support/contests.ts';
import { newFolder } from '../../support/folders.ts';
import { createEvent, openEvent } from '../../support/hosting.ts';
import { until } from '../../support/rooms.ts';

const burning = (sky) =>
  sky.dragons.filter(({ burnOutAt }) => burnOutAt > sky.newestTime).map(({ launch }) => launch);

const firedByGuests = async (host) =>
  (await host.replay()).log.launches
    .filter(({ name }) => name)
    .map(({ name, time }) => `${name} ${Math.round(time)}`);

test('launches wait through numbers that follow one another, keep their places over a restart, and go up at the end', async () => {
  const { host, pass, restart } = await openEvent({ holdsLaunches: true }, { data: newFolder() });
  await host.save([cueOf(9, 'salute')]);
  const { id } = await host.act('add-number', { gap: 5 });
  await host.save([cueOf(9, 'salute')], id);
  const [early, hana, ren] = [await host.join('Early'), await host.join('Hana'), await host.join('Ren')];
  await early.launch();
  await host.act('start');

  expect([...(await hana.launch()), ...(await ren.launch())]).toEqual(
    [1, 2].map((position) => ({ status: 'queued', position, time: 45.1, heldBy: 'number' })),
  );
  pass(22);
  await restart();
  await host.join('Hana');
  await host.join('Ren');
  pass(22);
  expect(await firedByGuests(host)).toEqual(['Early 0']);
  pass(2);
  expect(await firedByGuests(host)).toEqual(['Early 0', 'Hana 45', 'Ren 45']);
});

test.each([
  ['stop', {}],
  ['pause', {}],
  ['settings', { holdsLaunches: false }],
  ['settings', { repeats: true }],
])('%s %j lets a held launch go', async (action, fields) => {
  const { host, pass } = await openEvent({ holdsLaunches: true });
  await host.save([cueOf(60, 'salute')]);
  await host.act('start');
  const updates = await (await host.join('Hana')).launch({ effect: 'streamer', color: 'red' });
  expect(updates[0].heldBy).toBe('number');
  await host.act(action, fields);
  pass(0.2);
  await until(() => updates.at(-1).status === 'launched');
});

test('an event that a program creates holds nothing, and a rehearsal holds nobody', async () => {
  const { site, host } = await openEvent({ holdsLaunches: true });
  const plain = await createEvent(site);
  for (const [each, fields] of [
    [host, { isRehearsal: true }],
    [plain, {}],
  ]) {
    await each.save([cueOf(60, 'salute')]);
    await each.act('start', fields);
    expect(await (await each.join('Hana')).launch()).toMatchObject([{ status: 'launched' }]);
  }
});

test('early guests see the same few dragons, which are in no log and gone by the start', async () => {
  const { host, pass } = await openEvent({ startsAt: '1970-01-01T00:10:00Z' });
  await host.act('edit-number', { id: 'main', title: 'Spring' });
  const skyOfNew = async (name) => liveFeed((await host.join(name)).connection).sky;
  const first = await skyOfNew('Hana');
  pass(200);
  await until(() => first.newestTime === 200);
  const second = await skyOfNew('Ren');
  expect(burning(first)).toHaveLength(3);
  expect(burning(second)).toEqual(burning(first));
  expect((await host.view()).info.welcome).toEqual({
    numbers: [{ title: 'Spring', credit: '' }],
    count: 1,
    from: 0,
  });

  pass(370);
  await until(() => first.newestTime === 570);
  expect([burning(first), (await host.replay()).log.launches]).toEqual([[], []]);
  await host.act('start');
  await host.act('stop');
  await host.save([cueOf(5, 'salute')]);
  const { info } = await host.view();
  expect([isBeforeShow(info, 600), isBeforeShow(info, 86_400)]).toEqual([false, true]);
});

test('the early guests’ dragons leave the sky at once for a contest', async () => {
  const { host, pass } = await openEvent({ startsAt: '1970-01-01T01:00:00Z' });
  const hana = await joinContest(host, 'Hana');
  const { sky } = liveFeed(hana.connection);
  await withEntries(host, [hana], ['Spring']);
  pass(60);
  await until(() => sky.dragons.length > 0);
  await command(host, 'next');
  await until(() => sky.isShowOn);
  expect([sky.dragons, sky.epoch]).toEqual([[], 1]);
});

test('a page can tell a guest’s flight from the show’s, and knows while a number is on', async () => {
  const { host, pass } = await openEvent();
  await host.save([cueOf(4, 'dragon')]);
  const hana = await host.join('Hana');
  await host.act('start');
  const { sky } = liveFeed(hana.connection);
  await hana.launch();
  pass(1);
  await until(() => sky.newestTime === 1 && sky.dragons.length === 2);
  expect([sky.isShowOn, ...sky.dragons.map(({ isByGuest }) => isByGuest)]).toEqual([true, true, false]);
  expect((await host.replay()).firedBy).toEqual({ guest: [1], host: [], contest: [] });
  pass(15);
  await until(() => !sky.isShowOn);
});

test('the welcome does not come back when a show that started by itself is finished and reopened', async () => {
  const { host, pass } = await openEvent({ startsAt: '1970-01-01T00:01:00Z' });
  await host.save([cueOf(5, 'salute')]);
  pass(100);
  await host.act('finish');
  await host.act('reopen');
  expect(isBeforeShow((await host.view()).info, 101)).toBe(false);
});
